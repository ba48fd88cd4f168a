package rules

import (
	"go/ast"
	"go/types"

	"docproof.invalid/analyzer/analysis"
	"docproof.invalid/analyzer/astutil"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/spell"
)

func init() {
	register(&analysis.Rule{
		Name:     "unknown-in-function",
		Severity: analysis.Warning,
		Doc: "Reports an unknown name in a function where a parameter was probably meant. It applies when the function " +
			"is shown whole, this is its only unknown name, no other block has the name, and exactly one parameter " +
			"fits there.",
		Example: analysis.Example{File: "unknown-in-function.md", Text: `~~~go
func night(watts int) *lamp.Lamp {
	return lamp.Light(power)
}
~~~
`},
		Run: unknownInFunction,
	})
}

func unknownInFunction(p *analysis.Pass) (found []analysis.Diagnostic) {
	if len(p.Types.Undeclared) != 1 || len(p.Types.UnknownNames()) != 1 || len(p.Block.Elisions) > 0 || p.Block.LeavesOut ||
		p.Scope.IsStandalone() {
		return nil
	}
	ident := p.Types.Undeclared[0]
	name, u, path := ident.Name, p.Block.UsageOf(ident.Name), p.Block.PathTo(ident.Pos())
	function, inFunction := astutil.Innermost[*ast.FuncDecl](path)
	call, isArgument := path[1].(*ast.CallExpr)
	isElsewhere := p.Site.FreeIn[name] > 1 || p.Site.Variables[name] != nil || p.Page.Declarations[name] != nil
	if !inFunction || !isArgument || u.IsCalled || ident.IsExported() || isElsewhere || correctionOf(p, name, u) != "" {
		return nil
	}
	// A call that takes anything is no evidence, and a parameter that the call already has is not meant again.
	for _, field := range function.Type.Params.List {
		for _, parameter := range field.Names {
			isThere := lists.Any(call.Args, func(arg ast.Expr) bool { return types.ExprString(arg) == parameter.Name })
			if !isThere && !takesAnything(p, call, ident) &&
				p.Types.Accepts(p.Block.Rename(parameter.Name, p.Block.UsesOf(name)...)...) {
				found = append(found, p.Diagnostic(ident.Pos(), name, "nothing declares "+name,
					spell.DidYouMean(parameter.Name)))
			}
		}
	}
	if len(found) > 1 {
		return nil
	}
	return found
}

// takesAnything reports whether a call puts no known limit on the argument around a node. Built-in functions always do.
func takesAnything(p *analysis.Pass, call *ast.CallExpr, node ast.Node) bool {
	wanted := p.Types.ParameterAt(call, node)
	if wanted == nil {
		return !p.Types.Info.Types[call.Fun].IsBuiltin()
	}
	methods, isInterface := wanted.Underlying().(*types.Interface)
	return isInterface && methods.Empty()
}
