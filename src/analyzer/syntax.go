package main

import (
	"errors"
	"go/scanner"
	"go/token"
	"strings"
)

const neverClosed = " is never closed"

// explain words the parser's first error so that it speaks of the block alone.
func (c *chunk) explain(err error, s *source) *finding {
	var list scanner.ErrorList
	if !errors.As(err, &list) || len(list) == 0 {
		return &finding{offset: c.start, message: "syntax error: " + err.Error()}
	}
	first := list[0]
	offset, isQuoted := s.origin(first.Pos.Offset)
	message := first.Msg
	unclosed, _ := brackets(c.code)
	switch {
	case c.code[0].closes():
		offset, message = c.start, "unexpected "+c.code[0].text
	case !isQuoted && len(unclosed) > 0:
		offset, message = unclosed.last().start, "this "+unclosed.last().text+neverClosed
	case !isQuoted && c.code[0].is(token.IF, token.FOR, token.SWITCH) && !c.code.last().is(token.RBRACE):
		offset, message = c.end, "expected { at the end of the line"
	case !isQuoted:
		offset = c.end
		message, _, _ = strings.Cut(message, ", found ")
	}
	fault := &finding{offset: offset, message: "syntax error: " + message}
	if keyword := nearestKeyword(c.code[0].text); keyword != "" && c.code.at(1).kind.IsLiteral() {
		fault.hint = didYouMean(keyword)
	}
	if c.code[0].is(token.PERIOD) {
		fault.hint = "Put each dot of the chain at the end of the line before."
	}
	return fault
}

// faultsOf leaves out what follows from a lost bracket: the pieces of the body, up to the bracket's other half.
func faultsOf(chunks []*chunk) []finding {
	var faults []finding
	settled := 0
	for i, c := range chunks {
		switch {
		case c.fault == nil:
		case len(faults) > 0 && c.code[0].is(token.PERIOD) && chunks[i-1].code[0].is(token.PERIOD):
		case len(faults) > 0 && (c.code[0].closes() || c.code.last().closes() && hasStrayCloser(c.code)):
			faults = faults[:clamp(settled+1, len(faults))]
			settled = len(faults)
		default:
			faults = append(faults, *c.fault)
		}
	}
	return faults
}

func hasStrayCloser(code lexemes) bool {
	return len(filter(code, lexeme.closes)) > len(filter(code, lexeme.opens))
}

func (f finding) asSyntaxError() finding {
	f.rule = "syntax"
	return f.certain()
}
