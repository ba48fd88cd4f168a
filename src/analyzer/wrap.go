package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"regexp"
	"sort"
	"strings"
)

// outputMarker is go/doc's.
var outputMarker = regexp.MustCompile(`(?i)^/[/*][[:space:]]*(unordered )?output:`)

// wrapped makes a program of a fragment that has an Output comment and needs nothing of other blocks.
func (p *pass) wrapped() []sourceFile {
	b := p.b
	outputs := filter(b.comments, func(comment lexeme) bool { return outputMarker.MatchString(comment.text) })
	entry, ok := p.entryPoint()
	if len(outputs) == 0 || !ok {
		return nil
	}
	edits := p.completions()
	if entry == wrapperName {
		edits = append(edits, edit{strings.LastIndex(string(b.source.text), wrapperName), len(wrapperName), "main"})
	} else if entry != "main" {
		edits = append(edits, edit{at: len(b.source.text), text: "func main() { " + entry + "() }\n"})
	}
	return []sourceFile{{"main.go", b.applyEdits(edits, "main.go"), b.index}}
}

// entryPoint names the function to run, if the block needs nothing of others.
func (p *pass) entryPoint() (string, bool) {
	if len(p.namesOf(aVariable))+len(p.borrowed) > 0 {
		return "", false
	}
	return p.b.entryPoint()
}

func (b *block) entryPoint() (string, bool) {
	isExcerpt := some(b.chunks, func(part *chunk) bool {
		return !contains([]*shape{asPackage, asImport, asDeclaration, asStatement}, part.shape)
	})
	if isExcerpt || len(b.elisions) > 0 {
		return "", false
	}
	if b.hasStatements() {
		return wrapperName, true
	}
	if b.declares("main") {
		return "main", true
	}
	examples := filter(b.declarations, func(d *declaration) bool {
		return isTestFunction(d) && strings.HasPrefix(d.name, "Example")
	})
	if len(examples) != 1 {
		return "", false
	}
	return examples[0].name, true
}

func (b *block) insertion(pos token.Pos, text string) edit {
	return edit{at: int(pos) - b.base, text: text}
}

// completions are the edits of the assembled source that make the compiler accept what is normal in a fragment.
func (p *pass) completions() (edits []edit) {
	insert := func(pos token.Pos, text string) { edits = append(edits, p.b.insertion(pos, text)) }
	imports := map[bool]string{}
	for _, name := range p.namesOf(aPackage) {
		pkg := p.meanings[name].pkg
		if pkg.Name() != name {
			imports[isThirdParty(pkg.Path())] += name + " "
		}
		imports[isThirdParty(pkg.Path())] += fmt.Sprintf("%q\n", pkg.Path())
	}
	if len(imports) > 0 {
		insert(p.b.file.Name.End(), "\nimport (\n"+imports[false]+"\n"+imports[true]+")")
	}
	for _, line := range p.b.imports {
		if line.alias == "" && p.b.free[p.nameOf(line)] == nil {
			insert(line.spec.Pos(), "_ ")
		}
	}
	for _, e := range p.errors {
		path := p.b.pathTo(e.Pos)
		statement, ok := innermost[ast.Stmt](path)
		if ident, isName := path[0].(*ast.Ident); ok && isName && codeOf(e) == unusedVar {
			if body := bodyOfHeader(path); body != nil {
				insert(body.Lbrace+1, "_ = "+ident.Name+";")
			} else {
				insert(statement.End(), "; _ = "+ident.Name)
			}
		} else if ok && codeOf(e) == unusedExpr {
			insert(statement.Pos(), "_ = ")
		}
	}
	// A scope's brace goes before whatever else is put at its first statement.
	ast.Inspect(p.b.file, func(node ast.Node) bool {
		if scope, ok := node.(*ast.BlockStmt); ok && isAddedScope(scope) {
			edits = append([]edit{p.b.insertion(scope.Pos(), "{")}, edits...)
			insert(scope.End(), "}")
		}
		return true
	})
	return edits
}

// bodyOfHeader gives the body of the if or for in whose header the path ends, or nil.
func bodyOfHeader(path []ast.Node) *ast.BlockStmt {
	for _, node := range path {
		switch node := node.(type) {
		case *ast.BlockStmt, *ast.CaseClause, *ast.CommClause:
			return nil
		case *ast.IfStmt:
			return node.Body
		case *ast.ForStmt:
			return node.Body
		case *ast.RangeStmt:
			return node.Body
		}
	}
	return nil
}

// applyEdits also puts a line directive wherever the block's text starts or resumes.
func (b *block) applyEdits(edits []edit, name string) string {
	for _, p := range b.source.pieces {
		edits = append(edits, edit{at: p.at})
	}
	sort.SliceStable(edits, func(i, j int) bool { return edits[i].at < edits[j].at })
	var out strings.Builder
	done := 0
	for i, e := range edits {
		out.Write(b.source.text[done:e.at])
		out.WriteString(e.text)
		done = e.at + e.length
		isLastHere := i+1 == len(edits) || edits[i+1].at > done
		if offset, isQuoted := b.source.origin(done); isQuoted && isLastHere {
			line := strings.Count(b.Text[:offset], "\n") + 1
			fmt.Fprintf(&out, "/*line %s:%d:%d*/", name, line, offset-lineAround(b.Text, offset).start+1)
		}
	}
	out.Write(b.source.text[done:])
	return out.String()
}
