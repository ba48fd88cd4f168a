package load

import (
	"go/types"

	"docproof.invalid/analyzer/typeutil"
)

// An APIName is a package, a name in it, or a member of its type Owner. An unqualified name in prose has no package.
type APIName struct {
	Package string `json:"package,omitempty"`
	Owner   string `json:"owner,omitempty"`
	Name    string `json:"name,omitempty"`
}

// A Rename says what git shows that a missing name has become.
type Rename struct{ From, To APIName }

// RenameOf returns what git shows that a name has become, if the request says so.
func (c *Catalog) RenameOf(name *APIName) (to APIName, ok bool) {
	for _, r := range c.Renames {
		if name != nil && r.From == *name {
			return r.To, true
		}
	}
	return to, false
}

// APINameOf returns the name of a library's object, or nil for any other object.
func (c *Catalog) APINameOf(object types.Object) *APIName {
	if !c.IsLibrary(object.Pkg()) {
		return nil
	}
	name := &APIName{Package: object.Pkg().Path(), Name: object.Name()}
	if signature, ok := object.Type().(*types.Signature); ok && signature.Recv() != nil &&
		typeutil.NamedOf(signature.Recv().Type()) != nil {
		name.Owner = typeutil.NamedOf(signature.Recv().Type()).Name()
	}
	return name
}
