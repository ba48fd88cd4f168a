package main

import (
	"go/ast"
	"go/types"
)

// An unknown variable is named after a type of the library, is used as one, and is asked for a method that this lacks.
var _ = register("named-for-type", func(p *pass) (found []finding) {
	for _, ident := range p.undeclared {
		u, named := p.b.usageOf(ident.Name), p.typesCalled(ident.Name)
		if len(named) != 1 || p.site.variables[ident.Name] != nil || p.byName[ident.Name] != nil || p.imports[ident.Name] != nil {
			continue
		}
		t := usualForm(named[0].Type())
		fitsInPart := some(sortedKeys(u.calledMembers), func(member string) bool { return memberOf(t, member) != nil })
		for _, use := range p.b.usesOf(ident.Name) {
			path := p.b.pathTo(use.Pos())
			selector, ok := path[1].(*ast.SelectorExpr)
			if !ok || !p.b.isCalled(selector) || memberOf(t, selector.Sel.Name) != nil {
				continue
			}
			if fitsInPart || some(path[2].(*ast.CallExpr).Args, p.isOfLibraryType) {
				message := types.TypeString(t, byPackageName) + ", which " + ident.Name + " is named after, has no method " + selector.Sel.Name
				f := p.b.findingAt(selector.Sel.Pos(), message, didYouMean(nearest(selector.Sel.Name, memberNames(t))))
				f.name = selector.Sel.Name
				found = append(found, f.advice())
			}
		}
	}
	return found
})

func (p *pass) isOfLibraryType(expr ast.Expr) bool {
	t := p.typeOf(expr)
	return t != nil && namedOf(t) != nil && p.isLibrary(namedOf(t).Pkg())
}
