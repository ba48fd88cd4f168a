package fragment

import (
	"go/token"
	"strings"

	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/source"
	"docproof.invalid/analyzer/spell"
)

// A Repair is a small edit that removes a block's only syntax error, so that its types can be checked too.
type Repair struct {
	Error   SyntaxError
	Written string // Written is the block's text before the edit. The offsets of Error and Edit refer to it.
	Edit    source.Edit
	// IsTentative says that the block is not marked as Go and may be other text. It counts as Go only if, once repaired,
	// it uses a library without any error.
	IsTentative bool
}

// repaired returns the block with the first small edit after which it parses, or else the block itself.
func (b *Block) repaired(fset *token.FileSet) *Block {
	err := b.SyntaxErrors[0]
	for _, edit := range b.repairsFor(err) {
		input := b.Input
		input.Text = source.Apply(b.Text, edit)
		if repaired := parseAsWritten(fset, input); repaired.File != nil {
			if edit.Text == ")" && !err.isUnclosed {
				err.Message = "missing )"
			}
			repaired.Repair = &Repair{err, b.Text, edit, b.Unread != nil}
			return repaired
		}
	}
	return b
}

// repairsFor lists the edits to try: correcting a keyword, adding a comma or parenthesis, or removing one.
func (b *Block) repairsFor(err SyntaxError) (edits []source.Edit) {
	broken := lists.Filter(b.Chunks, func(c *Chunk) bool { return c.err != nil })[0]
	first, line := broken.Code[0], source.LineAround(b.Text, err.Offset)
	if keyword := spell.Keyword(first.Text); keyword != "" {
		edits = append(edits, first.Span().Replace(keyword))
	}
	written := lists.Filter(broken.Code, func(l source.Token) bool { return !l.IsLineEnd() })
	before := source.Tokens(lists.Filter(written, func(l source.Token) bool { return l.End <= err.Offset })).Last()
	last := source.Tokens(lists.Filter(written, func(l source.Token) bool { return line.Contains(l.Start) })).Last()
	for _, at := range []int{before.End, last.End, broken.End} {
		// In unmarked text, two words in a row are more often a parameter and its type than a missing comma.
		if at > broken.Start && (b.Unread == nil || at >= last.End) {
			edits = append(edits, source.Insert(at, ","), source.Insert(at, ")"))
		}
	}
	if rest := b.Text[lists.Clamp(err.Offset, len(b.Text)):]; strings.HasPrefix(rest, ": ") || strings.HasPrefix(rest, "; ") {
		edits = append(edits, source.Edit{At: err.Offset, Length: 1, Text: ","})
	}
	if last.Is(token.RPAREN) {
		edits = append(edits, last.Span().Replace(""))
	}
	return edits
}
