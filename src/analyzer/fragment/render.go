package fragment

import (
	"fmt"
	"go/token"
	"sort"
	"strings"

	"docproof.invalid/analyzer/source"
)

// A Patch replaces Length bytes of a block's File, from the position Pos, with Text. Unlike a source.Edit, it can also
// change the code that was added around the block.
type Patch struct {
	Pos    token.Pos
	Length int
	Text   string
}

// End returns the position after the last byte of the block's File.
func (b *Block) End() token.Pos { return token.Pos(b.base + len(b.assembled.text)) }

// Render returns the text of the block's File with the patches made. Those at one position keep their order. Unless
// the file name is empty, it adds line directives, so that the compiler reports the block's own lines and columns.
func (b *Block) Render(patches []Patch, fileName string) string {
	all := append([]Patch{}, patches...)
	for _, p := range b.assembled.pieces {
		all = append(all, Patch{Pos: token.Pos(b.base + p.at)})
	}
	sort.SliceStable(all, func(i, j int) bool { return all[i].Pos < all[j].Pos })
	var out strings.Builder
	done := 0
	for i, p := range all {
		at := int(p.Pos) - b.base
		out.Write(b.assembled.text[done:at])
		out.WriteString(p.Text)
		done = at + p.Length
		isLastHere := i+1 == len(all) || int(all[i+1].Pos)-b.base > done
		if offset, isCopied := b.assembled.origin(done); isCopied && isLastHere && fileName != "" {
			line := strings.Count(b.Text[:offset], "\n") + 1
			fmt.Fprintf(&out, "/*line %s:%d:%d*/", fileName, line, offset-source.LineAround(b.Text, offset).Start+1)
		}
	}
	out.Write(b.assembled.text[done:])
	return out.String()
}

// Split returns the block's own text with some insertions made, divided into declarations and loose statements. Unlike
// Render, it keeps the comments between them, each with the code above it.
func (b *Block) Split(insertions []Patch) (declarations, statements string) {
	start := 0
	for i, c := range b.Chunks {
		end := len(b.Text)
		if i+1 < len(b.Chunks) {
			end = b.Chunks[i+1].Start
		}
		var edits []source.Edit
		for _, p := range insertions {
			// Apply puts the later of two insertions at one offset first, so the order is reversed here.
			if at := b.OffsetOf(p.Pos); start <= at && (at < end || end == len(b.Text)) {
				edits = append([]source.Edit{source.Insert(at-start, p.Text)}, edits...)
			}
		}
		if text := source.Apply(b.Text[start:end], edits...); c.inBody {
			statements += text
		} else if c.Shape != AsPackage {
			declarations += text + "\n"
		}
		start = end
	}
	return declarations, strings.TrimSpace(statements)
}
