package main

import (
	"bytes"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// A block or the prose uses something of the libraries that is marked Deprecated.
var _ = register("deprecated", func(p *pass) (found []finding) {
	reported := map[types.Object]bool{}
	ast.Inspect(p.b.file, func(node ast.Node) bool {
		if ident, ok := node.(*ast.Ident); ok && !reported[p.info.Uses[ident]] && !p.meanings[ident.Name].isWeak {
			reported[p.info.Uses[ident]] = true
			found = append(found, p.deprecated(p.info.Uses[ident], p.b.offsetOf(ident.Pos()), p.b.Describes)...)
		}
		return true
	})
	return found
})

var _ = registerForProse("deprecated", func(p *page, m mention) (found []finding) {
	for _, c := range m.chains() {
		if all := p.lookUps(c); m.Kind == "code" && len(all) == 1 && all[0].missing == nil {
			found = append(found, p.deprecated(all[0].found, c.names.last().start, m.Describes)...)
		}
	}
	return found
})

// deprecated spares the comments of what is deprecated itself.
func (p *page) deprecated(object types.Object, offset int, describes string) []finding {
	subject, owner := p.described(describes)
	note := p.deprecationOf(object)
	if note == "" || p.deprecationOf(subject) != "" || owner != nil && namedOf(owner) != nil && p.deprecationOf(namedOf(owner)) != "" {
		return nil
	}
	return []finding{finding{offset: offset, message: object.Name() + " is deprecated", hint: note, name: object.Name()}.certain().advice()}
}

// deprecationOf reads the source, since export data has positions and no comments.
func (p *page) deprecationOf(object types.Object) string {
	if object == nil || !p.isLibrary(object.Pkg()) {
		return ""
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
func deprecationsIn(path string) map[int]string {
	notes, files := map[int]string{}, token.NewFileSet()
	text, _ := os.ReadFile(path)
	if !bytes.Contains(text, []byte("Deprecated: ")) {
		return notes
	}
	file, _ := parser.ParseFile(files, path, text, parser.ParseComments|parser.SkipObjectResolution)
	note := func(doc *ast.CommentGroup, names ...*ast.Ident) {
		if match := deprecationNote.FindStringSubmatch(doc.Text()); match != nil {
			for _, name := range names {
				notes[files.Position(name.Pos()).Line] = strings.Join(strings.Fields(match[1]), " ")
			}
		}
	}
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncDecl:
			note(node.Doc, node.Name)
			return false
		case *ast.GenDecl:
			for _, spec := range node.Specs {
				note(node.Doc, namesOfSpec(spec)...)
			}
		case *ast.TypeSpec:
			note(node.Doc, node.Name)
		case *ast.ValueSpec:
			note(node.Doc, node.Names...)
		case *ast.Field:
			note(node.Doc, node.Names...)
		}
		return true
	})
	return notes
}
