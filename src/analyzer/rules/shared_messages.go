package rules

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"strings"

	"docproof.invalid/analyzer/analysis"
	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/load"
	"docproof.invalid/analyzer/source"
	"docproof.invalid/analyzer/spell"
	"docproof.invalid/analyzer/typecheck"
	"docproof.invalid/analyzer/typeutil"
)

// rewrites take out of the messages of go/types what means nothing on the page: the names of added code, and positions
// in the assembled file. If another release of Go words a message differently, it is only left as it is.
var rewrites = []struct {
	pattern     *regexp.Regexp
	replacement string
}{
	{regexp.MustCompile(`"?` + regexp.QuoteMeta(typeutil.LocalPath) + `"?\.`), ""},
	{regexp.MustCompile(`\b` + fragment.Hole + `(entries|main)?\b`), "…"},
	{regexp.MustCompile(` \((declared at )?\S*\d+:\d+\)| at \S*\d+:\d+`), ""},
	{regexp.MustCompile(`^cannot use \(func\(.*? literal\) \(value of type (func.*)\) as `), "cannot use $1 as "},
}

func rewrite(text string) string {
	for _, r := range rewrites {
		text = r.pattern.ReplaceAllString(text, r.replacement)
	}
	return text
}

// fromTypeError returns an error of go/types as a diagnostic. Any lines after its first become the help.
func fromTypeError(p *analysis.Pass, e typecheck.Error) analysis.Diagnostic {
	message, details, _ := strings.Cut(rewrite(e.Msg), "\n")
	help := strings.Join(strings.Fields(strings.ReplaceAll(details, "\n", ", ")), " ")
	return p.Diagnostic(e.Pos, subjectOf(p, offendingNode(e)), message, help)
}

// offendingNode returns the expression that an error of go/types is about, or else the innermost node at the error.
func offendingNode(e typecheck.Error) ast.Node {
	start, end := typeutil.ExtentOf(e.Error)
	for _, node := range e.Path {
		if _, isExpression := node.(ast.Expr); isExpression && node.Pos() == start && node.End() == end {
			return node
		}
	}
	return e.Path[0]
}

// maxSubject is the number of characters to which code is cut when it is the subject of a diagnostic.
const maxSubject = 80

// subjectOf returns code as the subject of a diagnostic. It is spaced as go/types prints it, so that reformatting a
// page keeps the subject. It ends before the first brace, since releases of Go print what is in braces differently.
func subjectOf(p *analysis.Pass, node ast.Node) string {
	written := p.Block.TextOf(node)
	code, _ := source.Scan(written)
	braces := lists.Filter(code, func(l source.Token) bool { return l.Is(token.LBRACE) })
	if call, ok := node.(*ast.CallExpr); ok && len(braces) > 0 {
		return subjectOf(p, call.Fun)
	} else if len(braces) > 0 && braces[0].Start > 0 {
		written = written[:braces[0].Start]
	} else if expr, ok := node.(ast.Expr); ok && len(braces) == 0 {
		written = rewrite(types.ExprString(expr))
	}
	subject := []rune(strings.Join(strings.Fields(written), " "))
	return string(subject[:lists.Clamp(maxSubject, len(subject))])
}

// declaredAs returns the help that shows an object's real declaration.
func declaredAs(object types.Object) string {
	return "It is declared as " + types.ObjectString(object, typeutil.ByPackageName)
}

// undefinedName returns the diagnostic for an identifier that nothing declares, in the compiler's words.
func undefinedName(p *analysis.Pass, ident *ast.Ident, help string) analysis.Diagnostic {
	diag := p.Diagnostic(ident.Pos(), ident.Name, "undefined: "+ident.Name, help)
	diag.Name = ident.Name
	return diag
}

// missingPackage describes a package that the project or the standard library should have, and reports whether the
// path is such a one. It also returns the nearest path that exists, or "".
func missingPackage(packages *load.Catalog, path string) (diag analysis.Diagnostic, nearest string, isMissing bool) {
	provider := packages.MissingFrom(path)
	if provider == "" {
		return diag, "", false
	}
	if nearest = spell.Nearest(path, lists.SortedKeys(packages.Libraries)); provider == load.StandardLibrary {
		nearest = spell.Nearest(path, lists.SortedKeys(packages.Standard))
	}
	message := "package " + path + " is not in " + provider
	return analysis.Diagnostic{Subject: path, Name: path, Message: message, Help: spell.DidYouMean(nearest)}, nearest, true
}
