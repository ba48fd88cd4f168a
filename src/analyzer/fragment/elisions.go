package fragment

import (
	"go/token"
	"regexp"
	"strings"

	"docproof.invalid/analyzer/source"
)

// Hole is the identifier that replaces an omitted expression or type. It has as many bytes as "..." and "…", so
// offsets do not move.
const Hole = "___"

var dottedComment = regexp.MustCompile(`^/[/*]\s*[(\[]?(\.\.\.|…)`)

// enclosure says what an open bracket holds, which decides what may replace a "..." inside it.
type enclosure int

const (
	inList enclosure = iota // It holds statements, fields, elements or specs, which may be absent.
	inOperands
	inParameters
)

// FillElisions overwrites each "..." that is not Go syntax with spaces or a Hole, so that the text parses. It also
// returns where they were.
func FillElisions(text string) (string, []source.Span) {
	code, comments := source.Scan(text)
	code = joinDots(code)
	filled := []byte(text)
	var elisions []source.Span
	overwrite := func(start, end int, filler string) {
		copy(filled[start:end], filler+strings.Repeat(" ", end-start))
		elisions = append(elisions, source.Span{Start: start, End: end})
	}
	open := []enclosure{inList}
	for i := 0; i < len(code); i++ {
		l, before, after := code[i], code.At(i-1), code.At(i+1)
		within := open[len(open)-1]
		startsLine := before.Line < l.Line || before.IsLineEnd()
		endsLine := after.Line != l.Line || after.IsLineEnd()
		switch {
		case l.Is(token.LBRACK) && startsLine && after.Is(token.ELLIPSIS) && code.At(i+3).IsLineEnd():
			overwrite(l.Start, code[i+2].End, "")
			i += 2
		case l.Opens():
			open = append(open, enclosureAt(code, i))
		case l.Closes() && len(open) > 1:
			open = open[:len(open)-1]
		case !l.Is(token.ELLIPSIS) || l.Text == "..." && isGoEllipsis(code, i, within):
		case before.EndsOperand() && !startsLine && !code.At(i-2).Is(token.TYPE, token.VAR):
			overwrite(l.Start, l.End, "")
		case within == inOperands && endsLine && before.Is(token.COMMA, token.LPAREN):
			overwrite(l.Start, l.End, "_,")
		case within == inParameters || within == inList && standsForItems(before, startsLine):
			last := endOfElision(code, i)
			overwrite(l.Start, code[last].End, "")
			i = last
		default:
			overwrite(l.Start, l.End, Hole)
		}
	}
	next := 0
	for _, comment := range comments {
		for next < len(code) && (code[next].Start < comment.Start || code[next].IsLineEnd()) {
			next++
		}
		if standsForValue(text, comment, code.At(next-1), code.At(next)) {
			overwrite(comment.Start, comment.End, Hole)
		}
	}
	return string(filled), elisions
}

// joinDots makes one token of each way to write an ellipsis: "…", "……", "..", "...." and ". . .".
func joinDots(code source.Tokens) source.Tokens {
	isDots := func(l source.Token) bool { return l.Is(token.ELLIPSIS, token.PERIOD) || l.Text == "…" }
	var joined source.Tokens
	for _, l := range code {
		if last := joined.Last(); isDots(l) && isDots(last) && last.Line == l.Line && l.Start-last.End <= spacesInDots(last, l) {
			joined[len(joined)-1] = source.Token{Kind: token.ELLIPSIS,
				Text: last.Text + strings.Repeat(" ", l.Start-last.End) + l.Text, Start: last.Start, End: l.End, Line: l.Line}
			continue
		}
		if l.Text == "…" {
			l.Kind = token.ELLIPSIS
		}
		joined = append(joined, l)
	}
	return joined
}

// spacesInDots returns how many spaces may separate two parts of one ellipsis. Only single periods may be spaced, since
// "f(xs... ...)" has two ellipses.
func spacesInDots(before, after source.Token) int {
	if after.Is(token.PERIOD) && before.Text != "..." {
		return 1
	}
	return 0
}

func enclosureAt(code source.Tokens, i int) enclosure {
	before := code.At(i - 1)
	switch {
	case code[i].Is(token.LBRACE) || before.Is(token.IMPORT, token.VAR, token.CONST, token.TYPE):
		return inList
	case code[i].Is(token.LPAREN):
		for back := i - 1; back >= 0 && i-back < maxFuncHeader && code[back].Line == code[i].Line; back-- {
			if code[back].Is(token.LBRACE, token.RBRACE) {
				break
			}
			if code[back].Is(token.FUNC) {
				return inParameters
			}
		}
	}
	return inOperands
}

// maxFuncHeader is the number of tokens searched for "func", which keeps a very long line from taking quadratic time.
const maxFuncHeader = 100

// isGoEllipsis tells f(xs...), func(xs ...T) and [...]T from omitted code.
func isGoEllipsis(code source.Tokens, i int, within enclosure) bool {
	before, after := code.At(i-1), code.At(i+1)
	if before.Is(token.LBRACK) && after.Is(token.RBRACK) {
		return startsType(code.At(i + 2))
	}
	if within == inList {
		return false
	}
	isSpread := before.EndsOperand() && before.Line == code[i].Line && after.Is(token.RPAREN, token.COMMA)
	return isSpread || startsType(after) && after.Line == code[i].Line
}

func startsType(l source.Token) bool {
	return l.Is(token.IDENT, token.MUL, token.LBRACK, token.FUNC, token.INTERFACE, token.MAP, token.CHAN, token.STRUCT,
		token.LPAREN, token.ARROW)
}

func standsForItems(before source.Token, startsLine bool) bool {
	return before.Is(token.EOF, token.SEMICOLON, token.LBRACE, token.LPAREN, token.COMMA, token.ELLIPSIS) ||
		startsLine && (before.Is(token.COLON) || !before.Kind.IsOperator())
}

// endOfElision returns the index of the last token of an elision, which includes the words of "... more cases ..." and
// a comma after them.
func endOfElision(code source.Tokens, i int) int {
	last := i
	for next := code.At(i + 1); next.Line == code[i].Line; next = code.At(last + 1) {
		if next.Opens() || next.Closes() || next.IsLineEnd() {
			break
		}
		last++
		if next.Is(token.COMMA, token.SEMICOLON) {
			break
		}
	}
	return last
}

// standsForValue reports whether a comment takes the place of a value, as in `x := // yours` and `Key: /* yours */,`.
func standsForValue(text string, comment, before, after source.Token) bool {
	if before.Line != comment.Line || strings.Contains(comment.Text, "\n") || len(comment.Text) < len(Hole) {
		return false
	}
	isInline := strings.HasPrefix(comment.Text, "/*")
	if before.Is(token.ASSIGN, token.DEFINE) {
		goesOn := after.Line == comment.Line+1 && source.IndentAt(text, after.Start) > source.IndentAt(text, before.Start)
		return after.Line != comment.Line && (isInline || !goesOn || dottedComment.MatchString(comment.Text))
	}
	return isInline && before.Is(token.COLON, token.COMMA, token.LPAREN) && after.Is(token.COMMA)
}
