package main

import "go/ast"

// A function literal must return something and does not, though nothing of it is left out.
var _ = register("missing-return", func(p *pass) (found []finding) {
	for _, d := range p.others {
		literal, ok := innermost[*ast.FuncLit](d.path)
		if ok && !p.isStrict() && codeOf(d.Error) == missingReturn && literal.Body.Rbrace == d.Pos && p.b.showsAllOf(literal.Body) {
			found = append(found, p.b.findingAt(d.Pos, "missing return", "Add it, or write // ... for what is left out."))
		}
	}
	return found
})

// showsAllOf takes a comment below the last statement for code that is left out.
func (b *block) showsAllOf(body *ast.BlockStmt) bool {
	if len(body.List) == 0 || b.LeavesOut || b.elides(b.spanOf(body)) {
		return false
	}
	last := body.List[len(body.List)-1]
	below := span{lineAround(b.Text, b.offsetOf(last.End())).end, b.offsetOf(body.Rbrace)}
	return !some(b.comments, func(comment lexeme) bool { return below.holds(comment.start) })
}
