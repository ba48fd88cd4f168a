// Package comments reads the doc comments of Go source: their paragraphs, code and links with their positions, and
// what they say about deprecation. It also lists the declarations that they are on. It needs only syntax, so it works on
// code that does not compile.
package comments

import (
	"go/ast"
	"go/parser"
	"go/token"
	"regexp"
	"strings"

	"docproof.invalid/analyzer/astutil"
)

// A Comment is a doc comment. The type DocComment in src/go/doc-comments.ts describes its fields.
type Comment struct {
	Describes string   `json:"describes"`
	IsOfOne   bool     `json:"isOfOne"`
	IsShown   bool     `json:"isShown"`
	Ignores   []string `json:"ignores,omitempty"`
	Parts     []part   `json:"parts"`
}

var unexported = regexp.MustCompile(`(^|\.)[^\p{Lu}]`)

// Parse returns the doc comments of a Go file, as far as it parses. Syntax errors are left for the compiler to report.
func Parse(text string) []Comment {
	found, files := []Comment{}, token.NewFileSet()
	file, _ := parser.ParseFile(files, "", text, parser.ParseComments|parser.SkipObjectResolution)
	if file == nil || strings.HasSuffix(file.Name.Name, "_test") {
		return found
	}
	add := func(doc *ast.CommentGroup, describes string, isOfOne bool) {
		if doc != nil {
			c := parseParts(linesOf(doc, files))
			// For a command, pkg.go.dev shows only the package's comment.
			c.IsShown = describes == "" || !unexported.MatchString(describes) && file.Name.Name != "main"
			c.Describes, c.IsOfOne = describes, isOfOne
			found = append(found, c)
		}
	}
	add(file.Doc, "", false)
	for _, d := range astutil.Declarations(file) {
		group, isGroup := d.Node.(*ast.GenDecl)
		if !isGroup {
			add(d.Node.(*ast.FuncDecl).Doc, d.Name, true)
			continue
		}
		// A comment on several names is given once, with the first of them.
		names := astutil.NamesOfSpec(d.Spec)
		if d.Ident != names[0] {
			continue
		}
		if d.Spec == group.Specs[0] {
			add(group.Doc, d.Name, len(group.Specs) == 1 && len(names) == 1)
		}
		add(docOfSpec(d.Spec), d.Name, len(names) == 1)
		if spec, ok := d.Spec.(*ast.TypeSpec); ok {
			for _, field := range astutil.NamedMembers(spec) {
				add(field.Doc, d.Name+"."+field.Names[0].Name, len(field.Names) == 1)
			}
		}
	}
	return found
}
