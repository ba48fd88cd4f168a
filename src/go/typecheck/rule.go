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

var rules []rule

func register(name string, find func(*pass) []finding) bool {
	rules = append(rules, rule{name, find})
	return true
}

// A finding is a mistake at a byte offset of the block.
type finding struct {
	rule          string
	offset        int
	message, hint string
	name          string // what is missing, if it is about a name
	isOfLibrary   bool   // the project or a listed module should have that name
	isSlip        bool   // a near miss of a name that exists
	isCertain     bool   // a mistake even in a block that may be no more than an illustration
	restsOnGuess  bool   // it vanishes without the weak guesses
	declaredIn    string // a file that has the name, and that this build leaves out
}

func (f finding) certain() finding {
	f.isCertain = true
	return f
}

func (f finding) locate(text string) report {
	before := text[:clamp(f.offset, len(text))]
	return report{
		Rule: f.rule, Line: strings.Count(before, "\n") + 1,
		Column:  utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1,
		Message: f.message, Hint: f.hint, Name: f.name, IsOfLibrary: f.isOfLibrary, IsSlip: f.isSlip,
		IsCertain: f.isCertain, RestsOnGuess: f.restsOnGuess, DeclaredIn: f.declaredIn,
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
