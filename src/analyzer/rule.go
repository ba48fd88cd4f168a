package main

import (
	"strings"
	"unicode/utf8"
)

// A rule reads a pass, changes nothing, and says what is wrong. Its file is rule_NAME.go, with _ for each - of its name.
type rule struct {
	name string
	find func(*pass) []finding
}

// A proseRule reads one thing that a page's prose names. A file may have a rule of each sort.
type proseRule struct {
	name string
	find func(*page, mention) []finding
}

var (
	rules      []rule
	proseRules []proseRule
)

func register(name string, find func(*pass) []finding) bool {
	rules = append(rules, rule{name, find})
	return true
}

func registerForProse(name string, find func(*page, mention) []finding) bool {
	proseRules = append(proseRules, proseRule{name, find})
	return true
}

// A finding is a mistake at a byte offset of the block or mention.
type finding struct {
	rule          string
	offset        int
	message, hint string
	formerly      string   // the message that a baseline may have for it
	name          string   // what is missing, if it is about a name
	isOfLibrary   bool     // the project or a listed module should have that name
	isSlip        bool     // a near miss of a name that exists
	isCertain     bool     // a mistake even in a block that may be no more than an illustration
	restsOnGuess  bool     // it vanishes without the weak guesses
	declaredIn    string   // a file that has the name, and that this build leaves out
	isAdvice      bool     // it does not keep the block from being compiled and run
	needsHistory  bool     // it holds only if the project once exported the name
	subject       *apiName // of a library, which may have been renamed or changed
	mend          []edit   // what surely puts it right
}

func (f finding) mendedBy(edits ...edit) finding {
	f.mend = edits
	return f
}

func (f finding) advice() finding {
	f.isAdvice = true
	return f
}

func (f finding) certain() finding {
	f.isCertain = true
	return f
}

func positionIn(text string, offset int) position {
	before := text[:clamp(offset, len(text))]
	return position{strings.Count(before, "\n") + 1, utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1}
}

// report takes the way from an offset to its position.
func (f finding) report(locate func(offset int) position) report {
	return report{
		Rule: f.rule, position: locate(f.offset), Message: f.message, Formerly: f.formerly, Hint: f.hint, Name: f.name,
		IsOfLibrary: f.isOfLibrary, IsSlip: f.isSlip, IsCertain: f.isCertain, RestsOnGuess: f.restsOnGuess,
		DeclaredIn: f.declaredIn, IsAdvice: f.isAdvice, NeedsHistory: f.needsHistory, Subject: f.subject,
		Mend: mapped(f.mend, func(e edit) textEdit {
			end := locate(e.at + e.length)
			return textEdit{locate(e.at), end.Line, end.Column, e.text}
		}),
	}
}

// findings applies every rule.
func (p *pass) findings() (all []finding) {
	for _, r := range rules {
		for _, f := range r.find(p) {
			f.rule = r.name
			all = append(all, f)
		}
	}
	return all
}
