package main

import "go/types"

// A name that nothing declares is a mistake if it is clearly a slip, or the block is a program that stands alone.
var _ = register("undefined", func(p *pass) (found []finding) {
	for _, ident := range p.undeclared {
		name, u := ident.Name, p.b.usageOf(ident.Name)
		if p.mayBeElsewhere(name, u) || p.withDot(ident) != "" {
			continue
		}
		f := p.b.findingAt(ident.Pos(), "undefined: "+name, "")
		f.name = name
		if meant := p.meantBy(name, u); meant != "" {
			f.hint, f.isCertain, f.isSlip = didYouMean(meant), len(u.members) > 0, true
			if rivals := filter(p.declaredNames(), func(other string) bool { return other != meant && isSlip(name, other) }); len(rivals) == 0 {
				f = p.ifTaken(f, p.b.respell(meant, p.b.usesOf(name)...)...)
			}
			found = append(found, f)
		} else if p.standsAlone() {
			f.hint = didYouMean(nearest(name, p.declaredNames()))
			found = append(found, f)
		}
	}
	return found
})

// mayBeElsewhere knows that a package which nothing provides may have any name, and that with a dot it declares any.
func (p *pass) mayBeElsewhere(name string, u *usage) bool {
	// A program that declares the name where it cannot be seen does not mean another block's.
	isOutOfScope := p.standsAlone() && contains(p.declaredNames(), name)
	return p.declarations[name] != nil && !isOutOfScope || p.means(".", anAbsentPackage) || len(u.members) > 0 && some(p.b.imports, func(line importLine) bool {
		return p.load(line.path) == nil && line.alias == "" && p.b.free[p.nameOf(line)] == nil
	})
}

func (p *pass) declaredNames() []string {
	found := nameSet{}
	for declared, object := range p.info.Defs {
		if object != nil && object.Parent() != nil && p.b.holds(declared.Pos()) {
			found[declared.Name] = true
		}
	}
	return sortedKeys(found)
}

// mostCompared bounds the search among a page's declarations, which would else grow with the page.
const mostCompared = 20

// meantBy gives the name of which an undefined one is clearly a slip, or "".
func (p *pass) meantBy(name string, u *usage) string {
	// What several blocks write, or other blocks declare as a variable, is meant.
	if p.site.variables[name] != nil || p.freeIn[name] > 1 && len(u.members) == 0 {
		return ""
	}
	if len(u.members) > 0 {
		if meant := p.meantQualifier(name, u); meant != "" {
			return meant
		}
	}
	var candidates []string
	for _, declared := range p.declaredNames() {
		if p.b.mentions[declared] == 1 || p.b.mentions[name] == 1 && (u.isCalled || len(declared) > shortestSlip+1) {
			candidates = append(candidates, declared)
		}
	}
	for _, other := range p.blocks[clamp(p.b.index-mostCompared, p.b.index):p.b.index] {
		for _, d := range other.declarations {
			if d.receiver == "" && len(d.name) > shortestSlip {
				candidates = append(candidates, d.name)
			}
		}
	}
	for _, predeclared := range types.Universe.Names() {
		_, isBuiltin := types.Universe.Lookup(predeclared).(*types.Builtin)
		if isBuiltin && u.isCalled && len(u.members) == 0 && isSwapOf(name, predeclared) {
			return predeclared
		}
		if len(predeclared) > shortestSlip && isBuiltin == u.isCalled && len(u.members) == 0 {
			candidates = append(candidates, predeclared)
		}
	}
	return slipOf(name, candidates)
}

// meantQualifier finds a package with nearly this name that has all that is selected.
func (p *pass) meantQualifier(name string, u *usage) string {
	if p.imports[name] != nil || u.isBare {
		return ""
	}
	for _, other := range p.packageNamesLike(name) {
		if other != name && p.isPackageWith(other, u) {
			return other
		}
	}
	return ""
}
