package main

import (
	"bytes"
	"go/ast"
	"go/types"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

type deprecation struct {
	note      string
	inlinedAs string // the name to write in its place, if //go:fix inline comes to no more than that
}

// deprecationOf reads the source, since export data has positions and no comments.
func (p *page) deprecationOf(object types.Object) deprecation {
	if object == nil || !p.isLibrary(object.Pkg()) {
		return deprecation{}
	}
	at := p.fset.Position(object.Pos())
	file := filepath.Join(p.libraries[object.Pkg().Path()].Dir, filepath.Base(at.Filename))
	if p.deprecations[file] == nil {
		p.deprecations[file] = deprecationsIn(file)
	}
	return p.deprecations[file][at.Line]
}

var deprecationNote = regexp.MustCompile(`(?s)(?:^|\n)(Deprecated: .*?)(?:\n\n|$)`)

// deprecationsIn gives the notes by the lines of the names that they are on.
func deprecationsIn(path string) map[int]deprecation {
	notes := map[int]deprecation{}
	if text, _ := os.ReadFile(path); bytes.Contains(text, []byte("Deprecated: ")) {
		visitDocComments(path, func(name nameOnLine, doc *ast.CommentGroup, declaration ast.Node) {
			if note := deprecationIn(doc.Text()); note != "" {
				notes[name.line] = deprecation{note, inlinedAs(doc, declaration)}
			}
		})
	}
	return notes
}

func deprecationIn(comment string) string {
	if match := deprecationNote.FindStringSubmatch(comment); match != nil {
		return strings.Join(strings.Fields(match[1]), " ")
	}
	return ""
}

func inlinedAs(doc *ast.CommentGroup, declaration ast.Node) string {
	if !some(doc.List, func(line *ast.Comment) bool { return strings.TrimSpace(line.Text) == "//go:fix inline" }) {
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

// forwardedTo gives the function, or the receiver's method, to which a body only hands on its parameters.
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
		parameters = append(parameters, mapped(field.Names, (*ast.Ident).String)...)
	}
	if call == nil || len(function.Body.List) != 1 || call.End() != function.Body.List[0].End() ||
		strings.Join(mapped(call.Args, types.ExprString), ",") != strings.Join(parameters, ",") {
		return nil
	}
	if function.Recv == nil {
		return call.Fun
	}
	method, ok := call.Fun.(*ast.SelectorExpr)
	if ok && some(function.Recv.List[0].Names, func(receiver *ast.Ident) bool { return receiver.Name == types.ExprString(method.X) }) {
		return method.Sel
	}
	return nil
}
