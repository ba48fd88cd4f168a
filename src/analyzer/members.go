package main

import (
	"go/ast"
	"go/types"
)

// A missingMember is a selection that go/types has refused. It has no owner if it could not be read.
type missingMember struct {
	name, kind   string
	owner        types.Type
	isSlip       bool
	isOpen       bool // the owner is only a guess, or is not known in full
	mayBeUnshown bool // the owner is the page's own, and the page need not show all of it
}

func (p *pass) memberAt(d diagnostic) missingMember {
	name, owner, operand, isMethod := p.missingMemberAt(d.path)
	if owner == nil {
		return missingMember{}
	}
	m, named := missingMember{name: name, kind: "field or method", owner: owner}, namedOf(owner)
	if operand == "" {
		m.kind = "field"
	}
	m.isSlip = isSlipOfMember(name, memberNames(owner)) && !(isLocal(named) && p.declarations[named.Name()+"."+name] != nil)
	isQuotedSource := named != nil && named.Pkg() == p.home && !ast.IsExported(name)
	m.isOpen = isQuotedSource || p.embedsUnknown(owner) || !m.isSlip && p.means(operand, aVariable) && !p.meanings[operand].guess.isFirm
	m.mayBeUnshown = !m.isOpen && !m.isSlip && isLocal(named) && p.mayHaveMore(named, name, isMethod)
	return m
}

// missingMemberAt reads `operand.member` or `Owner{member: …}`.
func (p *pass) missingMemberAt(path []ast.Node) (member string, owner types.Type, operand string, isMethod bool) {
	ident, ok := path[0].(*ast.Ident)
	if !ok || len(path) < 3 {
		return "", nil, "", false
	}
	if selector, ok := path[1].(*ast.SelectorExpr); ok && selector.Sel == ident {
		return ident.Name, p.typeOf(selector.X), types.ExprString(selector.X), p.mayBeMethod(selector)
	}
	if literal, ok := path[2].(*ast.CompositeLit); ok {
		return ident.Name, p.typeOf(literal), "", false
	}
	return "", nil, "", false
}

// parentOf gives the node just around a selector.
func (b *block) parentOf(selector *ast.SelectorExpr) ast.Node {
	path := b.pathTo(selector.Sel.Pos())
	return path[clamp(2, len(path)-1)]
}

func (b *block) isCalled(selector *ast.SelectorExpr) bool {
	call, ok := b.parentOf(selector).(*ast.CallExpr)
	return ok && call.Fun == selector
}

// mayBeMethod says that a selector is called, or is passed where a function may be wanted.
func (p *pass) mayBeMethod(selector *ast.SelectorExpr) bool {
	call, ok := p.b.parentOf(selector).(*ast.CallExpr)
	if !ok || call.Fun == selector {
		return ok
	}
	if p.typeOf(call.Fun) == nil {
		return true
	}
	signature, ok := p.typeOf(call.Fun).Underlying().(*types.Signature)
	if !ok || p.info.Types[call.Fun].IsType() {
		return ok
	}
	for i := 0; i < signature.Params().Len(); i++ {
		if _, isFunction := signature.Params().At(i).Type().Underlying().(*types.Signature); isFunction {
			return true
		}
	}
	return false
}
