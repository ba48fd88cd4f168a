// Comments reads doc comments. It takes the texts of some Go files from the JSON file that
// its argument names, and prints the comments of each; src/go/doc-comments.ts describes them.
package main

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"regexp"
	"strings"
)

func main() {
	var texts []string
	data, err := os.ReadFile(os.Args[len(os.Args)-1])
	if err == nil {
		err = json.Unmarshal(data, &texts)
	}
	files := make([][]docComment, len(texts))
	for i, text := range texts {
		files[i] = commentsIn(text)
	}
	if err == nil {
		err = json.NewEncoder(os.Stdout).Encode(files)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

var unexported = regexp.MustCompile(`(^|\.)[^\p{Lu}]`)

// commentsIn reads as far as the file parses. That it does not is for the compiler to say.
func commentsIn(text string) []docComment {
	found, files := []docComment{}, token.NewFileSet()
	file, _ := parser.ParseFile(files, "", text, parser.ParseComments|parser.SkipObjectResolution)
	add := func(doc *ast.CommentGroup, describes string, isOfOne bool) {
		if doc != nil {
			comment := read(linesOf(doc, files), describes, isOfOne)
			// Of a command, only the package's comment is shown.
			isExported := !unexported.MatchString(describes)
			comment.IsShown = describes == "" || isExported && file.Name.Name != "main"
			found = append(found, comment)
		}
	}
	if file == nil || strings.HasSuffix(file.Name.Name, "_test") {
		return found
	}
	add(file.Doc, "", false)
	for _, decl := range file.Decls {
		visitDeclaration(decl, add)
	}
	return found
}

// A visitor takes the name as "Name" or "Type.Member", and whether the comment is on that one alone.
type visitor func(doc *ast.CommentGroup, describes string, isOfOne bool)

func visitDeclaration(decl ast.Decl, visit visitor) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		visit(decl.Doc, strings.TrimPrefix(receiverOf(decl)+"."+decl.Name.Name, "."), true)
	case *ast.GenDecl:
		shared := decl.Doc
		for _, spec := range decl.Specs {
			doc, names := partsOf(spec)
			if len(names) == 0 {
				continue
			}
			visit(shared, names[0].Name, len(decl.Specs) == 1 && len(names) == 1)
			visit(doc, names[0].Name, len(names) == 1)
			visitMembers(spec, visit)
			shared = nil
		}
	}
}

func partsOf(spec ast.Spec) (*ast.CommentGroup, []*ast.Ident) {
	switch spec := spec.(type) {
	case *ast.TypeSpec:
		return spec.Doc, []*ast.Ident{spec.Name}
	case *ast.ValueSpec:
		return spec.Doc, spec.Names
	}
	return nil, nil
}

func visitMembers(spec ast.Spec, visit visitor) {
	named, ok := spec.(*ast.TypeSpec)
	if !ok {
		return
	}
	members := &ast.FieldList{}
	switch t := named.Type.(type) {
	case *ast.StructType:
		members = t.Fields
	case *ast.InterfaceType:
		members = t.Methods
	}
	for _, field := range members.List {
		if len(field.Names) > 0 {
			visit(field.Doc, named.Name.Name+"."+field.Names[0].Name, len(field.Names) == 1)
		}
	}
}

// receiverOf gives the first name in a method's receiver type, which is without its pointer and type parameters.
func receiverOf(decl *ast.FuncDecl) (name string) {
	if decl.Recv != nil && len(decl.Recv.List) > 0 {
		ast.Inspect(decl.Recv.List[0].Type, func(node ast.Node) bool {
			if ident, ok := node.(*ast.Ident); ok && name == "" {
				name = ident.Name
			}
			return true
		})
	}
	return name
}
