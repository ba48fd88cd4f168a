package rules

import (
	"go/ast"
	"go/types"

	"docproof.invalid/analyzer/analysis"
	"docproof.invalid/analyzer/spell"
)

func init() {
	register(&analysis.Rule{
		Name:     "discarded-error",
		Severity: analysis.Error,
		Doc: "Reports a call whose error is assigned to `_` when the next statement tests `err`. The test then looks " +
			"at some other error, so assign this one to `err`.",
		Example: analysis.Example{File: "discarded-error.md", Text: `~~~go
watts, _ := strconv.Atoi("60")
if err != nil {
	return err
}
~~~
`},
		Run: discardedError,
	})
}

func discardedError(p *analysis.Pass) (found []analysis.Diagnostic) {
	for _, body := range p.Block.Bodies() {
		for i := 1; i < len(body); i++ {
			assignment, isAssignment := body[i-1].(*ast.AssignStmt)
			test, isTest := body[i].(*ast.IfStmt)
			if !isAssignment || !isTest || test.Init != nil || types.ExprString(test.Cond) != "err != nil" {
				continue
			}
			last := assignment.Lhs[len(assignment.Lhs)-1]
			results, ok := p.Types.TypeOf(assignment.Rhs[0]).(*types.Tuple)
			if ok && results.Len() > 0 && results.At(results.Len()-1).Type().String() == "error" && types.ExprString(last) == "_" {
				found = append(found, p.Diagnostic(last.Pos(), "err",
					"the error is discarded, and the next line tests err", spell.DidYouMean("err")).Certain())
			}
		}
	}
	return found
}
