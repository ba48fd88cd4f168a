package main

import (
	"go/ast"
	"go/types"
	"regexp"
	"strings"
)

// tidyings take from go/types' messages what means nothing on the page. One that does not match does no harm.
var tidyings = []struct {
	pattern     *regexp.Regexp
	replacement string
}{
	{regexp.MustCompile(`"?` + regexp.QuoteMeta(localPath) + `"?\.`), ""},
	{regexp.MustCompile(`\b` + hole + `(entries|main)?\b`), "…"},
	{regexp.MustCompile(` \((declared at )?\S*\d+:\d+\)| at \S*\d+:\d+`), ""},
	{regexp.MustCompile(`^cannot use \(func\(.*? literal\) \(value of type (func.*)\) as `), "cannot use $1 as "},
}

// explain puts an error on one line, and gives the true signature for a wrong call.
func (p *pass) explain(e types.Error, path []ast.Node) finding {
	text := e.Msg
	for _, t := range tidyings {
		text = t.pattern.ReplaceAllString(text, t.replacement)
	}
	message, details, _ := strings.Cut(text, "\n")
	m := p.b.findingAt(e.Pos, message, strings.Join(strings.Fields(strings.ReplaceAll(details, "\n", ", ")), " "))
	if call := callAtFault(e, path); call != nil {
		if callee := p.calleeOf(call); callee != nil {
			return p.aboutCall(m, callee)
		}
	}
	return m
}

// aboutCall gives the true signature. Texts about the language call made-up functions, and real ones loosely, so a wrong
// call of the standard library is certain only where nothing is made up.
func (p *pass) aboutCall(f finding, callee *types.Func) finding {
	f.hint, f.subject = signatureHint(callee), p.nameOfObject(callee)
	f.isCertain = callee.Pkg() != p.pkg && (p.isLibrary(callee.Pkg()) || len(p.unknownNames()) == 0)
	return f
}

// callAtFault gives the call whose argument or results an error is about, or nil.
func callAtFault(e types.Error, path []ast.Node) (found *ast.CallExpr) {
	code := codeOf(e)
	if assignment, ok := innermost[*ast.AssignStmt](path); ok && code == wrongAssignCount {
		found, _ = assignment.Rhs[0].(*ast.CallExpr)
		return found
	}
	isAboutResults := code == tooManyValues || code == wrongResultCount
	for _, node := range path {
		call, ok := node.(*ast.CallExpr)
		switch _, isStatement := node.(ast.Stmt); {
		case isStatement:
			return found
		case !ok:
		case call.Rparen == e.Pos || !isAboutResults && some(call.Args, func(arg ast.Expr) bool { return arg.Pos() == e.Pos }):
			return call
		case call.Pos() == e.Pos || code == cannotInferTypeArgs && found == nil:
			found = call
		}
	}
	return found
}

func signatureHint(object types.Object) string { return "It is declared as " + describe(object) }
