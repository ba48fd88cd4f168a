package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
)

// A := declares nothing new, and is no start of a second example.
var _ = register("no-new-variables", func(p *pass) (found []finding) {
	if p.b.isWhole {
		return nil
	}
	for _, body := range p.b.bodies() {
		declaredBy := map[string]ast.Stmt{}
		for _, statement := range body {
			names := filter(namesDeclaredBy(statement), func(ident *ast.Ident) bool { return ident.Name != "_" })
			again, ok := statement.(*ast.AssignStmt)
			isOld := len(names) > 0 && !some(names, func(ident *ast.Ident) bool { return declaredBy[ident.Name] == nil })
			if ok && isOld && p.goesOnFrom(declaredBy[names[0].Name], again) {
				f := p.b.findingAt(again.TokPos, "no new variables on left side of :=", "Write = instead.")
				found = append(found, p.ifTaken(f, edit{f.offset, len(":"), ""}))
			}
			for _, ident := range names {
				declaredBy[ident.Name] = statement
			}
		}
	}
	return found
})

var paragraphBreak = regexp.MustCompile(`\n\s*(\n|/[/*])`)

// goesOnFrom says that a statement belongs to the example of an earlier one: it uses what that has declared, or it does
// something else with no break between them, after the first has been put to use.
func (p *pass) goesOnFrom(first ast.Stmt, again *ast.AssignStmt) bool {
	isUsedIn := func(from, to token.Pos) bool {
		return some(namesDeclaredBy(first), func(declared *ast.Ident) bool {
			for ident, object := range p.info.Uses {
				if from <= ident.Pos() && ident.Pos() < to && object == p.info.Defs[declared] && p.b.free[ident.Name] == nil {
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
	between := p.b.Text[p.b.offsetOf(first.End()):p.b.offsetOf(again.Pos())]
	return !isAlike && !paragraphBreak.MatchString(between) && isUsedIn(first.End(), again.Pos())
}
