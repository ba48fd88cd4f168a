package fragment

import (
	"go/ast"
	"go/token"
	"path"
	"strings"

	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/source"
)

// Folder returns the folder of the file that the page says the block is.
func (b *Block) Folder() string { return path.Dir(b.Name) }

// IsOldAt reports whether the page presents the code at an offset as written for an earlier version. Other blocks must
// learn nothing from such code.
func (b *Block) IsOldAt(offset int) bool {
	return len(b.OldLines) > 0 && lists.Contains(b.OldLines, source.PositionIn(b.Text, offset).Line)
}

// IsOld reports whether the page presents the whole block as written for an earlier version.
func (b *Block) IsOld() bool { return len(b.OldLines) > strings.Count(b.Text, "\n") }

// Contains reports whether a position lies in the block's File.
func (b *Block) Contains(pos token.Pos) bool {
	return b.base <= int(pos) && int(pos) <= b.base+len(b.assembled.text)
}

// OffsetOf maps a position of the block's File to a byte offset of its Text.
func (b *Block) OffsetOf(pos token.Pos) int {
	offset, _ := b.assembled.origin(int(pos) - b.base)
	return offset
}

// SpanOf returns the part of the block's Text that a node covers.
func (b *Block) SpanOf(node ast.Node) source.Span {
	return source.Span{Start: b.OffsetOf(node.Pos()), End: b.OffsetOf(node.End())}
}

// Elides reports whether the block leaves code out, as with "...", within a span.
func (b *Block) Elides(within source.Span) bool {
	return lists.Any(b.Elisions, func(e source.Span) bool { return within.Contains(e.Start) })
}

// HasComment reports whether there is a comment inside a node.
func (b *Block) HasComment(node ast.Node) bool {
	within := b.SpanOf(node)
	return lists.Any(b.Comments, func(comment source.Token) bool { return within.Contains(comment.Start) })
}

// LineOf returns the block's line for a position, counted from 1.
func (b *Block) LineOf(pos token.Pos) int { return source.PositionIn(b.Text, b.OffsetOf(pos)).Line }

// ChunkAt returns the chunk at a position. For code that was added around the block, it returns an empty chunk.
func (b *Block) ChunkAt(pos token.Pos) *Chunk {
	offset := b.OffsetOf(pos)
	for _, c := range b.Chunks {
		if c.Contains(offset) {
			return c
		}
	}
	return &Chunk{}
}

// PathTo lists the nodes that enclose a position, innermost first.
func (b *Block) PathTo(pos token.Pos) []ast.Node {
	var path []ast.Node
	ast.Inspect(b.File, func(node ast.Node) bool {
		if node == nil || node != b.File && (pos < node.Pos() || pos >= node.End()) {
			return false
		}
		path = append(path, node)
		return true
	})
	for i, j := 0, len(path)-1; i < j; i, j = i+1, j-1 {
		path[i], path[j] = path[j], path[i]
	}
	return path
}

// ParentOf returns the node directly around a selector.
func (b *Block) ParentOf(selector *ast.SelectorExpr) ast.Node {
	path := b.PathTo(selector.Sel.Pos())
	return path[lists.Clamp(2, len(path)-1)]
}

// IsCalled reports whether a selector is the function of a call.
func (b *Block) IsCalled(selector *ast.SelectorExpr) bool {
	call, ok := b.ParentOf(selector).(*ast.CallExpr)
	return ok && call.Fun == selector
}

// TextOf returns the block's text for a node. It is empty for a node that was added around the block.
func (b *Block) TextOf(node ast.Node) string {
	within := b.SpanOf(node)
	return b.Text[lists.Clamp(within.Start, within.End):within.End]
}

// IsWritten reports whether a position lies in the block's own text, and not in code that was added around it.
func (b *Block) IsWritten(pos token.Pos) bool {
	_, isCopied := b.assembled.origin(int(pos) - b.base)
	return isCopied
}
