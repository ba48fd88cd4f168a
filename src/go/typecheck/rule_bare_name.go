package main

import (
	"go/token"
	"strings"
)

// A name without a qualifier is nowhere in the libraries' code, and is a clear slip of one there or was once exported.
var _ = registerForProse("bare-name", func(p *page, m mention) (found []finding) {
	for _, c := range m.chains() {
		last := c.names.last()
		isOfVariable := len(c.names) == 2 && p.isLibraryVariable(c.names[0].text) && len(p.lookUps(c)) == 0
		isBare := len(c.names) == 1 && c.isAll
		// One capitalised word is often English, or another project's.
		isName := c.isCalled || isOfVariable || severalHumps.MatchString(last.text)
		if (m.Kind == "code" || m.Kind == "word") && (isBare || isOfVariable) && (isName || m.Kind == "code") {
			for _, f := range p.unheardOf(last.text, last.start) {
				// Unmarked, a word in another case is the English one, as WebSocket is beside Websocket.
				isEnglish := c.isWord && !c.isCalled && !isOfVariable && f.isSlip && strings.EqualFold(p.exportedLike(last.text), last.text)
				if !isEnglish && (isName || f.isSlip && len(last.text) > shortestSlip+2) {
					found = append(found, f)
				}
			}
		}
	}
	return found
})

// In a block, that holds for a function that is called as if from inside the package.
var _ = register("bare-name", func(p *pass) (found []finding) {
	for _, ident := range p.undeclared {
		if u := p.b.usageOf(ident.Name); u.isCalled && !p.standsAlone() && p.meantBy(ident.Name, u) == "" && p.withDot(ident) == "" {
			found = append(found, mapped(p.unheardOf(ident.Name, p.b.offsetOf(ident.Pos())), finding.advice)...)
		}
	}
	return found
})

func (p *page) unheardOf(name string, offset int) []finding {
	if !token.IsExported(name) || placeholderName.MatchString(name) || p.declares(name) || len(p.librariesWith(name)) > 0 {
		return nil
	}
	f := finding{offset: offset, name: name, message: "the code has no " + name, isOfLibrary: true, isCertain: true}
	meant := p.exportedLike(name)
	f.hint, f.isSlip, f.needsHistory = didYouMean(meant), meant != "", meant == ""
	return []finding{f}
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
