package main

import (
	"go/ast"
	"go/format"
	"go/token"
	"go/types"
	"regexp"
	"sort"
	"strings"
)

// A completion is a fragment as a program for readers: with its imports, with what it takes from earlier blocks, and
// printing the values that the page shows in comments.

// mostRounds bounds how far declarations may need each other.
const mostRounds = 8

var (
	lineDirective    = regexp.MustCompile(`/\*line [^*]*\*/`)
	afterDeclaration = regexp.MustCompile(`\n}\n(func|type) `)
)

// completion gives nil for a block that is a program already, or cannot be made one.
func (p *pass) completion() *completion {
	b := p.b
	entry, ok := b.entryPoint()
	if !ok || b.IsFile || b.MustNotCompile || b.slip != nil || b.isWhole && len(p.borrowed) == 0 || isTestFile(b.fileName()) && b.packageName != "" {
		return nil
	}
	edits, shows := p.showingValues(entry)
	declarations, statements := b.sortedText(append(edits, p.qualifiers()...))
	earlier := p.earlierStatements()
	switch {
	case entry == wrapperName:
		declarations += "\nfunc main() {\n" + earlier + statements + "\n}\n"
	case earlier != "":
		return nil
	case entry != "main":
		declarations += "\nfunc main() { " + entry + "() }\n"
	}
	if shows {
		declarations = showSource + declarations
	}
	text, ok := p.withAllItNeeds(declarations)
	if !ok {
		return nil
	}
	return &completion{text, b.frontIn(text)}
}

// withAllItNeeds adds the earlier declarations and the imports, and gives the file if Go then accepts it.
func (p *pass) withAllItNeeds(own string) (string, bool) {
	borrowed := ""
	for round := 0; round < mostRounds; round++ {
		// Imports may follow declarations, since a block's parts are sorted.
		whole := readAsWritten(p.fset, fragment{Text: borrowed + own, IsMarked: true})
		if whole.index, whole.section = p.b.index, p.b.section; whole.file == nil {
			break
		}
		checked := p.newScope(whole, attempt{prefersRival: p.prefersRival}).check()
		more := textOfDeclarations(checked.borrowed)
		if borrowed = more + borrowed; more != "" {
			continue
		}
		text, err := format.Source([]byte(lineDirective.ReplaceAllString(whole.applyEdits(checked.completions(), ""), "")))
		isOwn := func(pkg *types.Package) bool { return isInternal(pkg.Path()) || p.written[pkg.Path()] != nil }
		text = afterDeclaration.ReplaceAll(text, []byte("\n}\n\n$1 "))
		return string(text), err == nil && !some(checked.pkg.Imports(), isOwn) && p.compiles([]sourceFile{{Name: "main.go", Text: string(text)}})
	}
	return "", false
}

func textOfDeclarations(all []*declaration) (text string) {
	seen := map[token.Pos]bool{}
	all = filter(all, func(d *declaration) bool { return d.block != nil })
	sort.SliceStable(all, func(i, j int) bool { return all[i].node.Pos() < all[j].node.Pos() })
	for _, d := range all {
		if !seen[d.node.Pos()] {
			seen[d.node.Pos()], text = true, text+d.block.textOf(d.node)+"\n\n"
		}
	}
	return text
}

func (b *block) textOf(node ast.Node) string {
	within := b.spanOf(node)
	return b.Text[within.start:within.end]
}

// sortedText parts the block's text, with some edits of it, as assemble does. A comment stays with what is above it.
func (b *block) sortedText(edits []edit) (declarations, statements string) {
	sort.SliceStable(edits, func(i, j int) bool { return edits[i].at < edits[j].at })
	done := 0
	for i, c := range b.chunks {
		end, text := len(b.Text), ""
		if i+1 < len(b.chunks) {
			end = b.chunks[i+1].start
		}
		for _, e := range filter(edits, func(e edit) bool { return done <= e.at && (e.at < end || end == len(b.Text)) }) {
			text, done = text+b.Text[done:e.at]+e.text, e.at
		}
		text, done = text+b.Text[done:end], end
		if c.shape.isStatement || statements != "" && c.code[0].is(token.VAR, token.CONST) {
			statements += text
		} else if c.shape != asPackage {
			declarations += text + "\n"
		}
	}
	return declarations, strings.TrimSpace(statements)
}

// qualifiers puts its package before each bare name of a library.
func (p *pass) qualifiers() (edits []edit) {
	for _, name := range p.namesOf(aLibraryName) {
		for _, ident := range p.b.usesOf(name) {
			edits = append(edits, edit{at: p.b.offsetOf(ident.Pos()), text: p.pkg.Scope().Lookup(name).Pkg().Name() + "."})
		}
	}
	return edits
}

// showingValues prints the value of each statement that has a comment. In a block that would print nothing, it also prints
// those that nothing uses.
func (p *pass) showingValues(entry string) (edits []edit, shows bool) {
	b := p.b
	if b.mentions["show"] > 0 || some(b.comments, func(comment lexeme) bool { return outputMarker.MatchString(comment.text) }) {
		return nil, false
	}
	isSilent := !hasCall(b.file, printing)
	for _, statement := range b.bodyOf(entry) {
		_, hasComment := b.commentOn(statement)
		within := b.spanOf(statement)
		switch statement := statement.(type) {
		case *ast.AssignStmt:
			names := filter(mapped(statement.Lhs, types.ExprString), func(name string) bool { return name != "_" })
			_, isCall := statement.Rhs[0].(*ast.CallExpr)
			isUnused := some(p.errors, func(e types.Error) bool { return codeOf(e) == unusedVar && within.holds(b.offsetOf(e.Pos)) })
			if len(names) > 0 && isCall && (hasComment && (isSilent || isUnused) || isSilent && isUnused) {
				edits = append(edits, edit{at: within.end, text: "; show(" + strings.Join(names, ", ") + ")"})
			}
		case *ast.ExprStmt:
			if p.info.Types[statement.X].IsValue() && !hasCall(statement, printing) && (hasComment || isSilent) {
				edits = append(edits, edit{at: within.start, text: "show("}, edit{at: within.end, text: ")"})
			}
		}
	}
	return edits, len(edits) > 0
}

var printing = regexp.MustCompile(`^(fmt\.(Fp|P)rint|log\.Print|print(ln)?\()`)

func hasCall(root ast.Node, like *regexp.Regexp) (found bool) {
	ast.Inspect(root, func(node ast.Node) bool {
		call, ok := node.(*ast.CallExpr)
		found = found || ok && like.MatchString(types.ExprString(call))
		return !found
	})
	return found
}

// frontIn finds the line of a program, from 1, at which the block's own code starts.
func (b *block) frontIn(program string) int {
	squash := func(text string) string { return strings.Join(strings.Fields(text), "") }
	for _, c := range filter(b.chunks, func(c *chunk) bool { return c.shape != asPackage && c.shape != asImport }) {
		first, _, _ := strings.Cut(b.Text[c.start:c.end], "\n")
		for i, line := range strings.Split(program, "\n") {
			if strings.Contains(squash(line), squash(first)) {
				return i + 1
			}
		}
	}
	return 1
}
