package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path"
	"regexp"
	"strings"
)

// Beyond these a block is no example. Some work grows with the square of its parts, and recursion with its depth.
const (
	largestBlock   = 64 << 10
	mostChunks     = 500
	mostElisions   = 200
	deepestNesting = 100
)

var tooLarge = &unread{"limit", "it is too large to be checked"}

func notGo(reason string) *unread {
	if reason == "" {
		return nil
	}
	return &unread{"not-go", reason}
}

// A block is a fragment, parsed. Either it has a file, or syntax errors, or a reason why it was not read.
type block struct {
	fragment
	index, section int
	unread         *unread
	syntaxErrors   []finding
	slip           *slip // its one syntax error, which Text has mended

	chunks   []*chunk
	elisions []span // comments that stand for code among them
	comments lexemes
	source   *source
	file     *ast.File
	base     int // the position of the source's first byte

	packageName string // of a block that is shaped as a file
	isWhole     bool   // a file with nothing left out
	names
}

func readBlock(fset *token.FileSet, f fragment) *block {
	b := readAsWritten(fset, f)
	if (b.unread == nil || b.unread.Reason == unmarkedAndBroken) && len(b.syntaxErrors) == 1 {
		return b.withoutSlip(fset)
	}
	return b
}

func readAsWritten(fset *token.FileSet, f fragment) (b *block) {
	b = &block{fragment: f}
	defer func() {
		if recover() != nil {
			b.file, b.unread = nil, &unread{"limit", "Go's parser cannot read it"}
		}
	}()
	if len(f.Text) > largestBlock {
		b.unread = tooLarge
		return b
	}
	// The scanner drops carriage returns and obeys line directives, and either would move positions.
	text := strings.NewReplacer("\r", " ", "//line ", "//Line ", "/*line ", "/*Line ").Replace(f.Text)
	text, b.elisions = fillElisions(withCommentedImports(text))
	code, comments := scan(text)
	b.comments = comments
	for _, comment := range comments {
		if dottedComment.MatchString(comment.text) {
			b.elisions = append(b.elisions, span{comment.start, comment.end})
		}
	}
	if b.unread = b.whyUnreadable(text, code); b.unread != nil {
		return b
	}
	written := filter(code, func(l lexeme) bool { return !l.isLineEnd() })
	b.chunks = readChunks(text, code, b.elides(span{lexemes(written).last().end, len(text)}))
	if b.syntaxErrors = faultsOf(b.chunks); len(b.syntaxErrors) > 0 {
		b.unread = notGo(b.whyNoSlip(code))
		return b
	}
	b.parse(fset, text)
	return b
}

var (
	commentedImport = regexp.MustCompile(`(?m)^[ \t]*//( ?import (?:[\w.]+ )?"[^"\s]+"[ \t]*)$`)
	packageClause   = regexp.MustCompile(`(?m)^package \w`)
)

// withCommentedImports takes `// import "path"` as a fragment's way to say what the reader needs.
func withCommentedImports(text string) string {
	if packageClause.MatchString(text) {
		return text
	}
	return commentedImport.ReplaceAllStringFunc(text, func(line string) string { return strings.Replace(line, "//", "  ", 1) })
}

func (b *block) whyUnreadable(text string, code lexemes) *unread {
	if kind := foreignKind(text, code); kind != "" {
		return notGo(kind)
	}
	if !b.IsMarked && goSigns(code) == 0 {
		return notGo("it is not Go")
	}
	if _, deepest := brackets(code); deepest > deepestNesting || len(splitChunks(code)) > mostChunks || len(b.elisions) > mostElisions {
		return tooLarge
	}
	return nil
}

func (b *block) parse(fset *token.FileSet, text string) {
	b.source = assemble(text, b.chunks)
	b.base = fset.Base()
	file, err := parser.ParseFile(fset, "", b.source.text, 0)
	if err != nil {
		b.unread = notGo("its parts do not make one piece of Go")
		return
	}
	b.file = file
	b.readNames()
	if isFileShaped(b.chunks) {
		b.packageName = b.chunks[0].code[1].text
		b.isWhole = len(b.elisions) == 0 && !b.LeavesOut && !b.hasStub() && !b.leavesOutImports()
	}
	if !b.isWhole {
		allowRedeclaration(b)
	}
}

// leavesOutImports finds an excerpt that has none at all. A program that lacks just one has forgotten it.
func (b *block) leavesOutImports() bool {
	needed := len(b.qualifiers())
	return len(b.imports) == 0 && !b.IsFile && !b.MustNotCompile && (needed > 1 || needed == 1 && !b.declares("main"))
}

// hasStub finds a function that has no body, or must return something and has only a comment.
func (b *block) hasStub() (found bool) {
	ast.Inspect(b.file, func(node ast.Node) bool {
		if signature, body := functionParts(node); signature != nil {
			found = found || body == nil || signature.Results != nil && len(body.List) == 0 && b.hasComment(body)
		}
		return !found
	})
	return found
}

func functionParts(node ast.Node) (*ast.FuncType, *ast.BlockStmt) {
	switch node := node.(type) {
	case *ast.FuncDecl:
		return node.Type, node.Body
	case *ast.FuncLit:
		return node.Type, node.Body
	}
	return nil, nil
}

func (b *block) folder() string { return path.Dir(b.Name) }

// isOldAt says that the page gives this as code for an earlier version, from which other blocks are to learn nothing.
func (b *block) isOldAt(offset int) bool {
	return len(b.OldLines) > 0 && contains(b.OldLines, positionIn(b.Text, offset).Line)
}

func (b *block) isOld() bool { return len(b.OldLines) > strings.Count(b.Text, "\n") }

func (b *block) holds(pos token.Pos) bool {
	return b.base <= int(pos) && int(pos) <= b.base+len(b.source.text)
}

func (b *block) offsetOf(pos token.Pos) int {
	offset, _ := b.source.origin(int(pos) - b.base)
	return offset
}

func (b *block) spanOf(node ast.Node) span {
	return span{b.offsetOf(node.Pos()), b.offsetOf(node.End())}
}

func (s span) holds(offset int) bool { return s.start <= offset && offset < s.end }

func (b *block) elides(within span) bool {
	return some(b.elisions, func(e span) bool { return within.holds(e.start) })
}

func (b *block) hasComment(node ast.Node) bool {
	within := b.spanOf(node)
	return some(b.comments, func(comment lexeme) bool { return within.holds(comment.start) })
}

func (b *block) lineOf(pos token.Pos) int { return positionIn(b.Text, b.offsetOf(pos)).Line }

// chunkAt gives an empty chunk for wrapping.
func (b *block) chunkAt(pos token.Pos) *chunk {
	offset := b.offsetOf(pos)
	for _, c := range b.chunks {
		if c.holds(offset) {
			return c
		}
	}
	return &chunk{}
}

func (b *block) findingAt(pos token.Pos, message, hint string) finding {
	return finding{offset: b.offsetOf(pos), message: message, hint: hint}
}

// pathTo lists the nodes that enclose a position, innermost first.
func (b *block) pathTo(pos token.Pos) []ast.Node {
	var path []ast.Node
	ast.Inspect(b.file, func(node ast.Node) bool {
		if node == nil || node != b.file && (pos < node.Pos() || pos >= node.End()) {
			return false
		}
		path = append(path, node)
		return true
	})
	for i, j := 0, len(path)-1; i < j; i, j = i+1, j-1 {
		path[i], path[j] = path[j], path[i]
	}
	return path
}

// innermost finds the first node of a kind on such a path.
func innermost[T ast.Node](path []ast.Node) (found T, ok bool) {
	for _, node := range path {
		if found, ok = node.(T); ok {
			break
		}
	}
	return found, ok
}
