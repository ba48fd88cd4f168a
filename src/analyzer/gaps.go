package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
)

// No code tells a method that is absent from one of the wrong type.
var absentMethod = regexp.MustCompile(`missing (?:method (\w+)|(\w+) method)`)

// followsFromGap finds errors that come of what is unknown, guessed or left out.
func (p *pass) followsFromGap(e types.Error, path []ast.Node) bool {
	code := codeOf(e)
	if function, ok := innermost[*ast.FuncDecl](path); ok && function.Recv != nil && !p.isStrict() &&
		function.Recv.Pos() <= e.Pos && e.Pos < function.Recv.End() {
		return true
	}
	if ident, ok := path[0].(*ast.Ident); ok && p.b.unresolved[ident] && !isOperandOfSelector(path) {
		if p.means(ident.Name, aVariable) && !p.b.free[ident.Name].isCalled && !p.meanings[ident.Name].guess.isAtHand {
			return true
		}
	}
	// What is set anew may be another variable of that name.
	if assignment, ok := innermost[*ast.AssignStmt](path); ok && assignment.Rhs[0].Pos() == e.Pos && code != wrongAssignCount &&
		p.means(types.ExprString(assignment.Lhs[0]), aVariable) {
		return true
	}
	if call, ok := innermost[*ast.CallExpr](path); ok && (code == wrongArgCount || code == cannotInferTypeArgs) {
		return p.hasOpenArity(call) || code == cannotInferTypeArgs && some(call.Args, p.isPartlyUnknown)
	}
	if literal, ok := innermost[*ast.CompositeLit](path); ok && code == invalidStructLit && p.b.elides(p.b.spanOf(literal)) {
		return true
	}
	if code == untypedLit {
		return some(path, func(node ast.Node) bool {
			literal, ok := node.(*ast.CompositeLit)
			return ok && literal.Type != nil && (p.isPartlyUnknown(literal.Type) || isInvalid(p.typeOf(literal.Type).Underlying()))
		})
	}
	for _, node := range path {
		if signature, body := functionParts(node); body != nil {
			if code == wrongResultCount && (p.b.elides(span{p.b.offsetOf(signature.Pos()), p.b.offsetOf(body.Pos())}) || p.elidesLine(e.Pos)) {
				return true
			}
			break
		}
	}
	if literal, ok := innermost[*ast.FuncLit](path); ok && literal.Pos() == e.Pos && p.b.elides(p.b.spanOf(literal.Type)) {
		return true
	}
	if code == wrongAssignCount && p.elidesLine(e.Pos) {
		assignment, ok := innermost[*ast.AssignStmt](path)
		return !ok || some(assignment.Rhs, func(value ast.Expr) bool { return p.typeOf(value) == nil })
	}
	return p.isAboutOpenType(e, path)
}

func (p *pass) elidesLine(pos token.Pos) bool {
	return p.b.elides(lineAround(p.b.Text, p.b.offsetOf(pos)))
}

func isOperandOfSelector(path []ast.Node) bool {
	selector, ok := path[1].(*ast.SelectorExpr)
	return ok && selector.X == path[0]
}

func (p *pass) isPartlyUnknown(expr ast.Expr) bool {
	t := p.typeOf(expr)
	return t == nil || isInvalid(t)
}

// isAboutOpenType excuses a type of the page that does not implement an interface, while methods may be left out.
func (p *pass) isAboutOpenType(e types.Error, path []ast.Node) bool {
	match := absentMethod.FindStringSubmatch(e.Msg)
	for _, node := range path {
		expr, ok := node.(ast.Expr)
		if !ok {
			break
		}
		t := p.typeOf(expr)
		if assertion, ok := expr.(*ast.TypeAssertExpr); ok && assertion.Type != nil {
			t = p.typeOf(assertion.Type)
		}
		if t == nil || expr.Pos() != e.Pos {
			continue
		}
		if p.embedsUnknown(t) {
			return true
		}
		if named := namedOf(t); match != nil && isLocal(named) && slipOf(match[1]+match[2], memberNames(t)) == "" {
			return p.mayHaveMore(named, match[1]+match[2], true)
		}
	}
	return false
}

func (p *pass) embedsUnknown(t types.Type) (found bool) {
	visitEmbedded(t, func(part types.Type) { found = found || part.Underlying() == types.Typ[types.Invalid] })
	return found
}
