package rules

import (
	"go/ast"
	"go/types"

	"docproof.invalid/analyzer/analysis"
	"docproof.invalid/analyzer/source"
	"docproof.invalid/analyzer/spell"
	"docproof.invalid/analyzer/typeutil"
)

func init() {
	register(&analysis.Rule{
		Name:     "lost-dot",
		Severity: analysis.Error,
		Doc: "Reports a missing dot, either inside a name or at the end of a line in a chain of calls. Without the " +
			"dot, Go reads the next line as a call of an unknown function.",
		Example: analysis.Example{File: "lost-dot.md", Text: `~~~go
lamp.Light(1).
	Tint("red")
	Dim(1)
~~~
`},
		Run: lostDot,
	})
}

func lostDot(p *analysis.Pass) (found []analysis.Diagnostic) {
	for _, ident := range p.Types.Undeclared {
		if meant := withDot(p, ident); meant != "" {
			diag := undefinedName(p, ident, spell.DidYouMean(meant)).Certain()
			diag.IsTypo = true
			found = append(found, diag.WithFix(p.Block.Rename(meant, ident)...))
		}
	}
	for _, body := range p.Block.Bodies() {
		for i := 1; i < len(body); i++ {
			if continuesChain(p, body[i-1], body[i]) {
				diag := p.Diagnostic(body[i-1].End(), subjectOf(p, p.Block.PathTo(body[i].Pos())[0]),
					"a dot is missing at the end of this line", "The next line calls a method of its value.")
				found = append(found, p.TryFix(diag.Certain(), source.Insert(diag.Offset, ".")))
			}
		}
	}
	return found
}

// continuesChain reports whether an indented statement starts with a call of a method that the value on the line before
// has.
func continuesChain(p *analysis.Pass, before, statement ast.Stmt) bool {
	var value ast.Expr
	switch before := before.(type) {
	case *ast.ExprStmt:
		value = before.X
	case *ast.AssignStmt:
		value = before.Rhs[len(before.Rhs)-1]
	}
	path := p.Block.PathTo(statement.Pos())
	name, isName := path[0].(*ast.Ident)
	if value == nil || !isName || !p.Block.Unresolved[name] || !p.Block.UsageOf(name.Name).IsCalled || p.Types.TypeOf(value) == nil {
		return false
	}
	_, isMethod := typeutil.MemberOf(p.Types.TypeOf(value), name.Name).(*types.Func)
	indent := func(node ast.Node) int { return source.IndentAt(p.Block.Text, p.Block.OffsetOf(node.Pos())) }
	return isMethod && indent(name) > indent(before) && p.Block.LineOf(name.Pos()) == p.Block.LineOf(before.End())+1
}
