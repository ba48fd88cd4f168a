package main

import (
	"go/ast"
	"sort"
)

// An edit replaces some bytes of a text.
type edit struct {
	at, length int
	text       string
}

func edited(text string, edits ...edit) string {
	edits = append([]edit{}, edits...)
	sort.SliceStable(edits, func(i, j int) bool { return edits[i].at > edits[j].at })
	for _, e := range edits {
		text = text[:e.at] + e.text + text[e.at+e.length:]
	}
	return text
}

// respell gives the edits that write something else for some names of the block.
func (b *block) respell(text string, idents ...*ast.Ident) []edit {
	return mapped(idents, func(ident *ast.Ident) edit { return edit{b.offsetOf(ident.Pos()), len(ident.Name), text} })
}

// after checks the block as it would be after some edits. It gives nil if that does not parse.
func (p *pass) after(edits ...edit) *pass {
	f := p.b.fragment
	f.Text = edited(p.b.Text, edits...)
	b := readAsWritten(p.fset, f)
	if b.file == nil {
		return nil
	}
	b.index, b.section = p.b.index, p.b.section
	return p.newScope(b, attempt{prefersRival: p.prefersRival}).check()
}

// takes says that the edits bring in neither an error nor an unknown name.
func (p *pass) takes(edits ...edit) bool {
	other, unknown := p.after(edits...), p.unknownNames()
	return other != nil && other.errorCount() <= p.errorCount() &&
		!some(other.unknownNames(), func(name string) bool { return !contains(unknown, name) })
}

// errorCount is of those that no fragment may have, whatever its free names mean.
func (p *pass) errorCount() int {
	isWrong := func(d diagnostic) bool { return !p.isNormal(codeOf(d.Error), d.path) }
	return len(p.missingNames) + len(p.missingMembers) + len(filter(p.others, isWrong)) + len(p.partlyKnownCalls()) + len(p.differences)
}
