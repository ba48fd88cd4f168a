package rules

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"

	"docproof.invalid/analyzer/analysis"
	"docproof.invalid/analyzer/astutil"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/source"
)

func init() {
	register(&analysis.Rule{
		Name:     "no-new-variables",
		Severity: analysis.Error,
		Doc: "Reports a `:=` that declares no new variable. Write `=` instead. A block may hold several examples that " +
			"reuse a name, so a blank line, a comment or the same left side starts a new example, unless the " +
			"statement uses a variable of the first.",
		Example: analysis.Example{File: "no-new-variables.md", Text: `~~~go
watts := 60
watts := watts / 2
~~~
`},
		Run: noNewVariables,
	})
}

func noNewVariables(p *analysis.Pass) (found []analysis.Diagnostic) {
	if p.Block.IsWhole {
		return nil
	}
	for _, body := range p.Block.Bodies() {
		declaredBy := map[string]ast.Stmt{}
		for _, statement := range body {
			names := lists.Filter(astutil.NamesDeclaredBy(statement), func(ident *ast.Ident) bool { return ident.Name != "_" })
			again, ok := statement.(*ast.AssignStmt)
			isOld := len(names) > 0 && !lists.Any(names, func(ident *ast.Ident) bool { return declaredBy[ident.Name] == nil })
			if ok && isOld && continuesExample(p, declaredBy[names[0].Name], again) {
				diag := p.Diagnostic(again.TokPos, names[0].Name, "no new variables on left side of :=", "Write = instead.")
				found = append(found, p.TryFix(diag, source.Edit{At: diag.Offset, Length: len(":"), Text: ""}))
			}
			for _, ident := range names {
				declaredBy[ident.Name] = statement
			}
		}
	}
	return found
}

var paragraphBreak = regexp.MustCompile(`\n\s*(\n|/[/*])`)

// continuesExample reports whether a statement belongs to the same example as an earlier declaration. It does if it
// uses what that declares, or if it does something different, with no break between them, after the variable has been
// used.
func continuesExample(p *analysis.Pass, first ast.Stmt, again *ast.AssignStmt) bool {
	isUsedIn := func(from, to token.Pos) bool {
		return lists.Any(astutil.NamesDeclaredBy(first), func(declared *ast.Ident) bool {
			for ident, object := range p.Types.Info.Uses {
				if from <= ident.Pos() && ident.Pos() < to && object == p.Types.Info.Defs[declared] && p.Block.Free[ident.Name] == nil {
					return true
				}
			}
			return false
		})
	}
	if isUsedIn(again.TokPos, again.End()) {
		return true
	}
	earlier, ok := first.(*ast.AssignStmt)
	isAlike := ok && (len(earlier.Lhs) == len(again.Lhs) && types.ExprString(earlier.Lhs[0]) == types.ExprString(again.Lhs[0]))
	between := p.Block.Text[p.Block.OffsetOf(first.End()):p.Block.OffsetOf(again.Pos())]
	return !isAlike && !paragraphBreak.MatchString(between) && isUsedIn(first.End(), again.Pos())
}
