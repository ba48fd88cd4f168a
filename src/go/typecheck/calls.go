package main

import (
	"fmt"
	"go/ast"
	"go/types"
)

func (c *check) calleeOf(call *ast.CallExpr) *types.Func {
	for function := call.Fun; ; {
		switch expr := function.(type) {
		case *ast.IndexExpr:
			function = expr.X
		case *ast.IndexListExpr:
			function = expr.X
		case *ast.SelectorExpr:
			function = expr.Sel
		case *ast.Ident:
			callee, _ := c.info.Uses[expr].(*types.Func)
			return callee
		default:
			return nil
		}
	}
}

// hasOpenArity says that arguments, or the parameters of a function on the page, are left out.
func (c *check) hasOpenArity(call *ast.CallExpr) bool {
	between := span{c.b.offsetOf(call.Lparen), c.b.offsetOf(call.Rparen)}
	isOwn := func(offset int) bool {
		return between.holds(offset) && !some(call.Args, func(arg ast.Expr) bool {
			_, isName := arg.(*ast.Ident)
			return !isName && c.b.spanOf(arg).holds(offset)
		})
	}
	if some(c.b.elisions, func(e span) bool { return isOwn(e.start) }) ||
		some(c.b.comments, func(comment lexeme) bool { return comment.text[1] == '*' && isOwn(comment.start) }) {
		return true
	}
	callee := c.calleeOf(call)
	return callee != nil && some(append(c.borrowed, c.b.declarations...), func(d *declaration) bool {
		function, ok := d.node.(*ast.FuncDecl)
		return ok && d.ident.Pos() == callee.Pos() && d.block.elides(d.block.spanOf(function.Type))
	})
}

// checkPartlyKnownCalls does what go/types gives up on once any argument is unknown.
func (c *check) checkPartlyKnownCalls() {
	ast.Inspect(c.b.file, func(node ast.Node) bool {
		call, ok := node.(*ast.CallExpr)
		if ok && some(call.Args, func(arg ast.Expr) bool { return c.typeOf(arg) == nil }) {
			if callee := c.calleeOf(call); callee != nil && !c.hasOpenArity(call) && !c.isMethodExpression(call.Fun) {
				c.checkArguments(call, callee)
			}
		}
		return true
	})
}

func (c *check) isMethodExpression(function ast.Expr) bool {
	selector, ok := function.(*ast.SelectorExpr)
	return ok && c.info.Types[selector.X].IsType()
}

func (c *check) checkArguments(call *ast.CallExpr, callee *types.Func) {
	signature, ok := callee.Type().(*types.Signature)
	if !ok {
		return
	}
	fail := func(node ast.Node, message string) {
		m := c.b.mistakeAt(node.Pos(), message, signatureHint(callee))
		m.callee = callee
		c.mistakes = append(c.mistakes, m)
	}
	name := types.ExprString(call.Fun)
	fixed := signature.Params().Len()
	isOpenEnded := signature.Variadic() && !call.Ellipsis.IsValid()
	if isOpenEnded {
		fixed--
	}
	_, mayBeSeveral := call.Args[0].(*ast.CallExpr)
	switch {
	case mayBeSeveral && len(call.Args) == 1 && fixed > 0:
		return
	case len(call.Args) < fixed:
		fail(&ast.Ident{NamePos: call.Rparen}, "not enough arguments in call to "+name)
		return
	case len(call.Args) > fixed && !isOpenEnded:
		fail(call.Args[fixed], "too many arguments in call to "+name)
		return
	case signature.TypeParams().Len() > 0 || signature.RecvTypeParams().Len() > 0:
		return
	}
	for i, arg := range call.Args[:fixed] {
		if want := signature.Params().At(i).Type(); c.isSurelyNotOfType(arg, want) {
			have := types.TypeString(c.typeOf(arg), byPackageName)
			fail(arg, fmt.Sprintf("cannot use %s (%s) as %s in argument to %s", types.ExprString(arg), have, types.TypeString(want, byPackageName), name))
		}
	}
}

func (c *check) isSurelyNotOfType(arg ast.Expr, want types.Type) bool {
	if c.isPartlyUnknown(arg) || isInvalid(want) || c.embedsUnknown(want) || !c.info.Types[arg].IsValue() {
		return false
	}
	have := c.typeOf(arg)
	if _, isGuessed := c.guessed[types.ExprString(arg)]; isGuessed || isLocal(namedOf(have)) || c.b.elides(c.b.spanOf(arg)) {
		return false
	}
	if signature, ok := have.(*types.Signature); ok && signature.TypeParams().Len() > 0 {
		return false
	}
	return !types.AssignableTo(have, want)
}
