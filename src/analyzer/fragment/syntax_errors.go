package fragment

import (
	"errors"
	"go/scanner"
	"go/token"
	"strings"

	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/source"
	"docproof.invalid/analyzer/spell"
)

// A SyntaxError is an error of Go's parser, at a byte offset of the block.
type SyntaxError struct {
	Offset        int
	Message, Help string
	isUnclosed    bool // This says that the error is a bracket that is never closed.
}

// syntaxErrorsOf returns the chunks' errors, without those that only follow from a missing opening bracket. These come
// from the pieces of the body, up to its closing bracket.
func syntaxErrorsOf(chunks []*Chunk) []SyntaxError {
	var errs []SyntaxError
	settled := 0
	for i, c := range chunks {
		switch {
		case c.err == nil:
		case len(errs) > 0 && c.Code[0].Is(token.PERIOD) && chunks[i-1].Code[0].Is(token.PERIOD):
		case len(errs) > 0 && (c.Code[0].Closes() || c.Code.Last().Closes() && hasStrayCloser(c.Code)):
			errs = errs[:lists.Clamp(settled+1, len(errs))]
			settled = len(errs)
		default:
			errs = append(errs, *c.err)
		}
	}
	return errs
}

func hasStrayCloser(code source.Tokens) bool {
	return len(lists.Filter(code, source.Token.Closes)) > len(lists.Filter(code, source.Token.Opens))
}

// syntaxError rewords the parser's first error so that it is about the block, and not the code added around it.
func (c *Chunk) syntaxError(err error, s *sourceMap) *SyntaxError {
	var list scanner.ErrorList
	if !errors.As(err, &list) || len(list) == 0 {
		return &SyntaxError{Offset: c.Start, Message: err.Error()}
	}
	offset, isCopied := s.origin(list[0].Pos.Offset)
	e := &SyntaxError{Offset: offset, Message: list[0].Msg}
	unclosed, _ := brackets(c.Code)
	switch {
	case c.Code[0].Closes():
		e.Offset, e.Message = c.Start, "unexpected "+c.Code[0].Text
	case !isCopied && len(unclosed) > 0:
		e.Offset, e.Message, e.isUnclosed = unclosed.Last().Start, "this "+unclosed.Last().Text+" is never closed", true
	case !isCopied && c.Code[0].Is(token.IF, token.FOR, token.SWITCH) && !c.Code.Last().Is(token.RBRACE):
		e.Offset, e.Message = c.End, "expected { at the end of the line"
	case !isCopied:
		e.Offset = c.End
		e.Message, _, _ = strings.Cut(e.Message, ", found ")
	}
	if c.startsWithMisspeltKeyword() {
		e.Help = spell.DidYouMean(spell.Keyword(c.Code[0].Text))
	} else if c.Code[0].Is(token.PERIOD) {
		e.Help = "Put each dot of the chain at the end of the line before."
	}
	return e
}

func (c *Chunk) startsWithMisspeltKeyword() bool {
	return spell.Keyword(c.Code[0].Text) != "" && c.Code.At(1).Kind.IsLiteral()
}
