package rules

import (
	"go/ast"

	"docproof.invalid/analyzer/analysis"
	"docproof.invalid/analyzer/astutil"
	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/source"
	"docproof.invalid/analyzer/typeutil"
)

func init() {
	register(&analysis.Rule{
		Name:     "missing-return",
		Severity: analysis.Error,
		Doc: "Reports a function literal that must return a value and does not. If code is left out on purpose, show " +
			"that with `...` or with a comment below the last statement.",
		Example: analysis.Example{File: "missing-return.md", Text: `~~~go
isBright := func(l *lamp.Lamp) bool {
	fmt.Println(l.Watts)
}
~~~
`},
		Run: missingReturn,
	})
}

func missingReturn(p *analysis.Pass) (found []analysis.Diagnostic) {
	for _, e := range p.Types.OtherErrors {
		literal, ok := astutil.Innermost[*ast.FuncLit](e.Path)
		if ok && !p.Scope.IsStrict() && typeutil.CodeOf(e.Error) == typeutil.MissingReturn &&
			literal.Body.Rbrace == e.Pos && showsAllOf(p.Block, literal.Body) {
			found = append(found, p.Diagnostic(e.Pos, "return", "missing return",
				"Add it, or write // ... for what is left out."))
		}
	}
	return found
}

// showsAllOf reports whether nothing is left out of a body. A comment below the last statement counts as omitted code.
func showsAllOf(b *fragment.Block, body *ast.BlockStmt) bool {
	if len(body.List) == 0 || b.LeavesOut || b.Elides(b.SpanOf(body)) {
		return false
	}
	last := body.List[len(body.List)-1]
	below := source.Span{Start: source.LineAround(b.Text, b.OffsetOf(last.End())).End, End: b.OffsetOf(body.Rbrace)}
	return !lists.Any(b.Comments, func(comment source.Token) bool { return below.Contains(comment.Start) })
}
