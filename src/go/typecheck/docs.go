package main

import (
	"bytes"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"strings"
)

// docOf says what a package's documentation does of a name, which is Name or Type.Member.
func (s *site) docOf(pkg *types.Package, name string, object types.Object) nameDoc {
	comment := s.commentOn(object)
	first, _, _ := strings.Cut(comment, "\n\n")
	doc := nameDoc{
		Package: pkg.Path(), Name: name, Signature: signatureOf(pkg, name, object),
		Summary: strings.Join(strings.Fields(first), " "), Deprecation: deprecationIn(comment),
	}
	if doc.Summary == doc.Deprecation {
		doc.Summary = ""
	}
	_, doc.IsProjects = s.projectModuleOf(pkg.Path())
	if module := s.listed[pkg.Path()].Module; module != nil && module.Replace == nil && !doc.IsProjects {
		doc.Version = module.Version
	}
	return doc
}

// commentOn reads the source, since export data has positions and no comments.
func (s *site) commentOn(object types.Object) string {
	if object.Pkg() == nil {
		return ""
	}
	at := s.fset.Position(object.Pos())
	file := filepath.Join(s.listed[object.Pkg().Path()].Dir, filepath.Base(at.Filename))
	if s.docComments[file] == nil {
		s.docComments[file] = map[int]string{}
		visitDocComments(file, func(line int, doc *ast.CommentGroup, _ ast.Node) { s.docComments[file][line] = doc.Text() })
	}
	return s.docComments[file][at.Line]
}

// visitDocComments gives the line of each name that has one. A group's comment comes before those of its names.
func visitDocComments(path string, visit func(line int, doc *ast.CommentGroup, declaration ast.Node)) {
	files := token.NewFileSet()
	file, _ := parser.ParseFile(files, path, nil, parser.ParseComments|parser.SkipObjectResolution)
	if file == nil {
		return
	}
	each := func(declaration ast.Node, names []*ast.Ident, docs ...*ast.CommentGroup) {
		for _, doc := range filter(docs, func(doc *ast.CommentGroup) bool { return doc != nil }) {
			for _, name := range names {
				visit(files.Position(name.Pos()).Line, doc, declaration)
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
				each(spec, namesOfSpec(spec), node.Doc)
			}
		case *ast.TypeSpec:
			each(node, namesOfSpec(node), node.Doc)
		case *ast.ValueSpec:
			each(node, node.Names, node.Comment, node.Doc)
		case *ast.Field:
			each(node, node.Names, node.Comment, node.Doc)
		}
		return true
	})
}

// signatureOf leaves out the members of a struct or an interface, which have signatures of their own.
func signatureOf(pkg *types.Package, name string, object types.Object) string {
	qualifier := func(other *types.Package) string {
		if other == pkg {
			return ""
		}
		return other.Name()
	}
	spell := func(t types.Type) string { return types.TypeString(t, qualifier) }
	owner, member, isMember := strings.Cut(name, ".")
	switch object := object.(type) {
	case *types.Func:
		var text bytes.Buffer
		types.WriteSignature(&text, object.Type().(*types.Signature), qualifier)
		if !isMember {
			return "func " + name + text.String()
		}
		return "func (" + receiverOf(exported(pkg, owner).Type(), member) + owner + ") " + member + text.String()
	case *types.Const:
		value := object.Val().String()
		if object.Val().Kind() == constant.Int {
			value = object.Val().ExactString()
		}
		if basic, ok := object.Type().(*types.Basic); ok && basic.Info()&types.IsUntyped != 0 {
			return "const " + name + " = " + value
		}
		return "const " + name + " " + spell(object.Type()) + " = " + value
	case *types.TypeName:
		if object.IsAlias() {
			return "type " + name + " = " + spell(unalias(object.Type()))
		}
		if kind := kindWithMembers(object.Type()); kind != "" {
			return "type " + spell(object.Type()) + " " + kind
		}
		return "type " + spell(object.Type()) + " " + spell(object.Type().Underlying())
	}
	if isMember {
		return "field " + name + " " + spell(object.Type())
	}
	return "var " + name + " " + spell(object.Type())
}

// receiverOf gives "*" for a method that only a pointer has.
func receiverOf(t types.Type, method string) string {
	if found, _, _ := types.LookupFieldOrMethod(t, false, nil, method); found == nil {
		return "*"
	}
	return ""
}

func kindWithMembers(t types.Type) string {
	switch underlying := t.Underlying().(type) {
	case *types.Struct:
		return "struct"
	case *types.Interface:
		if underlying.IsMethodSet() {
			return "interface"
		}
	}
	return ""
}
