package main

import (
	"go/token"
	"regexp"
	"strings"
)

// hole stands for an expression or type that is left out. It is as long as "..." and "…", so positions hold.
const hole = "___"

type span struct{ start, end int }

var dottedComment = regexp.MustCompile(`^/[/*]\s*[(\[]?(\.\.\.|…)`)

// An enclosure is what an open bracket holds.
type enclosure int

const (
	inList enclosure = iota // statements, fields, elements or specs: whatever may simply be absent
	inOperands
	inParameters
)

// fillElisions overwrites each "..." that is not Go with blanks or a hole, and says where they were.
func fillElisions(text string) (string, []span) {
	code, comments := scan(text)
	code = joinDots(code)
	filled := []byte(text)
	var elisions []span
	overwrite := func(start, end int, filler string) {
		copy(filled[start:end], filler+strings.Repeat(" ", end-start))
		elisions = append(elisions, span{start, end})
	}
	open := []enclosure{inList}
	for i := 0; i < len(code); i++ {
		l, before, after := code[i], code.at(i-1), code.at(i+1)
		within := open[len(open)-1]
		startsLine := before.line < l.line || before.isLineEnd()
		endsLine := after.line != l.line || after.isLineEnd()
		switch {
		case l.is(token.LBRACK) && startsLine && after.is(token.ELLIPSIS) && code.at(i+3).isLineEnd():
			overwrite(l.start, code[i+2].end, "")
			i += 2
		case l.opens():
			open = append(open, enclosureAt(code, i))
		case l.closes() && len(open) > 1:
			open = open[:len(open)-1]
		case !l.is(token.ELLIPSIS) || l.text == "..." && isGoEllipsis(code, i, within):
		case before.endsOperand() && !startsLine && !code.at(i-2).is(token.TYPE, token.VAR):
			overwrite(l.start, l.end, "")
		case within == inOperands && endsLine && before.is(token.COMMA, token.LPAREN):
			overwrite(l.start, l.end, "_,")
		case within == inParameters || within == inList && standsForItems(before, startsLine):
			last := endOfElision(code, i)
			overwrite(l.start, code[last].end, "")
			i = last
		default:
			overwrite(l.start, l.end, hole)
		}
	}
	next := 0
	for _, comment := range comments {
		for next < len(code) && (code[next].start < comment.start || code[next].isLineEnd()) {
			next++
		}
		if standsForValue(text, comment, code.at(next-1), code.at(next)) {
			overwrite(comment.start, comment.end, hole)
		}
	}
	return string(filled), elisions
}

// joinDots makes one token of "…", "……", "..", "...." and ". . .".
func joinDots(code lexemes) lexemes {
	isDots := func(l lexeme) bool { return l.is(token.ELLIPSIS, token.PERIOD) || l.text == "…" }
	var joined lexemes
	for _, l := range code {
		if last := joined.last(); isDots(l) && isDots(last) && last.line == l.line && l.start-last.end <= gapInDots(last, l) {
			joined[len(joined)-1] = lexeme{token.ELLIPSIS, last.text + strings.Repeat(" ", l.start-last.end) + l.text, last.start, l.end, l.line}
			continue
		}
		if l.text == "…" {
			l.kind = token.ELLIPSIS
		}
		joined = append(joined, l)
	}
	return joined
}

// gapInDots lets a blank stand between single periods only, since "f(xs... ...)" is two things.
func gapInDots(before, after lexeme) int {
	if after.is(token.PERIOD) && before.text != "..." {
		return 1
	}
	return 0
}

func enclosureAt(code lexemes, i int) enclosure {
	before := code.at(i - 1)
	switch {
	case code[i].is(token.LBRACE) || before.is(token.IMPORT, token.VAR, token.CONST, token.TYPE):
		return inList
	case code[i].is(token.LPAREN):
		for back := i - 1; back >= 0 && i-back < longestFuncHeader && code[back].line == code[i].line; back-- {
			if code[back].is(token.LBRACE, token.RBRACE) {
				break
			}
			if code[back].is(token.FUNC) {
				return inParameters
			}
		}
	}
	return inOperands
}

// longestFuncHeader, in tokens, bounds the search for "func" on a very long line.
const longestFuncHeader = 100

// isGoEllipsis tells f(xs...), func(xs ...T) and [...]T from left-out code.
func isGoEllipsis(code lexemes, i int, within enclosure) bool {
	before, after := code.at(i-1), code.at(i+1)
	if before.is(token.LBRACK) && after.is(token.RBRACK) {
		return startsType(code.at(i + 2))
	}
	if within == inList {
		return false
	}
	isSpread := before.endsOperand() && before.line == code[i].line && after.is(token.RPAREN, token.COMMA)
	return isSpread || startsType(after) && after.line == code[i].line
}

func startsType(l lexeme) bool {
	return l.is(token.IDENT, token.MUL, token.LBRACK, token.FUNC, token.INTERFACE, token.MAP, token.CHAN, token.STRUCT,
		token.LPAREN, token.ARROW)
}

func standsForItems(before lexeme, startsLine bool) bool {
	return before.is(token.EOF, token.SEMICOLON, token.LBRACE, token.LPAREN, token.COMMA, token.ELLIPSIS) ||
		startsLine && (before.is(token.COLON) || !before.kind.IsOperator())
}

// endOfElision takes in the words of "... more cases ...", and a comma after them.
func endOfElision(code lexemes, i int) int {
	last := i
	for next := code.at(i + 1); next.line == code[i].line; next = code.at(last + 1) {
		if next.opens() || next.closes() || next.isLineEnd() {
			break
		}
		last++
		if next.is(token.COMMA, token.SEMICOLON) {
			break
		}
	}
	return last
}

// standsForValue finds the comment of `x := // yours` and `Key: /* yours */,`.
func standsForValue(text string, comment, before, after lexeme) bool {
	if before.line != comment.line || strings.Contains(comment.text, "\n") || len(comment.text) < len(hole) {
		return false
	}
	isInline := strings.HasPrefix(comment.text, "/*")
	if before.is(token.ASSIGN, token.DEFINE) {
		goesOn := after.line == comment.line+1 && indentAt(text, after.start) > indentAt(text, before.start)
		return after.line != comment.line && (isInline || !goesOn || dottedComment.MatchString(comment.text))
	}
	return isInline && before.is(token.COLON, token.COMMA, token.LPAREN) && after.is(token.COMMA)
}
