package main

import (
	"regexp"
	"sort"
	"strings"
)

// mostReports is enough to mend a block; more are seldom separate mistakes.
const mostReports = 10

func (p *page) verdictOf(b *block) verdict {
	if b.skipped != "" {
		return newVerdict("unchecked", b.skipped)
	}
	if b.file == nil {
		v := newVerdict("passed", "")
		v.Proof = "syntax"
		b.settle(&v, b.syntaxErrors, nil)
		if v.Status == "passed" {
			// Syntax is the least that a pass proves.
			v.Status, v.Proof = "unchecked", ""
		}
		return v
	}
	c := p.examine(b, attempt{})
	for _, name := range sortedKeys(c.supplied) {
		if u := b.free[name]; len(c.mistakes) > 0 && u != nil && c.prefersRival == "" && c.rivalOf(name, u) != nil {
			if other := p.examine(b, attempt{prefersRival: name}); len(other.mistakes) < len(c.mistakes) {
				c = other
			}
		}
	}
	if unsettled := c.unsettled(); len(c.mistakes) > 0 && len(unsettled) > 0 && !b.MustNotCompile {
		c.keepMistakesOf(p.examine(b, attempt{unsettled, c.prefersRival}))
	}
	for _, variable := range c.variables() {
		if !b.isOutdatedAt(b.offsetOf(variable.Pos())) {
			countType(p.variables, variable)
		}
	}
	return c.verdict()
}

func (p *page) examine(b *block, how attempt) *check {
	c := p.newCheck(b)
	c.attempt = how
	c.compareReferences()
	c.supplyHome()
	if !b.isWhole {
		c.guessFromPage()
	}
	c.borrowDeclarations()
	c.supplyPackages()
	if !b.isWhole {
		c.guessFromSite()
		c.supplyEntriesType()
	}
	if b.packageName == "" {
		c.supplyUnqualified()
	}
	c.run()
	c.sift()
	c.checkPartlyKnownCalls()
	c.checkFormats()
	c.checkImports()
	c.checkMain()
	return c
}

// keepMistakesOf drops the mistakes that vanish in a check with fewer assumptions, but for misspellings.
func (c *check) keepMistakesOf(cautious *check) {
	var kept []mistake
	for _, m := range c.mistakes {
		if m.isSlip || some(cautious.mistakes, func(other mistake) bool { return other.offset == m.offset }) {
			kept = append(kept, m)
		} else {
			c.undefined = append(c.undefined, m)
			c.isDoubted = true
		}
	}
	if c.mistakes = kept; c.isDoubted {
		c.info, c.pkg = cautious.info, cautious.pkg
		for name := range c.tentative {
			c.unknown[name] = true
		}
	}
}

func (c *check) verdict() verdict {
	v := newVerdict("passed", "")
	v.Proof = "syntax"
	if c.isProved() {
		v.Proof = "types"
	}
	for _, path := range sortedKeys(c.absent) {
		if c.exists(path) {
			v.Note = "the package " + path + " does not compile here"
		} else if isThirdParty(path) {
			v.MissingImports = append(v.MissingImports, path)
		}
	}
	for name := range c.opaque {
		if c.b.free[name] != nil {
			c.unknown[name] = true
		}
	}
	v.Unknown = sortedKeys(c.unknown)
	if c.isDoubted {
		v.Note = "it does not fit what its free names mean elsewhere, which may be another step or example"
	}
	mistakes := c.mistakes
	if !c.b.IsMarked && !c.b.isWhole {
		mistakes = filter(mistakes, c.isClearMistake)
		if len(mistakes) == 0 && len(c.mistakes) > 0 {
			v.Status, v.Proof, v.Note = "unchecked", "", "it is not marked as Go, and may only illustrate: "+c.mistakes[0].message
			return v
		}
	}
	c.b.settle(&v, mistakes, c.undefined)
	if len(c.mistakes) == 0 && len(v.Unknown) == 0 && len(c.absent) == 0 && len(v.ExpectedErrors) == 0 && !c.b.IsContext {
		v.Program = c.program()
	}
	return v
}

// isClearMistake is asked of a block that is not marked as Go. Texts about the language call made-up functions, and
// real ones loosely, so a wrong call of the standard library counts only where nothing is made up.
func (c *check) isClearMistake(m mistake) bool {
	return m.isCertain || m.callee != nil && m.callee.Pkg() != c.pkg && (c.isLibrary(m.callee.Pkg()) || len(c.unknown) == 0)
}

// settle sorts mistakes into those that the page means to make and those that fail it. Doubts count only as the former.
func (b *block) settle(v *verdict, mistakes, doubts []mistake) {
	isOutdated := false
	for _, m := range onePerMistake(b.Text, mistakes) {
		r := m.locate(b.Text)
		switch {
		case b.isOutdatedAt(m.offset):
			isOutdated = true
		case b.AnnouncesError || contains(b.WrongLines, r.Line) || b.isShown(m):
			v.ExpectedErrors = append(v.ExpectedErrors, r)
		case len(v.Errors) < mostReports:
			v.Errors = append(v.Errors, r)
		}
	}
	for _, m := range doubts {
		if b.isShown(m) {
			v.ExpectedErrors = append(v.ExpectedErrors, m.locate(b.Text))
		}
	}
	switch {
	case len(v.Errors) > 0:
		v.Status, v.Proof = "failed", ""
	case isOutdated && b.isOutdatedAt(b.chunks[0].start) && b.isOutdatedAt(b.chunks[len(b.chunks)-1].start):
		v.Status, v.Proof, v.Note = "unchecked", "", "it shows code for an earlier version"
	case isOutdated:
		v.Note = "the lines that show code for an earlier version are not held to this one"
	case len(v.ExpectedErrors) > 0:
		v.Note = "the page shows or announces its error"
	}
}

// onePerMistake keeps the first error of each line, and of each message.
func onePerMistake(text string, mistakes []mistake) []mistake {
	sort.SliceStable(mistakes, func(i, j int) bool { return mistakes[i].offset < mistakes[j].offset })
	lineEnd, seen := -1, nameSet{}
	return filter(mistakes, func(m mistake) bool {
		isRepeated := strings.HasPrefix(m.message, "undefined: ") && seen[m.message] && m.offset <= lineEnd
		if isRepeated || m.offset <= lineEnd && !m.isSlip {
			return false
		}
		lineEnd, seen[m.message] = lineAround(text, m.offset).end, true
		return true
	})
}

func (b *block) isOutdatedAt(offset int) bool {
	return b.IsOutdated || len(b.OutdatedLines) > 0 && contains(b.OutdatedLines, mistake{offset: offset}.locate(b.Text).Line)
}

var word = regexp.MustCompile(`[\pL_][\pL\d_]*`)

// isShown says that the page goes on to show this error. Compilers word errors in many ways, so it is enough that the
// two have a name of the faulty line in common, or most of their words.
func (b *block) isShown(m mistake) bool {
	if len(b.ShownErrors) == 0 {
		return false
	}
	line := lineAround(b.Text, m.offset)
	code, _ := scan(b.Text[line.start:line.end])
	said := word.FindAllString(m.message, -1)
	return some(b.ShownErrors, func(shown string) bool {
		words := setOf(word.FindAllString(shown, -1)...)
		common := filter(said, func(w string) bool { return words[w] })
		if len(common) == len(said) || len(common) >= 3 && 2*len(common) > len(said) {
			return true
		}
		return !m.isSlip && some(code, func(l lexeme) bool { return words[l.text] && contains(said, l.text) && !l.kind.IsKeyword() })
	})
}
