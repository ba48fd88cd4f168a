package typecheck

import (
	"go/ast"
	"go/token"

	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/resolve"
	"docproof.invalid/analyzer/source"
)

// Accepts reports whether the edits add neither an error nor an unknown name to the block. Rules use it to try a fix
// before they offer it.
func (r *Result) Accepts(edits ...source.Edit) bool {
	other, unknown := r.after(edits...), r.UnknownNames()
	return other != nil && other.errorCount() <= r.errorCount() &&
		!lists.Any(other.UnknownNames(), func(name string) bool { return !lists.Contains(unknown, name) })
}

// errorCount counts the errors that no fragment may have, whatever its free names refer to.
func (r *Result) errorCount() int {
	wrong := lists.Filter(r.OtherErrors, func(e Error) bool { return !r.IsNormal(e) })
	return len(r.MissingNames) + len(r.MissingMembers) + len(wrong) + len(r.BadCalls()) + len(r.Scope.Differences)
}

// FitsAfter reports whether an identifier resolves after the edits, and its statement gains no type error. Names that
// are missing further on do not count, because they get diagnostics of their own.
func (r *Result) FitsAfter(ident *ast.Ident, edits []source.Edit) bool {
	other, offset := r.after(edits...), r.Block.OffsetOf(ident.Pos())
	if other == nil {
		return false
	}
	moved := offset
	for _, e := range lists.Filter(edits, func(e source.Edit) bool { return e.At < offset }) {
		moved += len(e.Text) - e.Length
	}
	isThere := func(e Error) bool { return other.Block.OffsetOf(e.Pos) == moved }
	isUnknown := lists.Any(other.Undeclared, func(name *ast.Ident) bool { return other.Block.OffsetOf(name.Pos()) == moved })
	return !isUnknown && !lists.Any(other.MissingNames, isThere) && !lists.Any(other.MissingMembers, isThere) &&
		other.typeErrorsAround(moved) <= r.typeErrorsAround(offset)
}

// Recheck checks another text as if it stood in the block's place. It returns nil if that does not parse.
func (r *Result) Recheck(input fragment.Input) *Result {
	b := r.Block.WithText(r.Packages.Fset, input)
	if b.File == nil {
		return nil
	}
	return Check(r.Page.NewScope(b, resolve.Options{SecondChoiceFor: r.Scope.SecondChoiceFor}))
}

// Without checks the block again with more of its free names left unknown.
func (r *Result) Without(names []string) *Result {
	return Check(r.Page.NewScope(r.Block, resolve.Options{Withheld: names, SecondChoiceFor: r.Scope.SecondChoiceFor}))
}

func (r *Result) after(edits ...source.Edit) *Result {
	input := r.Block.Input
	input.Text = source.Apply(input.Text, edits...)
	return r.Recheck(input)
}

// typeErrorsAround counts the type errors in the innermost statement at an offset.
func (r *Result) typeErrorsAround(offset int) int {
	var statement source.Span
	ast.Inspect(r.Block.File, func(node ast.Node) bool {
		switch node.(type) {
		case *ast.BlockStmt:
		case ast.Stmt, ast.Spec:
			if r.Block.SpanOf(node).Contains(offset) {
				statement = r.Block.SpanOf(node)
			}
		}
		return true
	})
	all := lists.Map(r.TypeErrors(), func(e Error) token.Pos { return e.Pos })
	all = append(all, lists.Map(r.BadCalls(), func(bad BadCall) token.Pos { return bad.Pos })...)
	return len(lists.Filter(all, func(pos token.Pos) bool { return statement.Contains(r.Block.OffsetOf(pos)) }))
}
