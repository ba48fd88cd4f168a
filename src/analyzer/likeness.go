package main

import (
	"go/ast"
	"go/token"
	"regexp"
	"strings"
)

var (
	promptLine   = regexp.MustCompile(`^\s*([$%>] +\S|go (get|install|run|build|test|mod|work|vet|tool|generate|fmt|env)\s)`)
	goModLine    = regexp.MustCompile(`^\s*(module \S+|(require|replace|use) (\(|\S+ (v\d|=>))|go 1\.\d)`)
	compilerLine = regexp.MustCompile(`^\s*\S+\.go:\d+`)
	placeholder  = regexp.MustCompile(`(^|[^\w<])<\pL[\pL\d _./-]*>|^\s*\{\{.*\}\}\s*$`)
	diffLine     = regexp.MustCompile(`^[+-]\s`)
)

// foreignKind says what a block is when its first line shows that it is not Go.
func foreignKind(text string, code lexemes) string {
	if len(code) == 0 {
		return ""
	}
	line := lineAround(text, code[0].start)
	switch first := text[line.start:line.end]; {
	case promptLine.MatchString(first):
		return "it is a shell session, not Go: mark the block console"
	case goModLine.MatchString(first):
		return "it is a go.mod or go.work file, not Go"
	case compilerLine.MatchString(first):
		return "it is what a tool printed, not Go"
	}
	return ""
}

// goSigns counts the lines that have something which other languages and plain text seldom have.
func goSigns(code lexemes) int {
	count, lastLine := 0, 0
	for i, l := range code {
		if l.line != lastLine && isGoSign(code, i) {
			count, lastLine = count+1, l.line
		}
	}
	return count
}

func isGoSign(code lexemes, i int) bool {
	l, before, second, third := code[i], code.at(i-1), code.at(i+1), code.at(i+2)
	startsLine := before.line < l.line || before.isLineEnd()
	switch l.kind {
	case token.DEFINE:
		return before.is(token.IDENT)
	case token.IDENT:
		return startsLine && token.IsExported(l.text) && second.is(token.LPAREN) && l.end == second.start && third.kind.IsLiteral() && !third.is(token.IDENT)
	case token.FUNC:
		return second.is(token.LPAREN) || second.is(token.IDENT) && third.is(token.LPAREN, token.LBRACK)
	case token.PACKAGE:
		return startsLine && second.is(token.IDENT) && third.isLineEnd()
	case token.IMPORT:
		return startsLine && (second.is(token.LPAREN, token.STRING) || third.is(token.STRING))
	case token.STRUCT, token.INTERFACE:
		return second.is(token.LBRACE) || before.is(token.TYPE)
	case token.TYPE, token.VAR, token.CONST:
		return startsLine && (second.is(token.LPAREN) || second.is(token.IDENT) && !isProse(code, i))
	case token.IF, token.FOR, token.SWITCH, token.SELECT:
		return startsLine && !isProse(code, i)
	case token.LBRACK:
		return second.is(token.RBRACK) && third.start == second.end && startsType(third)
	case token.PERIOD:
		isTight := before.end == l.start && l.end == second.start && second.end == third.start
		return isTight && token.IsExported(second.text) && third.is(token.LPAREN, token.LBRACE)
	}
	return false
}

// wordsOfProse in a row are more than Go has: `var x int` is three.
const wordsOfProse = 4

func isProse(code lexemes, from int) bool {
	for i := from; i < from+wordsOfProse; i++ {
		l := code.at(i)
		if l.line != code[from].line || !l.is(token.IDENT) && (!l.kind.IsKeyword() || i > from && !isEnglishKeyword(l)) {
			return false
		}
	}
	return true
}

func isEnglishKeyword(l lexeme) bool {
	return l.is(token.IF, token.FOR, token.TYPE, token.DEFAULT, token.PACKAGE)
}

const unmarkedAndBroken = "it is not marked as Go, and does not parse as Go"

// whyNoSlip gives the reason that a block with syntax errors is something other than Go with a slip in it, if it is.
func (b *block) whyNoSlip(code lexemes) string {
	faulty := filter(b.chunks, func(c *chunk) bool { return c.fault != nil })
	line := lineAround(b.Text, faulty[0].fault.offset)
	first := b.Text[line.start:line.end]
	isCall := func(c *chunk) bool { return c.code[0].is(token.IDENT) && c.code.at(1).is(token.LPAREN) }
	isOnLine := func(l lexeme) bool { return line.holds(l.start) && !l.isLineEnd() }
	onLine := lexemes(filter(code, isOnLine))
	switch {
	case goSigns(code) == 0 && !(b.IsMarked && (some(b.chunks, isCall) || faulty[0].fault.hint != "")):
		return "it is not Go"
	case !some(faulty, func(c *chunk) bool { return len(c.code) != 2 || !c.code[0].is(token.TYPE) }) && len(b.chunks) > 1:
		return "it is an outline, as go doc prints it"
	case diffLine.MatchString(first) && len(onLine) > 1:
		return "it is a diff, not Go: mark the block diff"
	case promptLine.MatchString(first) || compilerLine.MatchString(first) || isText(onLine) || some(faulty, isForeignChunk):
		return "it mixes Go with other text"
	case placeholder.MatchString(first) || b.elides(line) || hasKeywordAsPlaceholder(onLine) || hasArrow(onLine):
		return "it is pseudo-code"
	case !b.IsMarked && !b.isClearlyGo(faulty):
		return unmarkedAndBroken
	}
	return ""
}

// isText recognises a line of plain words, a shell comment, or a command with flags.
func isText(line lexemes) bool {
	if isProse(line, 0) || line.at(0).text == "#" {
		return true
	}
	if !line.at(0).is(token.IDENT) || nearestKeyword(line[0].text) != "" || len(line) < 2 {
		return false
	}
	isCommand := line[1].is(token.SUB) && line[0].end < line[1].start && line[1].end == line.at(2).start
	return isCommand || !some(line, func(l lexeme) bool { return !l.is(token.IDENT) || isPredeclaredType(l.text) })
}

// isForeignChunk recognises a request line, a header or a caption: it starts as no statement does.
func isForeignChunk(c *chunk) bool {
	second := c.code.at(1)
	if !c.code[0].is(token.IDENT) || goSigns(c.code) > 0 || nearestKeyword(c.code[0].text) != "" {
		return false
	}
	if second.is(token.COLON) {
		return !some(c.code, func(l lexeme) bool { return l.is(token.COMMA, token.LPAREN) })
	}
	return second.is(token.QUO, token.SUB, token.ILLEGAL) || second.is(token.IDENT) && !some(c.code, lexeme.opens)
}

// hasArrow finds the "=>" or "->" with which authors point at a result.
func hasArrow(line lexemes) bool {
	for i, l := range line {
		if before := line.at(i - 1); l.is(token.GTR) && before.is(token.ASSIGN, token.SUB) && before.end == l.start {
			return true
		}
	}
	return false
}

// hasKeywordAsPlaceholder finds "type" where any type may stand, and "map" for any map.
func hasKeywordAsPlaceholder(line lexemes) bool {
	for i, l := range line {
		if l.is(token.TYPE) && line.at(i-1).is(token.IDENT, token.RBRACK, token.CHAN, token.MUL) ||
			l.is(token.MAP) && line.at(i-1).is(token.RANGE) && !line.at(i+1).is(token.LBRACK) {
			return true
		}
	}
	return false
}

// isClearlyGo accepts an unmarked block in which one piece of several lines is broken, and that piece reads as code.
func (b *block) isClearlyGo(faulty []*chunk) bool {
	if len(b.elisions) > 0 {
		return false
	}
	c := faulty[0]
	if b.chunks[0].shape == asPackage {
		return goSigns(c.code) > 0
	}
	isLong := strings.Count(b.Text[c.start:c.end], "\n") >= 2
	return len(faulty) == 1 && isLong && goSigns(c.code) >= 2 && (isGoSign(c.code, 0) || isGoSign(c.code, 1))
}

// isTable recognises rows that happen to parse as operations, such as `count >> int`, of which go/types takes none.
func (p *pass) isTable() bool {
	rows := p.b.bodyOf(wrapperName)
	return len(rows) > 1 && len(rows) == len(p.b.chunks) && !some(rows, func(row ast.Stmt) bool {
		statement, ok := row.(*ast.ExprStmt)
		if !ok {
			return true
		}
		_, isOperation := statement.X.(*ast.BinaryExpr)
		return !isOperation || p.typeOf(statement.X) != nil || some(p.b.chunkAt(row.Pos()).code, func(l lexeme) bool { return l.is(token.LPAREN) })
	})
}
