package resolve

import (
	"go/token"
	"go/types"
	"strings"

	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/typeutil"
)

// indexOwnPackage makes the package that some doc comments are in known to their code, which uses it without an import.
func (p *Page) indexOwnPackage() {
	if p.Own = p.Load(p.OwnPath); p.Own == nil {
		return
	}
	p.use(p.Own)
	p.Imports[p.Own.Name()] = []pageImport{{p.OwnPath, -1}}
	for _, path := range p.Packages.Listed[p.OwnPath].Imports {
		p.Site.Imported[p.Packages.Listed[path].Name] = lists.AppendNew(p.Site.Imported[p.Packages.Listed[path].Name], path)
	}
}

// Described finds the declaration that a doc comment is on, given as "Name" or "Type.Member". For a member it also
// returns the type.
func (p *Page) Described(name string) (object types.Object, owner types.Type) {
	if p.Own == nil {
		return nil, nil
	}
	top, member, isMember := strings.Cut(name, ".")
	if object = typeutil.Exported(p.Own, top); object == nil || !isMember {
		return object, nil
	}
	return typeutil.MemberOf(object.Type(), member), object.Type()
}

// bindParameters declares the receiver and parameters of the function that the doc comment is on.
func (s *Scope) bindParameters() {
	object, _ := s.Page.Described(s.Block.Describes)
	function, ok := object.(*types.Func)
	if !ok {
		return
	}
	signature := function.Type().(*types.Signature)
	if signature.TypeParams().Len()+signature.RecvTypeParams().Len() > 0 {
		return
	}
	variables := []*types.Var{signature.Recv()}
	for i := 0; i < signature.Params().Len(); i++ {
		variables = append(variables, signature.Params().At(i))
	}
	for _, v := range lists.Filter(variables, func(v *types.Var) bool { return v != nil && s.Block.Free[v.Name()] != nil }) {
		u, t := s.Block.Free[v.Name()], &countedType{Type: v.Type()}
		// A name such as url may also mean the package, and a parameter of type any stands for whatever the reader
		// passes. So the parameter is used only if it fits.
		fits := len(t.lacks(u)) == 0 || t.lacksOnlyTypo(u) ||
			v == signature.Recv() && !lists.Any(t.lacks(u), s.Packages.IsMemberSomewhere)
		if fits && s.IsUnbound(v.Name()) && !s.IsPackageWith(v.Name(), u) {
			s.bindVariable(v.Name(), Guess{countedType: t, IsFirm: true})
		}
	}
}

// bindOwnNames binds the names of the package that the doc comment is in. A call surely means the package's function,
// but a type or value may be the reader's, so that binding is weak.
func (s *Scope) bindOwnNames() {
	_, owner := s.Page.Described(s.Block.Describes)
	for _, name := range lists.SortedKeys(s.Block.Free) {
		if s.Page.Own == nil || !token.IsExported(name) || !s.IsUnbound(name) {
			continue
		}
		if owner != nil && typeutil.MemberOf(owner, name) != nil {
			s.Bindings[name] = Binding{Kind: Withheld}
		} else if object := typeutil.Exported(s.Page.Own, name); object != nil {
			s.bindLibraryName(object, !s.Block.Free[name].IsCalled)
		}
	}
}
