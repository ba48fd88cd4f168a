package comments

import (
	"go/ast"
	"go/parser"
	"go/token"

	"docproof.invalid/analyzer/astutil"
	"docproof.invalid/analyzer/lists"
)

// A Name identifies a declared name within a file. Export data gives an object's line, but not its column.
type Name struct {
	Name string
	Line int
}

// ByName returns the text of the comment on each name of a file, including fields and interface methods.
func ByName(path string) map[Name]string {
	texts := map[Name]string{}
	visitNames(path, func(name Name, doc *ast.CommentGroup, _ ast.Node) { texts[name] = doc.Text() })
	return texts
}

// visitNames visits each comment on each name of a file. A group's comment comes first, so that a name's own can
// replace it.
func visitNames(path string, visit func(name Name, doc *ast.CommentGroup, declaration ast.Node)) {
	files := token.NewFileSet()
	file, _ := parser.ParseFile(files, path, nil, parser.ParseComments|parser.SkipObjectResolution)
	if file == nil {
		return
	}
	each := func(declaration ast.Node, names []*ast.Ident, docs ...*ast.CommentGroup) {
		for _, doc := range lists.Filter(docs, func(doc *ast.CommentGroup) bool { return doc != nil }) {
			for _, name := range names {
				visit(Name{name.Name, files.Position(name.Pos()).Line}, doc, declaration)
			}
		}
	}
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncDecl:
			each(node, []*ast.Ident{node.Name}, node.Doc)
			return false
		case *ast.GenDecl:
			for _, spec := range node.Specs {
				each(spec, astutil.NamesOfSpec(spec), node.Doc)
			}
		case *ast.TypeSpec:
			each(node, astutil.NamesOfSpec(node), node.Doc)
		case *ast.ValueSpec:
			each(node, node.Names, node.Comment, node.Doc)
		case *ast.Field:
			each(node, node.Names, node.Comment, node.Doc)
		}
		return true
	})
}
