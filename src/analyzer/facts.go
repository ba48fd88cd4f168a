package main

import (
	"fmt"
	"sort"
)

func (p *page) facts() []blockFacts {
	all := make([]blockFacts, len(p.blocks))
	for i, b := range p.blocks {
		if fault := guarded(func() { all[i] = p.factsOf(b) }); fault != nil {
			all[i] = blockFacts{Unread: &unread{"limit", fmt.Sprint("Go's type checker gave up on it: ", fault)}}
		}
	}
	return all
}

func (p *page) factsOf(b *block) blockFacts {
	if b.unread != nil {
		return blockFacts{Unread: b.unread}
	}
	if b.file == nil {
		return blockFacts{Findings: b.reports(mapped(b.syntaxErrors, finding.asSyntaxError))}
	}
	checked, findings := p.bestPass(b)
	if checked.isTable() {
		return blockFacts{Unread: notGo("it is a table, not Go")}
	}
	if b.slip != nil && b.slip.needsProof && (len(mistakes(findings)) > 0 || !checked.usesLibrary()) {
		return blockFacts{Unread: notGo(unmarkedAndBroken)}
	}
	if unsettled := checked.unsettled(); len(mistakes(findings)) > 0 && len(unsettled) > 0 && !b.MustNotCompile {
		cautious := p.newScope(b, attempt{unsettled, checked.prefersRival}).check()
		if markGuesses(findings, cautious.findings()) {
			checked = cautious
		}
	}
	var names []nameUse
	var completed *completion
	if p.Explains && !b.isOld() {
		// What is only for readers must not cost the block its verdict.
		guarded(func() {
			certain := checked.withoutGuesses()
			names = certain.nameUses()
			if len(mistakes(findings))+len(certain.unknownNames())+len(certain.absentPackages()) == 0 {
				completed = certain.completion()
			}
		})
	}
	for _, variable := range checked.variables() {
		if !b.isOldAt(b.offsetOf(variable.Pos())) {
			countType(p.variables, variable, b)
		}
	}
	gaps := b.asWritten(checked.gaps(findings))
	findings = b.withSlip(findings)
	facts := blockFacts{
		Parses: b.slip == nil, IsWhole: b.isWhole, Findings: b.reports(findings), Gaps: b.reports(gaps),
		Assumed: filter(sortedKeys(b.free), checked.isFromOtherBlock),
		Unknown: checked.unknownNames(), Absent: checked.absentPackages(), UsesRealCode: checked.usesRealCode(), Calls: checked.calls(),
		Names: names, Completion: completed,
	}
	if len(mistakes(findings))+len(facts.Unknown)+len(facts.Absent) == 0 && !b.IsFile {
		facts.Program, facts.Probe = checked.program(), checked.probe()
	}
	return facts
}

func mistakes(findings []finding) []finding {
	return filter(findings, func(f finding) bool { return !f.isAdvice })
}

// bestPass tries the second-best package for a name, if the best gives findings.
func (p *page) bestPass(b *block) (*pass, []finding) {
	first := p.newScope(b, attempt{}).check()
	findings := first.findings()
	for _, name := range first.namesOf(aPackage) {
		if u := b.free[name]; len(mistakes(findings)) > 0 && u != nil && first.rivalOf(name, u) != nil {
			other := p.newScope(b, attempt{prefersRival: name}).check()
			if fewer := other.findings(); len(mistakes(fewer)) < len(mistakes(findings)) {
				return other, fewer
			}
		}
	}
	return first, findings
}

// markGuesses marks the findings that a pass with fewer assumptions lacks, but for misspellings.
func markGuesses(findings, cautious []finding) (hasAny bool) {
	for i, f := range findings {
		if !f.isSlip && !f.isAdvice && !some(cautious, func(other finding) bool { return other.offset == f.offset }) {
			findings[i].restsOnGuess, hasAny = true, true
		}
	}
	return hasAny
}

// gaps lists the undeclared names that Go would refuse, and that are no mistake in a fragment.
func (p *pass) gaps(findings []finding) (found []finding) {
	for _, ident := range p.undeclared {
		gap := p.b.findingAt(ident.Pos(), "undefined: "+ident.Name, "")
		gap.rule, gap.name = "undefined", ident.Name
		if !some(mistakes(findings), func(f finding) bool { return f.offset == gap.offset }) {
			found = append(found, gap)
		}
	}
	return found
}

func (b *block) reports(findings []finding) (all []report) {
	sort.SliceStable(findings, func(i, j int) bool { return findings[i].offset < findings[j].offset })
	for _, f := range findings {
		all = append(all, f.report(b.locate))
	}
	return all
}

// locate takes an offset of the text as it is written.
func (b *block) locate(offset int) position {
	if b.slip != nil {
		return positionIn(b.slip.written, offset)
	}
	return positionIn(b.Text, offset)
}
