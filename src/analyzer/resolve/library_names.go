package resolve

import (
	"go/ast"
	"go/token"
	"go/types"

	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/typeutil"
)

// bindUnqualified binds the names that a page writes without a qualifier, as if it were inside the library.
func (s *Scope) bindUnqualified() {
	for _, name := range lists.SortedKeys(s.Block.Free) {
		if !s.IsUnbound(name) || s.Page.Declarations[name] != nil {
			continue
		}
		owners := lists.Filter(s.Page.Used, func(pkg *types.Package) bool {
			return s.Packages.IsLibrary(pkg) && typeutil.Exported(pkg, name) != nil
		})
		if len(owners) == 1 {
			// A page that never qualifies the library's names is written as if inside it, so there a call is no weak
			// guess.
			isFromInside := s.Block.Free[name].IsCalled && s.Packages.IsRoot(owners[0]) &&
				s.Page.Selected[owners[0].Name()] == nil && s.Block.IsMarked && s.Packages.Libraries[owners[0].Path()].InProject
			s.bindLibraryName(typeutil.Exported(owners[0], name), !isFromInside)
		}
	}
}

// bindLibraryName binds a library's name. A type's name is taken for a value of that type where it is used as one, as
// in `Client.Get(url)`.
func (s *Scope) bindLibraryName(object types.Object, isWeak bool) {
	named, isType := object.(*types.TypeName)
	if u := s.Block.Free[object.Name()]; isType && !u.IsBare && !typeutil.IsGeneric(named) {
		s.bindVariable(object.Name(), Guess{countedType: &countedType{Type: typeutil.UsualForm(named.Type())}, isWeak: isWeak})
		return
	}
	s.Pkg.Scope().Insert(object)
	s.Bindings[object.Name()] = Binding{Kind: LibraryName, IsWeak: isWeak}
}

// bindEntriesType finds the struct that loose `Key: value` entries belong to, if exactly one struct of the page's
// libraries has all the keys.
func (s *Scope) bindEntriesType() {
	keys := lists.Set{}
	ast.Inspect(s.Block.File, func(node ast.Node) bool {
		if literal, ok := node.(*ast.CompositeLit); ok && literal.Type != nil &&
			types.ExprString(literal.Type) == fragment.EntriesType {
			for _, element := range literal.Elts {
				key := ""
				if entry, ok := element.(*ast.KeyValueExpr); ok {
					key = types.ExprString(entry.Key)
				}
				keys[key] = true
			}
		}
		return true
	})
	if len(keys) == 0 {
		return
	}
	var fitting []types.Type
	for _, pkg := range lists.Filter(s.Page.Used, s.Packages.IsLibrary) {
		for _, name := range typeutil.ExportedNames(pkg) {
			named, ok := pkg.Scope().Lookup(name).(*types.TypeName)
			if ok && len(lists.Filter(typeutil.FieldsOf(named.Type()),
				func(f *types.Var) bool { return keys[f.Name()] && f.Exported() })) == len(keys) {
				fitting = append(fitting, named.Type())
			}
		}
	}
	if len(fitting) == 1 {
		s.Pkg.Scope().Insert(types.NewTypeName(token.NoPos, nil, fragment.EntriesType, fitting[0]))
	}
}
