package comments

import (
	"bytes"
	"go/ast"
	"go/types"
	"os"
	"regexp"
	"strings"

	"docproof.invalid/analyzer/lists"
)

// A Deprecation is what a doc comment says about a deprecated name.
type Deprecation struct {
	Note      string // Note is the "Deprecated:" paragraph. It is empty if the name is not deprecated.
	InlinedAs string // InlinedAs is the name to write instead, if //go:fix inline amounts to a rename.
}

var deprecationNote = regexp.MustCompile(`(?s)(?:^|\n)(Deprecated: .*?)(?:\n\n|$)`)

// DeprecationsIn returns a file's deprecation notes by the lines of the names that they are on.
func DeprecationsIn(path string) map[int]Deprecation {
	notes := map[int]Deprecation{}
	if text, _ := os.ReadFile(path); bytes.Contains(text, []byte("Deprecated: ")) {
		visitNames(path, func(name Name, doc *ast.CommentGroup, declaration ast.Node) {
			if note := DeprecationNote(doc.Text()); note != "" {
				notes[name.Line] = Deprecation{note, inlinedAs(doc, declaration)}
			}
		})
	}
	return notes
}

// DeprecationNote returns the "Deprecated:" paragraph of a doc comment on one line, or "".
func DeprecationNote(comment string) string {
	if match := deprecationNote.FindStringSubmatch(comment); match != nil {
		return strings.Join(strings.Fields(match[1]), " ")
	}
	return ""
}

// inlinedAs returns the name that replaces a declaration marked //go:fix inline, if inlining amounts to a rename.
func inlinedAs(doc *ast.CommentGroup, declaration ast.Node) string {
	if !lists.Any(doc.List, func(line *ast.Comment) bool { return strings.TrimSpace(line.Text) == "//go:fix inline" }) {
		return ""
	}
	var meant ast.Expr
	switch declaration := declaration.(type) {
	case *ast.TypeSpec:
		meant = declaration.Type
	case *ast.ValueSpec:
		meant = append(declaration.Values, nil)[0]
	case *ast.FuncDecl:
		meant = forwardedTo(declaration)
	}
	if name, ok := meant.(*ast.Ident); ok {
		return name.Name
	}
	return ""
}

// forwardedTo returns the function, or the receiver's method, to which a function only passes on its parameters.
func forwardedTo(function *ast.FuncDecl) ast.Expr {
	var call *ast.CallExpr
	ast.Inspect(function, func(node ast.Node) bool {
		if found, ok := node.(*ast.CallExpr); ok && call == nil {
			call = found
		}
		return true
	})
	var parameters []string
	for _, field := range function.Type.Params.List {
		parameters = append(parameters, lists.Map(field.Names, (*ast.Ident).String)...)
	}
	if call == nil || len(function.Body.List) != 1 || call.End() != function.Body.List[0].End() ||
		strings.Join(lists.Map(call.Args, types.ExprString), ",") != strings.Join(parameters, ",") {
		return nil
	}
	if function.Recv == nil {
		return call.Fun
	}
	method, ok := call.Fun.(*ast.SelectorExpr)
	if ok && lists.Any(function.Recv.List[0].Names, func(receiver *ast.Ident) bool {
		return receiver.Name == types.ExprString(method.X)
	}) {
		return method.Sel
	}
	return nil
}
