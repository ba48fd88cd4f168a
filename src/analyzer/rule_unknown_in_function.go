package main

import "go/ast"

// A function that is shown whole has one unknown name, which the site has nowhere else, and a parameter would fit there.
var _ = register("unknown-in-function", func(p *pass) (found []finding) {
	if len(p.undeclared) != 1 || len(p.unknownNames()) != 1 || len(p.b.elisions) > 0 || p.b.LeavesOut || p.standsAlone() {
		return nil
	}
	ident := p.undeclared[0]
	name, u, path := ident.Name, p.b.usageOf(ident.Name), p.b.pathTo(ident.Pos())
	function, inFunction := innermost[*ast.FuncDecl](path)
	call, isArgument := path[1].(*ast.CallExpr)
	isElsewhere := p.freeIn[name] > 1 || p.site.variables[name] != nil || p.declarations[name] != nil
	if !inFunction || !isArgument || u.isCalled || ident.IsExported() || isElsewhere || p.meantBy(name, u) != "" {
		return nil
	}
	// Nearly anything can be printed, and a parameter that the call has already is not meant again.
	for _, field := range function.Type.Params.List {
		for _, parameter := range field.Names {
			isThere := some(call.Args, func(arg ast.Expr) bool { other, ok := arg.(*ast.Ident); return ok && other.Name == parameter.Name })
			if !isThere && !p.takesAnything(call, ident) && p.takes(p.b.respell(parameter.Name, p.b.usesOf(name)...)...) {
				found = append(found, p.b.findingAt(ident.Pos(), "nothing declares "+name, didYouMean(parameter.Name)).advice())
			}
		}
	}
	if len(found) > 1 {
		return nil
	}
	return found
})
