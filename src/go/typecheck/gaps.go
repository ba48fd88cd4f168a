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
func (c *check) followsFromGap(e types.Error, path []ast.Node) bool {
	code := codeOf(e)
	if function, ok := innermost[*ast.FuncDecl](path); ok && function.Recv != nil && !c.isStrict() &&
		function.Recv.Pos() <= e.Pos && e.Pos < function.Recv.End() {
		return true
	}
	if ident, ok := path[0].(*ast.Ident); ok && c.b.unresolved[ident] && !isOperandOfSelector(path) {
		if _, isGuessed := c.guessed[ident.Name]; isGuessed && !c.b.free[ident.Name].isCalled {
			return true
		}
	}
	if call, ok := innermost[*ast.CallExpr](path); ok && (code == wrongArgCount || code == cannotInferTypeArgs) {
		return c.hasOpenArity(call) || code == cannotInferTypeArgs && some(call.Args, c.isPartlyUnknown)
	}
	if literal, ok := innermost[*ast.CompositeLit](path); ok && code == invalidStructLit && c.b.elides(c.b.spanOf(literal)) {
		return true
	}
	if code == untypedLit {
		return some(path, func(node ast.Node) bool {
			literal, ok := node.(*ast.CompositeLit)
			return ok && literal.Type != nil && (c.isPartlyUnknown(literal.Type) || isInvalid(c.typeOf(literal.Type).Underlying()))
		})
	}
	for _, node := range path {
		if signature, body := functionParts(node); body != nil {
			if code == wrongResultCount && (c.b.elides(span{c.b.offsetOf(signature.Pos()), c.b.offsetOf(body.Pos())}) || c.elidesLine(e.Pos)) {
				return true
			}
			break
		}
	}
	if literal, ok := innermost[*ast.FuncLit](path); ok && literal.Pos() == e.Pos && c.b.elides(c.b.spanOf(literal.Type)) {
		return true
	}
	if code == wrongAssignCount && c.elidesLine(e.Pos) {
		assignment, ok := innermost[*ast.AssignStmt](path)
		return !ok || some(assignment.Rhs, func(value ast.Expr) bool { return c.typeOf(value) == nil })
	}
	return c.isAboutOpenType(e, path)
}

func (c *check) elidesLine(pos token.Pos) bool {
	return c.b.elides(lineAround(c.b.Text, c.b.offsetOf(pos)))
}

func isOperandOfSelector(path []ast.Node) bool {
	selector, ok := path[1].(*ast.SelectorExpr)
	return ok && selector.X == path[0]
}

func (c *check) isPartlyUnknown(expr ast.Expr) bool {
	t := c.typeOf(expr)
	return t == nil || isInvalid(t)
}

// isAboutOpenType excuses a type of the page that does not implement an interface, while methods may be left out.
func (c *check) isAboutOpenType(e types.Error, path []ast.Node) bool {
	match := absentMethod.FindStringSubmatch(e.Msg)
	for _, node := range path {
		expr, ok := node.(ast.Expr)
		if !ok {
			break
		}
		t := c.typeOf(expr)
		if assertion, ok := expr.(*ast.TypeAssertExpr); ok && assertion.Type != nil {
			t = c.typeOf(assertion.Type)
		}
		if t == nil || expr.Pos() != e.Pos {
			continue
		}
		if c.embedsUnknown(t) {
			return true
		}
		if named := namedOf(t); match != nil && isLocal(named) && slipOf(match[1]+match[2], memberNames(t)) == "" {
			return c.mayHaveMore(named, match[1]+match[2], true)
		}
	}
	return false
}

func (c *check) embedsUnknown(t types.Type) (found bool) {
	visitEmbedded(t, func(part types.Type) { found = found || part.Underlying() == types.Typ[types.Invalid] })
	return found
}
