package main

import (
	"fmt"
	"go/ast"
	"go/types"
	"strings"
)

func (p *pass) calleeOf(call *ast.CallExpr) *types.Func {
	for function := call.Fun; ; {
		switch expr := function.(type) {
		case *ast.IndexExpr:
			function = expr.X
		case *ast.IndexListExpr:
			function = expr.X
		case *ast.SelectorExpr:
			function = expr.Sel
		case *ast.Ident:
			callee, _ := p.info.Uses[expr].(*types.Func)
			return callee
		default:
			return nil
		}
	}
}

// hasOpenArity says that arguments, or the parameters of a function on the page, are left out.
func (p *pass) hasOpenArity(call *ast.CallExpr) bool {
	between := span{p.b.offsetOf(call.Lparen), p.b.offsetOf(call.Rparen)}
	isOwn := func(offset int) bool {
		return between.holds(offset) && !some(call.Args, func(arg ast.Expr) bool {
			_, isName := arg.(*ast.Ident)
			return !isName && p.b.spanOf(arg).holds(offset)
		})
	}
	if some(p.b.elisions, func(e span) bool { return isOwn(e.start) }) ||
		some(p.b.comments, func(comment lexeme) bool { return comment.text[1] == '*' && isOwn(comment.start) }) {
		return true
	}
	callee := p.calleeOf(call)
	return callee != nil && some(append(p.borrowed, p.b.declarations...), func(d *declaration) bool {
		function, ok := d.node.(*ast.FuncDecl)
		return ok && d.ident.Pos() == callee.Pos() && d.block.elides(d.block.spanOf(function.Type))
	})
}

// partlyKnownCalls does what go/types gives up on once any argument is unknown.
func (p *pass) partlyKnownCalls() (found []finding) {
	ast.Inspect(p.b.file, func(node ast.Node) bool {
		call, ok := node.(*ast.CallExpr)
		if ok && some(call.Args, func(arg ast.Expr) bool { return p.typeOf(arg) == nil }) {
			if callee := p.calleeOf(call); callee != nil && !p.hasOpenArity(call) && !p.isMethodExpression(call.Fun) {
				found = append(found, p.wrongArguments(call, callee)...)
			}
		}
		return true
	})
	return found
}

func (p *pass) isMethodExpression(function ast.Expr) bool {
	selector, ok := function.(*ast.SelectorExpr)
	return ok && p.info.Types[selector.X].IsType()
}

func (p *pass) wrongArguments(call *ast.CallExpr, callee *types.Func) (found []finding) {
	signature, ok := callee.Type().(*types.Signature)
	if !ok {
		return found
	}
	fail := func(node ast.Node, message string) {
		found = append(found, p.aboutCall(p.b.findingAt(node.Pos(), message, ""), callee))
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
		return found
	case len(call.Args) < fixed:
		fail(&ast.Ident{NamePos: call.Rparen}, "not enough arguments in call to "+name)
		return found
	case len(call.Args) > fixed && !isOpenEnded:
		fail(call.Args[fixed], "too many arguments in call to "+name)
		return found
	case signature.TypeParams().Len() > 0 || signature.RecvTypeParams().Len() > 0:
		return found
	}
	for i, arg := range call.Args[:fixed] {
		if want := signature.Params().At(i).Type(); p.isSurelyNotOfType(arg, want) {
			have := types.TypeString(p.typeOf(arg), byPackageName)
			fail(arg, fmt.Sprintf("cannot use %s (%s) as %s in argument to %s", types.ExprString(arg), have, types.TypeString(want, byPackageName), name))
		}
	}
	return found
}

func (p *pass) isSurelyNotOfType(arg ast.Expr, want types.Type) bool {
	if p.isPartlyUnknown(arg) || isInvalid(want) || p.embedsUnknown(want) || !p.info.Types[arg].IsValue() {
		return false
	}
	have := p.typeOf(arg)
	if name := types.ExprString(arg); p.means(name, aVariable) && !p.meanings[name].guess.isAtHand || isLocal(namedOf(have)) || p.b.elides(p.b.spanOf(arg)) {
		return false
	}
	if signature, ok := have.(*types.Signature); ok && signature.TypeParams().Len() > 0 {
		return false
	}
	return !types.AssignableTo(have, want)
}

// parameterAt gives the type that a call wants of the argument around a node, or nil.
func (p *pass) parameterAt(call *ast.CallExpr, node ast.Node) types.Type {
	callee := p.calleeOf(call)
	if callee == nil {
		return nil
	}
	signature, _ := callee.Type().(*types.Signature)
	for i, arg := range call.Args {
		if node.Pos() < arg.Pos() || node.Pos() >= arg.End() || signature == nil || signature.Params().Len() == 0 {
			continue
		}
		last := signature.Params().Len() - 1
		wanted := signature.Params().At(clamp(i, last)).Type()
		if list, ok := wanted.(*types.Slice); ok && signature.Variadic() && i >= last {
			return list.Elem()
		}
		return wanted
	}
	return nil
}

// wantsOneType says that few types would do for the argument around a node: its parameter has a named one.
func (p *pass) wantsOneType(call *ast.CallExpr, node ast.Node) bool {
	wanted := p.parameterAt(call, node)
	return wanted != nil && isSpecific(wanted)
}

// takesAnything says that nothing is known of what a call wants there. Built-in functions are choosy.
func (p *pass) takesAnything(call *ast.CallExpr, node ast.Node) bool {
	wanted := p.parameterAt(call, node)
	if wanted == nil {
		return !p.info.Types[call.Fun].IsBuiltin()
	}
	methods, isInterface := wanted.Underlying().(*types.Interface)
	return isInterface && methods.Empty()
}

// isPrint recognises fmt.Println and its like.
func (p *pass) isPrint(call *ast.CallExpr) bool {
	callee := p.calleeOf(call)
	return callee != nil && callee.Pkg() != nil && p.standard[callee.Pkg().Path()] && strings.HasPrefix(callee.Name(), "Print")
}
