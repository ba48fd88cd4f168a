// Package source works on plain text that may or may not be Go: offsets, lines, edits and tokens.
package source

import (
	"sort"
	"strings"
	"unicode/utf8"

	"docproof.invalid/analyzer/lists"
)

// A Span is a range of bytes in a text. End is exclusive.
type Span struct{ Start, End int }

// A Position is a line and a column, both counted from 1. The column counts characters, not bytes.
type Position struct {
	Line   int `json:"line"`
	Column int `json:"column"`
}

// An Edit replaces Length bytes of a text, from the offset At, with Text.
type Edit struct {
	At, Length int
	Text       string
}

// LineAround returns the line that holds an offset, without its line break.
func LineAround(text string, offset int) Span {
	offset = lists.Clamp(offset, len(text))
	length := strings.IndexByte(text[offset:], '\n')
	if length < 0 {
		length = len(text) - offset
	}
	return Span{strings.LastIndexByte(text[:offset], '\n') + 1, offset + length}
}

// IndentAt measures the indentation of the line that holds an offset. A tab counts as four spaces.
func IndentAt(text string, offset int) int {
	around := LineAround(text, offset)
	line := strings.ReplaceAll(text[around.Start:around.End], "\t", "    ")
	return len(line) - len(strings.TrimLeft(line, " "))
}

// Apply returns the text with the edits made. Their offsets all refer to the original text.
func Apply(text string, edits ...Edit) string {
	edits = append([]Edit{}, edits...)
	sort.SliceStable(edits, func(i, j int) bool { return edits[i].At > edits[j].At })
	for _, e := range edits {
		text = text[:e.At] + e.Text + text[e.At+e.Length:]
	}
	return text
}

// Contains reports whether an offset lies in the span.
func (s Span) Contains(offset int) bool { return s.Start <= offset && offset < s.End }

// PositionIn converts a byte offset of a text to a line and column.
func PositionIn(text string, offset int) Position {
	before := text[:lists.Clamp(offset, len(text))]
	return Position{strings.Count(before, "\n") + 1, utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1}
}

// Insert returns the edit that adds a text at an offset.
func Insert(at int, text string) Edit { return Edit{at, 0, text} }

// Replace returns the edit that puts a text in the place of a span.
func (s Span) Replace(text string) Edit { return Edit{s.Start, s.End - s.Start, text} }
