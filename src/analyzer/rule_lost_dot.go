package main

import (
	"go/ast"
	"go/token"
	"go/types"
)

// A dot is missing: within a name, as in sHeat, or at the end of a line of a chain.
var _ = register("lost-dot", func(p *pass) (found []finding) {
	for _, ident := range p.undeclared {
		if meant := p.withDot(ident); meant != "" {
			f := p.b.findingAt(ident.Pos(), "undefined: "+ident.Name, didYouMean(meant)).certain()
			f.name, f.isSlip = ident.Name, true
			found = append(found, f.mendedBy(p.b.respell(meant, ident)...))
		}
	}
	for _, body := range p.b.bodies() {
		for i := 1; i < len(body); i++ {
			if p.continuesChain(body[i-1], body[i]) {
				f := p.b.findingAt(body[i-1].End(), "a dot is missing at the end of this line", "The next line calls a method of its value.")
				found = append(found, p.ifTaken(f.certain(), edit{f.offset, 0, "."}))
			}
		}
	}
	return found
})

// withDot splits a name that is written once into a variable or package of the block, and a member of that.
func (p *pass) withDot(ident *ast.Ident) string {
	name := ident.Name
	if p.b.mentions[name] > 1 || p.freeIn[name] > 1 || p.site.variables[name] != nil || p.declarations[name] != nil {
		return ""
	}
	for at := 1; at < len(name); at++ {
		owner, member := name[:at], name[at:]
		if !token.IsExported(member) || p.b.mentions[owner] == 0 {
			continue
		}
		var object types.Object
		if scope := p.pkg.Scope().Innermost(ident.Pos()); scope != nil {
			_, object = scope.LookupParent(owner, ident.Pos())
		}
		var selected types.Object
		switch object := object.(type) {
		case *types.PkgName:
			selected = exported(object.Imported(), member)
		case *types.Var:
			selected = memberOf(object.Type(), member)
		}
		_, isFunction := selected.(*types.Func)
		if selected != nil && isFunction == p.b.usageOf(name).isCalled && p.takes(p.b.respell(owner+"."+member, ident)...) {
			return owner + "." + member
		}
	}
	return ""
}

// continuesChain says that an indented statement starts with a call of a method that the line before it has.
func (p *pass) continuesChain(before, statement ast.Stmt) bool {
	var value ast.Expr
	switch before := before.(type) {
	case *ast.ExprStmt:
		value = before.X
	case *ast.AssignStmt:
		value = before.Rhs[len(before.Rhs)-1]
	}
	path := p.b.pathTo(statement.Pos())
	name, isName := path[0].(*ast.Ident)
	if value == nil || !isName || !p.b.unresolved[name] || !p.b.usageOf(name.Name).isCalled || p.typeOf(value) == nil {
		return false
	}
	_, isMethod := memberOf(p.typeOf(value), name.Name).(*types.Func)
	isIndented := indentAt(p.b.Text, p.b.offsetOf(name.Pos())) > indentAt(p.b.Text, p.b.offsetOf(before.Pos()))
	return isMethod && isIndented && p.b.lineOf(name.Pos()) == p.b.lineOf(before.End())+1
}
