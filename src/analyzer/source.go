package main

import (
	"sort"
	"strings"
)

// A source is a Go file made of pieces of a block and of wrapping, which knows where each piece came from.
type source struct {
	text   []byte
	pieces []piece
}

type piece struct{ at, from, length int }

func (s *source) wrap(text string) { s.text = append(s.text, text...) }

func (s *source) quote(block string, part span) {
	s.pieces = append(s.pieces, piece{len(s.text), part.start, part.end - part.start})
	s.wrap(block[part.start:part.end])
}

// origin gives the offset in the block. For wrapping it gives the end of the piece before, and false.
func (s *source) origin(offset int) (int, bool) {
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

func lineAround(text string, offset int) span {
	offset = clamp(offset, len(text))
	length := strings.IndexByte(text[offset:], '\n')
	if length < 0 {
		length = len(text) - offset
	}
	return span{strings.LastIndexByte(text[:offset], '\n') + 1, offset + length}
}

// indentAt measures the white space that starts a line.
func indentAt(text string, offset int) int {
	around := lineAround(text, offset)
	line := strings.ReplaceAll(text[around.start:around.end], "\t", "    ")
	return len(line) - len(strings.TrimLeft(line, " "))
}

func clamp(value, most int) int {
	if value < 0 {
		return 0
	}
	if value > most {
		return most
	}
	return value
}
