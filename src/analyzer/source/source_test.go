package source

import (
	"go/token"
	"strings"
	"testing"
)

func TestApplyUsesTheOriginalOffsets(t *testing.T) {
	if got := Apply("one two", Span{0, 3}.Replace("1"), Insert(7, "!"), Span{4, 5}.Replace("T")); got != "1 Two!" {
		t.Error(got)
	}
}

func TestColumnsCountCharacters(t *testing.T) {
	text := "a\n\"é…\" + x"
	if got := PositionIn(text, strings.Index(text, "x")); got != (Position{2, 8}) {
		t.Error(got)
	}
}

func TestScanAcceptsAnyText(t *testing.T) {
	code, comments := Scan("f(# // note\n\"open")
	if !code.At(1).Opens() || len(comments) != 1 || code.At(-1).Kind != token.EOF || code.At(99).Kind != token.EOF {
		t.Error(code, comments)
	}
}
