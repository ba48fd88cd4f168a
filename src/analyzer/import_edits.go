package main

import (
	"go/token"
	"strconv"
	"strings"
)

func (b *block) repath(line importLine, path string) edit {
	return edit{b.offsetOf(line.spec.Path.Pos()) + 1, len(line.spec.Path.Value) - 2, path}
}

// addImport puts a line where gofmt would have it, among the standard imports or among the others.
func (b *block) addImport(path string) edit {
	if len(b.imports) == 0 {
		return edit{lineAround(b.Text, b.chunks[0].start).end, 0, "\n\nimport " + strconv.Quote(path)}
	}
	kin := filter(b.imports, func(line importLine) bool { return isThirdParty(line.path) == isThirdParty(path) })
	beside, goesAbove := b.imports[0], !isThirdParty(path)
	if len(kin) > 0 {
		beside, goesAbove = kin[0], true
	}
	for _, line := range b.imports {
		if contains(kin, line) && line.path < path || len(kin) == 0 && isThirdParty(path) {
			beside, goesAbove = line, false
		}
	}
	line, start := lineAround(b.Text, b.offsetOf(beside.spec.Pos())), b.offsetOf(beside.spec.Pos())
	lead := b.Text[line.start:start]
	if strings.Contains(lead, "(") {
		return edit{start, 0, strconv.Quote(path) + "; "}
	}
	if goesAbove {
		return edit{start, 0, strconv.Quote(path) + "\n" + lead}
	}
	return edit{line.end, 0, "\n" + lead + strconv.Quote(path)}
}

// removeImport takes out its line, with the line break before that. It gives nothing if the line has other code, or a comment.
func (b *block) removeImport(unused importLine) []edit {
	line := lineAround(b.Text, b.offsetOf(unused.spec.Pos()))
	code, comments := scan(b.Text[line.start:line.end])
	if len(filter(code, func(l lexeme) bool { return l.opens() || l.closes() || l.is(token.STRING) })) != 1 || line.start == 0 || len(comments) > 0 {
		return nil
	}
	// A blank line on each side would leave two.
	from := line.start - 1
	if rest := strings.TrimLeft(b.Text[line.end:], " \t"); strings.HasSuffix(b.Text[:line.start], "\n\n") && (strings.HasPrefix(rest, "\n\n") || strings.HasPrefix(rest, "\n)")) {
		from--
	}
	return []edit{{from, line.end - from, ""}}
}
