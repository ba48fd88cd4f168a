package main

import (
	"go/scanner"
	"go/token"
)

// A lexeme is a token with its place in the block's text.
type lexeme struct {
	kind       token.Token
	text       string
	start, end int
	line       int
}

func (l lexeme) is(kinds ...token.Token) bool { return contains(kinds, l.kind) }
func (l lexeme) opens() bool                  { return l.is(token.LPAREN, token.LBRACK, token.LBRACE) }
func (l lexeme) closes() bool                 { return l.is(token.RPAREN, token.RBRACK, token.RBRACE) }
func (l lexeme) isLineEnd() bool              { return l.kind == token.SEMICOLON && l.text == "\n" }
func (l lexeme) endsOperand() bool            { return l.kind.IsLiteral() || l.closes() }

type lexemes []lexeme

// at gives EOF beyond either end.
func (list lexemes) at(index int) lexeme {
	if index < 0 || index >= len(list) {
		return lexeme{kind: token.EOF}
	}
	return list[index]
}

func (list lexemes) last() lexeme { return list.at(len(list) - 1) }

func scan(text string) (code, comments lexemes) {
	file := token.NewFileSet().AddFile("", -1, len(text))
	var s scanner.Scanner
	s.Init(file, []byte(text), nil, scanner.ScanComments)
	for {
		pos, kind, literal := s.Scan()
		if kind == token.EOF {
			return code, comments
		}
		if literal == "" {
			literal = kind.String()
		}
		start := file.Offset(pos)
		next := lexeme{kind, literal, start, start + len(literal), file.PositionFor(pos, false).Line}
		if next.end > len(text) {
			next.end = len(text)
		}
		if kind == token.COMMENT {
			comments = append(comments, next)
		} else {
			code = append(code, next)
		}
	}
}

// eachToken is for whole source files, where positions are not needed.
func eachToken(text []byte, visit func(kind token.Token, literal string)) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(text)), text, nil, 0)
	for _, kind, literal := s.Scan(); kind != token.EOF; _, kind, literal = s.Scan() {
		visit(kind, literal)
	}
}

// splitChunks cuts at each line end that closes a statement outside all brackets.
func splitChunks(code lexemes) []lexemes {
	var chunks []lexemes
	start, depth := 0, 0
	for i, l := range code {
		switch {
		case l.opens():
			depth++
		case l.closes() && depth > 0:
			depth--
		case l.isLineEnd() && depth == 0:
			if i > start {
				chunks = append(chunks, code[start:i])
			}
			start = i + 1
		}
	}
	rest := code[start:]
	if rest.last().isLineEnd() {
		rest = rest[:len(rest)-1]
	}
	if len(rest) > 0 {
		chunks = append(chunks, rest)
	}
	return chunks
}

// brackets gives those that stay open, outermost first, and how deep they went.
func brackets(code lexemes) (unclosed lexemes, deepest int) {
	for _, l := range code {
		if l.opens() {
			unclosed = append(unclosed, l)
		} else if l.closes() && len(unclosed) > 0 {
			unclosed = unclosed[:len(unclosed)-1]
		}
		if len(unclosed) > deepest {
			deepest = len(unclosed)
		}
	}
	return unclosed, deepest
}
