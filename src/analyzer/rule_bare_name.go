package main

import (
	"go/ast"
	"go/token"
)

// A name without a qualifier is nowhere in the libraries' code, and is a clear slip of one there or was once exported.
var _ = registerForProse("bare-name", func(p *page, m mention) (found []finding) {
	for _, c := range m.chains() {
		name, ok := p.bareNameOf(c)
		// One capitalised word is often English, or another project's.
		isName := c.isCalled || len(c.names) > 1 || severalHumps.MatchString(name.text)
		if !ok || m.Kind != "code" && (m.Kind != "word" || !isName) {
			continue
		}
		for _, f := range p.unheardOf(name.text, name.start) {
			isInOtherCase := some(p.exportedLike(name.text), func(other string) bool { return isOtherCase(name.text, other) })
			// Unmarked, such a word is the English one, as WebSocket is beside Websocket.
			isEnglish := c.isWord && !c.isCalled && isInOtherCase
			isShort := !c.isCalled && !severalHumps.MatchString(name.text) && len(name.text) <= shortestSlip+2
			f.needsHistory = f.needsHistory || isEnglish || isShort
			// A plain word may be a key or a column, and so may a name in another case.
			if !c.isCalled && len(c.names) == 1 && (!f.isSlip && !severalHumps.MatchString(name.text) || isInOtherCase) {
				f.mend = nil
			}
			found = append(found, f)
		}
	}
	return found
})

// bareNameOf gives the name that no package vouches for: the chain's only one, its type, or a member of a variable.
func (p *page) bareNameOf(c chain) (lexeme, bool) {
	first := c.names[0]
	if len(c.names) == 2 && p.isLibraryVariable(first.text) && len(p.lookUps(c)) == 0 {
		return c.names[1], true
	}
	return first, c.isAll && (len(c.names) == 1 || len(c.names) == 2 && token.IsExported(c.names[1].text))
}

// In a block, that holds for a function that is called as if from inside the package, or is shown without a body.
var _ = register("bare-name", func(p *pass) (found []finding) {
	for _, ident := range p.undeclared {
		if u := p.b.usageOf(ident.Name); u.isCalled && !p.standsAlone() && p.meantBy(ident.Name, u) == "" && p.withDot(ident) == "" {
			found = append(found, mapped(p.unheardOf(ident.Name, p.b.offsetOf(ident.Pos())), finding.advice)...)
		}
	}
	for _, d := range p.b.declarations {
		if function, ok := d.node.(*ast.FuncDecl); ok && function.Body == nil && !p.compared[d.node] {
			found = append(found, mapped(p.unheardOf(d.ident.Name, p.b.offsetOf(d.ident.Pos())), finding.advice)...)
		}
	}
	return found
})

func (p *page) unheardOf(name string, offset int) []finding {
	if !token.IsExported(name) || placeholderName.MatchString(name) || p.declares(name) || len(p.librariesWith(name)) > 0 {
		return nil
	}
	f := finding{offset: offset, name: name, message: "the code has no " + name, isOfLibrary: true, isCertain: true}
	slips := p.exportedLike(name)
	f.hint, f.isSlip, f.needsHistory = didYouMean(append(slips, "")[0]), len(slips) > 0, len(slips) == 0
	subject := &apiName{Name: name}
	if to, ok := p.renameOf(subject); ok && len(p.librariesWith(to.Name)) > 0 {
		slips = []string{to.Name}
	}
	return []finding{p.withName(f, subject, slips)}
}

// declares says that a block of the page has something of its own by this name, or selects it from another package.
func (p *page) declares(name string) bool {
	isSelected := some(sortedKeys(p.members), func(owner string) bool {
		return p.members[owner][name] && len(p.librariesNamed(owner)) == 0 && (p.byName[owner] != nil || p.imports[owner] != nil)
	})
	return isSelected || some(p.parsed(), func(b *block) bool { return b.defines(name) })
}

func (p *page) isLibraryVariable(name string) bool {
	counts := p.site.variables[name]
	return counts != nil && counts.commonest(func(t *countedType) bool {
		return counts.isConsistent(t) && namedOf(t.Type) != nil && p.isLibrary(namedOf(t.Type).Pkg())
	}) != nil
}
