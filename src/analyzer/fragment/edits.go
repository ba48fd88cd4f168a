package fragment

import (
	"go/ast"
	"go/token"
	"strconv"
	"strings"

	"docproof.invalid/analyzer/importpath"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/source"
)

// ReplaceImport returns the edit that changes an import's path.
func (b *Block) ReplaceImport(line Import, path string) source.Edit {
	return source.Edit{At: b.OffsetOf(line.Spec.Path.Pos()) + 1, Length: len(line.Spec.Path.Value) - 2, Text: path}
}

// AddImport returns the edit that adds an import where gofmt would sort it, among the standard imports or among the
// others.
func (b *Block) AddImport(path string) source.Edit {
	if len(b.Imports) == 0 {
		return source.Insert(source.LineAround(b.Text, b.Chunks[0].Start).End, "\n\nimport "+strconv.Quote(path))
	}
	kin := lists.Filter(b.Imports, func(line Import) bool {
		return importpath.IsThirdParty(line.Path) == importpath.IsThirdParty(path)
	})
	beside, goesAbove := b.Imports[0], !importpath.IsThirdParty(path)
	if len(kin) > 0 {
		beside, goesAbove = kin[0], true
	}
	for _, line := range b.Imports {
		if lists.Contains(kin, line) && line.Path < path || len(kin) == 0 && importpath.IsThirdParty(path) {
			beside, goesAbove = line, false
		}
	}
	line, start := source.LineAround(b.Text, b.OffsetOf(beside.Spec.Pos())), b.OffsetOf(beside.Spec.Pos())
	lead := b.Text[line.Start:start]
	if strings.Contains(lead, "(") {
		return source.Insert(start, strconv.Quote(path)+"; ")
	}
	if goesAbove {
		return source.Insert(start, strconv.Quote(path)+"\n"+lead)
	}
	return source.Insert(line.End, "\n"+lead+strconv.Quote(path))
}

// RemoveImport returns the edit that deletes an import's line. It returns none if the line also has other code or a
// comment.
func (b *Block) RemoveImport(unused Import) []source.Edit {
	line := source.LineAround(b.Text, b.OffsetOf(unused.Spec.Pos()))
	code, comments := source.Scan(b.Text[line.Start:line.End])
	if len(lists.Filter(code, func(l source.Token) bool { return l.Opens() || l.Closes() || l.Is(token.STRING) })) != 1 ||
		line.Start == 0 || len(comments) > 0 {
		return nil
	}
	// If a blank line is on each side, one of them goes too, as gofmt would have it.
	from := line.Start - 1
	if rest := strings.TrimLeft(b.Text[line.End:], " \t"); strings.HasSuffix(b.Text[:line.Start], "\n\n") &&
		(strings.HasPrefix(rest, "\n\n") || strings.HasPrefix(rest, "\n)")) {
		from--
	}
	return []source.Edit{{At: from, Length: line.End - from, Text: ""}}
}

// Rename returns the edits that replace each of the identifiers with the text.
func (b *Block) Rename(text string, idents ...*ast.Ident) []source.Edit {
	return lists.Map(idents, func(ident *ast.Ident) source.Edit {
		return source.Edit{At: b.OffsetOf(ident.Pos()), Length: len(ident.Name), Text: text}
	})
}
