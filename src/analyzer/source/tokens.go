package source

import (
	"go/scanner"
	"go/token"

	"docproof.invalid/analyzer/lists"
)

// A Token is a Go token with its byte offsets and its line.
type Token struct {
	Kind       token.Token
	Text       string
	Start, End int
	Line       int
}

// Is reports whether the token is of one of the kinds.
func (l Token) Is(kinds ...token.Token) bool { return lists.Contains(kinds, l.Kind) }

// Opens reports whether the token is an opening bracket of any kind.
func (l Token) Opens() bool { return l.Is(token.LPAREN, token.LBRACK, token.LBRACE) }

// Closes reports whether the token is a closing bracket of any kind.
func (l Token) Closes() bool { return l.Is(token.RPAREN, token.RBRACK, token.RBRACE) }

// IsLineEnd reports whether the token is a semicolon that the scanner inserted at the end of a line.
func (l Token) IsLineEnd() bool { return l.Kind == token.SEMICOLON && l.Text == "\n" }

// EndsOperand reports whether the token can be the last of an operand.
func (l Token) EndsOperand() bool { return l.Kind.IsLiteral() || l.Closes() }

// Tokens is a list of tokens in the order of the text.
type Tokens []Token

// At returns the token at an index, or EOF beyond either end, so that callers can look around without checking bounds.
func (list Tokens) At(index int) Token {
	if index < 0 || index >= len(list) {
		return Token{Kind: token.EOF}
	}
	return list[index]
}

// Last returns the last token, or EOF if there is none.
func (list Tokens) Last() Token { return list.At(len(list) - 1) }

// Scan splits any text into Go tokens and comments. It ignores errors, because the text may not be Go.
func Scan(text string) (code, comments Tokens) {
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
		next := Token{kind, literal, start, start + len(literal), file.PositionFor(pos, false).Line}
		if next.End > len(text) {
			next.End = len(text)
		}
		if kind == token.COMMENT {
			comments = append(comments, next)
		} else {
			code = append(code, next)
		}
	}
}

// Span returns the bytes that the token covers.
func (l Token) Span() Span { return Span{l.Start, l.End} }
