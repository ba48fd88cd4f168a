package apidoc

import (
	"go/token"
	"go/types"
	"regexp"
	"strings"

	"docproof.invalid/analyzer/comments"
	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/importpath"
	"docproof.invalid/analyzer/load"
	"docproof.invalid/analyzer/typeutil"
)

// A Doc is what readers are told about a name. The type NameDoc in src/go/type-checker.ts describes the fields.
type Doc struct {
	Package     string `json:"package,omitempty"`
	Name        string `json:"name,omitempty"`
	Signature   string `json:"signature"`
	Summary     string `json:"summary,omitempty"`
	Deprecation string `json:"deprecation,omitempty"`
	Version     string `json:"version,omitempty"`
	InProject   bool   `json:"isProjects,omitempty"`
}

// An Index collects the documentation of the names that pages use, once for each name.
type Index struct {
	Docs     map[string]Doc // Docs has the documentation under the Key of each Use.
	packages *load.Catalog
	apiNames map[*types.Package]map[declaredAt]string
}

// NewIndex returns an empty index.
func NewIndex(packages *load.Catalog) *Index {
	return &Index{map[string]Doc{}, packages, map[*types.Package]map[declaredAt]string{}}
}

// keyOf records an object's documentation and returns its key, or "" if it has none. The owner is the type that it was
// selected from, if any.
func (x *Index) keyOf(object types.Object, owner types.Type) string {
	if object == nil || object.Pkg() == nil {
		return ""
	}
	if object.Pkg().Path() == typeutil.LocalPath {
		return x.keyOfVariable(object)
	}
	pkg, name := object.Pkg(), x.apiNameOf(object)
	// A member of an unexported type is documented under each type that embeds it.
	if named := typeutil.NamedOf(owner); named != nil && named.Exported() && named.Pkg() == pkg && !x.isDeclaredBy(name, object) {
		name = named.Name() + "." + object.Name()
	}
	if name == "" || !object.Exported() || x.packages.Listed[pkg.Path()].Export == "" || importpath.IsInternal(pkg.Path()) {
		return ""
	}
	if top, member, isMember := strings.Cut(name, "."); isMember {
		// For an instance of a generic type, the generic member is the one that is documented.
		object = typeutil.MemberOf(typeutil.Exported(pkg, top).Type(), member)
	}
	key := pkg.Path() + "#" + name
	if _, isKnown := x.Docs[key]; !isKnown {
		x.Docs[key] = x.docOf(pkg, name, object)
	}
	return key
}

var privateType = regexp.MustCompile(`‹unexported›|[‹/]internal[/#]`)

// keyOfVariable records the type of a block's variable, unless it is unknown or readers cannot name it.
func (x *Index) keyOfVariable(object types.Object) string {
	v, ok := object.(*types.Var)
	if !ok || v.IsField() || v.Type() == nil || typeutil.IsInvalid(v.Type()) || strings.Contains(v.Type().String(), fragment.Hole) {
		return ""
	}
	if privateType.MatchString(shapeOf(v.Type())) && !strings.Contains(v.Type().String(), typeutil.LocalPath) {
		return ""
	}
	key := "var " + v.Name() + " " + withoutFields(v.Type(), typeutil.ByPackageName)
	x.Docs[key] = Doc{Signature: key}
	return key
}

// declaredAt identifies an object. Unlike a pointer, it is equal for a generic object and its instances.
type declaredAt struct {
	pos  token.Pos
	name string
}

// apiNameOf returns "Name" or "Type.Member" for an object, or "" if no exported name leads to it. It prefers the type
// that declares a member to one that embeds it.
func (x *Index) apiNameOf(object types.Object) string {
	pkg := object.Pkg()
	if x.apiNames[pkg] == nil {
		names := map[declaredAt]string{}
		visitAPI(pkg, func(name string, each types.Object) {
			at := declaredAt{each.Pos(), each.Name()}
			if names[at] == "" || !x.isDeclaredBy(names[at], each) && x.isDeclaredBy(name, each) {
				names[at] = name
			}
		})
		x.apiNames[pkg] = names
	}
	return x.apiNames[pkg][declaredAt{object.Pos(), object.Name()}]
}

// isDeclaredBy reports whether a name reaches its object directly, and not through an alias or an embedded type.
func (x *Index) isDeclaredBy(name string, object types.Object) bool {
	top, member, isMember := strings.Cut(name, ".")
	if !isMember || object.Pkg() == nil {
		return name != ""
	}
	owner, ok := typeutil.Exported(object.Pkg(), top).(*types.TypeName)
	if !ok || owner.IsAlias() {
		return false
	}
	if methods, isInterface := owner.Type().Underlying().(*types.Interface); isInterface {
		for i := 0; i < methods.NumExplicitMethods(); i++ {
			if methods.ExplicitMethod(i).Name() == member {
				return true
			}
		}
		return false
	}
	_, path, _ := types.LookupFieldOrMethod(owner.Type(), true, nil, member)
	return len(path) == 1
}

// docOf returns the documentation of a name, which is "Name" or "Type.Member".
func (x *Index) docOf(pkg *types.Package, name string, object types.Object) Doc {
	comment := x.packages.CommentOn(object)
	first, _, _ := strings.Cut(comment, "\n\n")
	doc := Doc{
		Package: pkg.Path(), Name: name, Signature: signatureOf(pkg, name, object),
		Summary: strings.Join(strings.Fields(first), " "), Deprecation: comments.DeprecationNote(comment),
	}
	if doc.Summary == doc.Deprecation {
		doc.Summary = ""
	}
	_, doc.InProject = x.packages.ProjectModuleOf(pkg.Path())
	if module := x.packages.Listed[pkg.Path()].Module; module != nil && module.Replace == nil && !doc.InProject {
		doc.Version = module.Version
	}
	return doc
}
