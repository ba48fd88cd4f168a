package main

import (
	"go/token"
	"go/types"
	"strings"
)

// A page of doc comments lies in a package, whose names it uses without more ado.

// packageIn gives the import path of the project's package in a folder, or "".
func (c *catalog) packageIn(folder string) string {
	for path, listed := range c.libraries {
		if listed.isProjects && listed.Dir == folder {
			return path
		}
	}
	return ""
}

func (p *page) surveyOwnPackage() {
	if p.own = p.load(p.ownPath); p.own == nil {
		return
	}
	p.use(p.own)
	p.imports[p.own.Name()] = []pageImport{{p.ownPath, -1}}
	for _, path := range p.listed[p.ownPath].Imports {
		p.imported[p.listed[path].Name] = appendNew(p.imported[p.listed[path].Name], path)
	}
}

// described finds the declaration that a comment is on, by its name or "Type.Member". For a member it gives the type too.
func (p *page) described(name string) (object types.Object, owner types.Type) {
	if p.own == nil {
		return nil, nil
	}
	top, member, isMember := strings.Cut(name, ".")
	if object = exported(p.own, top); object == nil || !isMember {
		return object, nil
	}
	return memberOf(object.Type(), member), object.Type()
}

// supplyDescribed declares the receiver and the parameters of the function that the comment is on.
func (s *scope) supplyDescribed() {
	object, _ := s.described(s.b.Describes)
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
	for _, v := range filter(variables, func(v *types.Var) bool { return v != nil && s.b.free[v.Name()] != nil }) {
		u, t := s.b.free[v.Name()], &countedType{Type: v.Type()}
		// A parameter such as url may stand beside the package, and one of type any for whatever the reader passes.
		fits := len(t.lacks(u)) == 0 || t.lacksBySlip(u) || v == signature.Recv() && !some(t.lacks(u), s.isMemberSomewhere)
		if fits && s.isOpen(v.Name()) && !s.isPackageWith(v.Name(), u) {
			s.assume(v.Name(), guess{countedType: t, isFirm: true})
		}
	}
}

// supplyOwn resolves the package's own names. A call means its function, but a type or value may be the reader's.
func (s *scope) supplyOwn() {
	_, owner := s.described(s.b.Describes)
	for _, name := range sortedKeys(s.b.free) {
		if s.own == nil || !token.IsExported(name) || !s.isOpen(name) {
			continue
		}
		if owner != nil && memberOf(owner, name) != nil {
			s.meanings[name] = meaning{origin: aWithheldName}
		} else if object := exported(s.own, name); object != nil {
			s.supplyBare(object, !s.b.free[name].isCalled)
		}
	}
}
