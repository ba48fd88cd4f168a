package main

import (
	"go/token"
	"regexp"
	"strings"
)

// Prose qualifies a name by a package or type of the libraries that lacks it, or links to such a name on pkg.go.dev.
var _ = registerForProse("prose-name", func(p *page, m mention) (found []finding) {
	if m.Kind == "url" {
		found = p.deadLink(m.Text)
	} else if m.Kind != "code" && m.Kind != "word" {
		return nil
	}
	for _, c := range m.chains() {
		l, lacks := lacking(p.lookUps(c))
		if !lacks {
			continue
		}
		// Other packages share their names with the standard library's, so only a slip tells there.
		if f := p.missingIn(c, l); (f.isOfLibrary || f.isSlip) && (m.Kind == "url" || !p.mayMeanOther(c, l)) {
			found = append(found, f)
		}
	}
	return found
})

// deadLink finds a package or an example that the project lacks.
func (p *page) deadLink(target string) []finding {
	path, anchor, _ := strings.Cut(target, "#")
	if message, hint := p.whyMissing(path); message != "" && isThirdParty(path) && !p.hasPackagesBelow(path) {
		return []finding{{message: message, hint: hint, name: path}}
	}
	// The anchor of ExampleOven_Vent_fully is example-Oven.Vent-Fully.
	example := strings.NewReplacer("example-package", "Example", "example-", "Example", "-", "_", ".", "_").Replace(anchor)
	isThere := func(word string) bool { return strings.EqualFold(word, example) }
	if strings.HasPrefix(anchor, "example-") && p.libraries[path].isProjects && !some(sortedKeys(p.wordsOf(path)), isThere) {
		f := finding{message: "the package has no " + example + ", which this links to", name: example}
		// An example goes by the name of what it shows.
		names, _, _ := strings.Cut(strings.TrimPrefix(anchor, "example-"), "-")
		owner, name := strings.TrimSuffix(strings.TrimSuffix(names, lastPart(names)), "."), lastPart(names)
		if pkg := p.load(path); pkg != nil && token.IsExported(name) && p.allNamesOf(path)[names] == "" {
			f.offset = strings.LastIndex(target, names) + len(names) - len(name)
			f = p.withName(f, &apiName{path, owner, name}, sortedKeys(p.declaredBy(path)))
		}
		return []finding{f}
	}
	return nil
}

// placeholderName is what authors write for any name, or is a file's ending or a variable of the environment.
var placeholderName = regexp.MustCompile(`^(Foo|Bar|Baz|My[A-Z]\w*|Your[A-Z]\w*|Some[A-Z]\w*|[^a-z]*)$|X[Xx]x*$|[a-z]X([A-Z]|$)|XXX|_$`)

var inflection = regexp.MustCompile(`(s|ed|ing)$`)

// mayMeanOther finds another way to read a chain: its first name may be the page's own, another package, a variable
// or a field.
func (p *page) mayMeanOther(c chain, l lookup) bool {
	first, name := c.names[0].text, l.missing.text
	if placeholderName.MatchString(name) && !isSlipOfMember(name, exportedNames(l.pkg)) || p.declarations[first] != nil && p.quoted[first] == nil {
		return true
	}
	// English bends a name, as in "a slice of time.Times".
	bent := lexemes{{text: inflection.ReplaceAllString(name, "")}}
	if l.found != nil {
		bent = append(lexemes{{text: l.found.Name()}}, bent...)
	}
	if p.follow(l.pkg, bent).missing == nil && !c.isCalled && c.isWord {
		return true
	}
	if l.missing.start != c.names[1].start {
		return p.isMemberSomewhere(c.names[1].text) && p.isMemberSomewhere(name)
	}
	if counts := p.site.variables[first]; counts != nil && counts.fitting(&usage{members: setOf(name)}) != nil {
		return true
	}
	if l.found == nil {
		others := append(append([]string{p.importedNear(first, 0)}, p.byName[first]...), p.imported[first]...)
		return p.isMemberSomewhere(name) || some(others, func(path string) bool { return p.mayExport(path, name) }) ||
			some(p.dependencies(), func(path string) bool { return likelyName(path) == first && p.mayExport(path, name) })
	}
	return p.isMemberSomewhere(first) && len(p.librariesWith(name)) > 0 || p.declarations[first+"."+name] != nil ||
		some(p.dependencies(), func(path string) bool {
			pkg := p.loadDependency(path)
			return pkg != nil && exported(pkg, first) != nil && memberOf(exported(pkg, first).Type(), name) != nil
		})
}

// mayExport is about a package other than the libraries'. One that is not at hand may have anything.
func (p *page) mayExport(path, name string) bool {
	if path == "" || p.libraries[path].Name != "" || p.respeltPath(path) != "" {
		return false
	}
	pkg := p.loadDependency(path)
	return pkg == nil || exported(pkg, name) != nil
}

// dependencies lists what the libraries' packages import, as far as these were needed.
func (c *catalog) dependencies() []string {
	found := nameSet{}
	for path, listed := range c.listed {
		for _, imported := range listed.Imports {
			if c.libraries[path].Name != "" && !listed.DepOnly && c.libraries[imported].Name == "" {
				found[imported] = true
			}
		}
	}
	return sortedKeys(found)
}

func (c *catalog) hasPackagesBelow(path string) bool {
	return some(sortedKeys(c.libraries), func(other string) bool { return strings.HasPrefix(other, path+"/") })
}
