package fragment

import (
	"go/token"
	"sort"

	"docproof.invalid/analyzer/source"
)

// WrapperName is the name of the function that is added around a block's loose statements.
const WrapperName = Hole + "main"

// assemble makes one file of the chunks: imports, then declarations, then a function with the statements.
func assemble(text string, chunks []*Chunk) *sourceMap {
	var imports, declarations, statements []*Chunk
	for _, c := range chunks {
		switch {
		case c.Shape == AsPackage:
		case c.Shape == AsImport:
			imports = append(imports, c)
		case c.Shape.isStatement || len(statements) > 0 && c.Code[0].Is(token.VAR, token.CONST):
			statements, c.inBody = append(statements, c), true
		default:
			declarations = append(declarations, c)
		}
	}
	s := &sourceMap{}
	s.add("package main\n")
	for _, c := range append(imports, declarations...) {
		c.writeTo(s, text)
	}
	if len(statements) > 0 {
		s.add("func " + WrapperName + "() {\n")
		for _, c := range statements {
			c.writeTo(s, text)
		}
		s.add("}\n")
	}
	return s
}

// sourceMap is a Go file made of pieces of a block and of added code. It remembers where each piece came from, so that
// positions can be reported in the block.
type sourceMap struct {
	text   []byte
	pieces []piece
}

// A piece is length bytes that were copied from the offset from of the block to the offset at of the file.
type piece struct{ at, from, length int }

// add appends code that is not in the block.
func (s *sourceMap) add(text string) { s.text = append(s.text, text...) }

// copy appends a part of the block.
func (s *sourceMap) copy(block string, part source.Span) {
	s.pieces = append(s.pieces, piece{len(s.text), part.Start, part.End - part.Start})
	s.add(block[part.Start:part.End])
}

// origin maps an offset of the file to one of the block. For added code it returns the end of the piece before it, and
// false.
func (s *sourceMap) origin(offset int) (int, bool) {
	after := sort.Search(len(s.pieces), func(i int) bool { return s.pieces[i].at > offset })
	if after == 0 {
		return 0, false
	}
	p := s.pieces[after-1]
	if offset >= p.at+p.length {
		return p.from + p.length, false
	}
	return p.from + offset - p.at, true
}
