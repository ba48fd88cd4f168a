package main

import (
	"go/ast"
	"go/types"
)

// A block writes one name of a library bare, and so as no reader can, while it or the page qualifies others.
var _ = register("missing-qualifier", func(p *pass) (found []finding) {
	if len(p.compared) > 0 || p.b.IsReference || p.own != nil || p.imports["."] != nil {
		return nil
	}
	for _, name := range p.namesOf(aLibraryName) {
		object, first := p.pkg.Scope().Lookup(name), p.b.usesOf(name)[0]
		if qualifier := p.qualifierFor(object); qualifier != "" && p.isSurelyMeant(first, object) {
			f := p.b.findingAt(first.Pos(), "undefined: "+name, didYouMean(qualifier+"."+name))
			f.name, f.isSlip = name, true
			found = append(found, p.ifTaken(f, p.b.respell(qualifier+"."+name, p.b.usesOf(name)...)...))
		}
	}
	return found
})

// qualifierFor gives the name under which the block selects from an object's package, or "". For a call among loose
// statements, it is enough that most of the page's blocks do.
func (p *pass) qualifierFor(bare types.Object) string {
	pkg := bare.Pkg()
	for ident, object := range p.info.Uses {
		if name, ok := object.(*types.PkgName); ok && name.Imported() == pkg && p.b.holds(ident.Pos()) {
			return ident.Name
		}
	}
	qualifying := filter(p.parsed(), func(b *block) bool { return b.free[pkg.Name()] != nil })
	if _, isFunction := bare.(*types.Func); isFunction && p.b.hasStatements() && 2*len(qualifying) > len(p.parsed()) {
		return pkg.Name()
	}
	return ""
}

// isSurelyMeant asks that the name fits where it stands, since a reader's own Config or Handler would not.
func (p *pass) isSurelyMeant(ident *ast.Ident, object types.Object) bool {
	path := p.b.pathTo(ident.Pos())
	statement, isInStatement := innermost[ast.Stmt](path)
	if !isInStatement {
		return false
	}
	isInIt := func(d diagnostic) bool {
		return some(d.path, func(node ast.Node) bool { return node == statement }) && !p.isNormal(codeOf(d.Error), d.path)
	}
	if some(p.others, isInIt) || some(p.missingMembers, isInIt) {
		return false
	}
	// An empty literal or a declaration would fit any type of that name.
	literal, isLiteral := path[1].(*ast.CompositeLit)
	_, isType := object.(*types.TypeName)
	call, isInCall := innermost[*ast.CallExpr](path)
	return !isType || isLiteral && len(literal.Elts) > 0 || isInCall && p.wantsOneType(call, ident)
}
