package main

import (
	"go/token"
	"strings"
)

// A slip is a block's only syntax error, with the small edit after which the block parses.
type slip struct {
	finding
	written string // the text before the edit
	mend    edit
	// The block is not marked as Go, so it is taken for Go only if it then uses a library, and rightly.
	needsProof bool
}

// withoutSlip gives the block as it was surely meant, so that its types are checked too; or else the block itself.
func (b *block) withoutSlip(fset *token.FileSet) *block {
	fault := b.syntaxErrors[0]
	for _, mend := range b.mendsFor(fault) {
		f := b.fragment
		f.Text = edited(b.Text, mend)
		if mended := readAsWritten(fset, f); mended.file != nil {
			if mend.text == ")" && !strings.HasSuffix(fault.message, neverClosed) {
				fault.message, fault.formerly = "syntax error: missing )", fault.message
			}
			mended.slip = &slip{fault, b.Text, mend, b.unread != nil}
			return mended
		}
	}
	return b
}

func (b *block) mendsFor(fault finding) (mends []edit) {
	faulty := filter(b.chunks, func(c *chunk) bool { return c.fault != nil })[0]
	first, line := faulty.code[0], lineAround(b.Text, fault.offset)
	if keyword := nearestKeyword(first.text); keyword != "" {
		mends = append(mends, edit{first.start, len(first.text), keyword})
	}
	written := filter(faulty.code, func(l lexeme) bool { return !l.isLineEnd() })
	before := lexemes(filter(written, func(l lexeme) bool { return l.end <= fault.offset })).last()
	onLine := lexemes(filter(written, func(l lexeme) bool { return line.holds(l.start) }))
	for _, at := range []int{before.end, onLine.last().end, faulty.end} {
		// In unmarked text, two words in a row are more often a parameter and its type.
		if at > faulty.start && (b.unread == nil || at >= onLine.last().end) {
			mends = append(mends, edit{at, 0, ","}, edit{at, 0, ")"})
		}
	}
	if at := b.Text[clamp(fault.offset, len(b.Text)):]; strings.HasPrefix(at, ": ") || strings.HasPrefix(at, "; ") {
		mends = append(mends, edit{fault.offset, 1, ","})
	}
	if last := onLine.last(); last.is(token.RPAREN) {
		mends = append(mends, edit{last.start, 1, ""})
	}
	return mends
}

// asWritten moves findings to where they were before the slip was mended. Their own mends wait for that one.
func (b *block) asWritten(findings []finding) []finding {
	return mapped(findings, func(f finding) finding {
		if b.slip != nil {
			f.mend = nil
			if mend := b.slip.mend; f.offset > mend.at {
				f.offset += mend.length - len(mend.text)
			}
		}
		return f
	})
}

// withSlip puts the slip among the findings. Those on its lines may come of a wrong guess at the mend.
func (b *block) withSlip(findings []finding) []finding {
	if b.slip == nil {
		return findings
	}
	lines := []span{lineAround(b.Text, b.slip.offset), lineAround(b.Text, b.slip.mend.at)}
	elsewhere := filter(findings, func(f finding) bool {
		return !some(lines, func(line span) bool { return line.start <= f.offset && f.offset <= line.end })
	})
	fault := b.slip.asSyntaxError()
	// Within a line, a comma may stand for a lost operator or dot.
	if mend := b.slip.mend; len(elsewhere) == len(findings) && (mend.text != "," || mend.length > 0 || endsLine(b.slip.written, mend.at)) {
		fault.mend = []edit{mend}
	}
	return append(b.asWritten(elsewhere), fault)
}

func endsLine(text string, offset int) bool {
	rest, _ := scan(text[offset:lineAround(text, offset).end])
	return len(rest) == 0
}
