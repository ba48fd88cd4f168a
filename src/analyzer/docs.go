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
		s.docComments[file] = map[nameOnLine]string{}
		visitDocComments(file, func(name nameOnLine, doc *ast.CommentGroup, _ ast.Node) { s.docComments[file][name] = doc.Text() })
	}
	return s.docComments[file][nameOnLine{object.Name(), at.Line}]
}

type nameOnLine struct {
	name string
	line int
}

// visitDocComments gives each name that has one. A group's comment comes before those of its names.
func visitDocComments(path string, visit func(name nameOnLine, doc *ast.CommentGroup, declaration ast.Node)) {
	files := token.NewFileSet()
	file, _ := parser.ParseFile(files, path, nil, parser.ParseComments|parser.SkipObjectResolution)
	if file == nil {
		return
	}
	each := func(declaration ast.Node, names []*ast.Ident, docs ...*ast.CommentGroup) {
		for _, doc := range filter(docs, func(doc *ast.CommentGroup) bool { return doc != nil }) {
			for _, name := range names {
				visit(nameOnLine{name.Name, files.Position(name.Pos()).Line}, doc, declaration)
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
	spell := func(t types.Type) string { return withoutFields(t, qualifier) }
	owner, member, isMember := strings.Cut(name, ".")
	switch object := object.(type) {
	case *types.Func:
		var text bytes.Buffer
		types.WriteSignature(&text, object.Type().(*types.Signature), qualifier)
		if !isMember {
			return "func " + name + text.String()
		}
		receiver := exported(pkg, owner).Type()
		return "func (" + receiverOf(receiver, member) + owner + parametersOf(receiver) + ") " + member + text.String()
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

// withoutFields spells a type without the fields of a struct that has no name, which may be unexported or hidden.
func withoutFields(t types.Type, qualifier types.Qualifier) string {
	text := types.TypeString(t, qualifier)
	switch t := t.(type) {
	case *types.Struct:
		if t.NumFields() > 0 {
			return "struct{…}"
		}
	case interface{ Elem() types.Type }:
		return strings.Replace(text, types.TypeString(t.Elem(), qualifier), withoutFields(t.Elem(), qualifier), 1)
	}
	return text
}

func parametersOf(t types.Type) string {
	named, ok := t.(*types.Named)
	if !ok || named.TypeParams().Len() == 0 {
		return ""
	}
	var names []string
	for i := 0; i < named.TypeParams().Len(); i++ {
		names = append(names, named.TypeParams().At(i).Obj().Name())
	}
	return "[" + strings.Join(names, ", ") + "]"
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
