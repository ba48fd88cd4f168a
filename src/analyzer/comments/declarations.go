package comments

import (
	"go/ast"
	"go/parser"
	"go/token"
	"strings"

	"docproof.invalid/analyzer/astutil"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/source"
)

// A Declaration is an exported name of a file. The type of that name in src/history/declarations.ts describes the fields.
type Declaration struct {
	Name        string `json:"name"`
	Kind        string `json:"kind"`
	Signature   string `json:"signature"`
	Body        string `json:"body"`
	Doc         string `json:"doc"`
	Deprecation string `json:"deprecation,omitempty"`
	Follows     string `json:"follows,omitempty"`
}

// Declarations lists the exported names of a file with their code and comments, so that two revisions of it can be
// compared. It lists none for a command, which nobody can import.
func Declarations(text string) []Declaration {
	found, files, previous := []Declaration{}, token.NewFileSet(), ""
	file, _ := parser.ParseFile(files, "", text, parser.ParseComments|parser.SkipObjectResolution)
	if file == nil || file.Name.Name == "main" {
		return found
	}
	code := []byte(text)
	offset := func(pos token.Pos) int { return lists.Clamp(int(pos)-1, len(code)) }
	_, all := source.Scan(text)
	for _, c := range all {
		copy(code[c.Start:c.End], strings.Repeat(" ", c.End-c.Start))
	}
	between := func(from, to token.Pos) string {
		return strings.Join(strings.Fields(string(code[lists.Clamp(offset(from), offset(to)):offset(to)])), " ")
	}
	add := func(name, kind string, doc *ast.CommentGroup, names []*ast.Ident, body, end token.Pos) {
		if token.IsExported(astutil.LastPart(name)) {
			signature, comment := between(names[len(names)-1].End(), body), doc.Text()
			found = append(found, Declaration{name, kind, signature, between(body, end), comment, DeprecationNote(comment), previous})
		}
		previous = astutil.LastPart(name)
	}
	for _, d := range astutil.Declarations(file) {
		if function, ok := d.Node.(*ast.FuncDecl); ok {
			kind := "function"
			if d.Receiver != "" {
				kind = "method"
			}
			add(d.Name, kind, function.Doc, []*ast.Ident{d.Ident}, function.Type.End(), function.End())
			continue
		}
		kind, body, members := "value", d.Spec.End(), []*ast.Field(nil)
		doc := d.Node.(*ast.GenDecl).Doc
		if d.Node.(*ast.GenDecl).Lparen.IsValid() {
			doc = docOfSpec(d.Spec)
		}
		if spec, ok := d.Spec.(*ast.TypeSpec); ok {
			if kind, members = "type", astutil.NamedMembers(spec); astutil.MembersOf(spec.Type) != nil {
				body = astutil.MembersOf(spec.Type).Opening
			}
		}
		add(d.Name, kind, doc, astutil.NamesOfSpec(d.Spec), body, d.Spec.End())
		for _, field := range members {
			kind = "field"
			if _, ok := d.Spec.(*ast.TypeSpec).Type.(*ast.InterfaceType); ok {
				kind = "method"
			}
			for _, name := range field.Names {
				add(d.Name+"."+name.Name, kind, field.Doc, field.Names, field.End(), field.End())
			}
		}
	}
	return found
}

func docOfSpec(spec ast.Spec) *ast.CommentGroup {
	if value, ok := spec.(*ast.ValueSpec); ok {
		return value.Doc
	}
	return spec.(*ast.TypeSpec).Doc
}
