package main

import (
	"go/parser"
	"go/token"
	"go/types"
	"regexp"
	"strings"
)

// A chain is names with dots between them, as prose writes them: Oven, kiln.Oven.Vent, (*Oven).Vent.
type chain struct {
	path     string // of the package, where a link gives it
	names    lexemes
	isCalled bool
	isWord   bool // it stands in a sentence, without marks
	isAll    bool // the mention has nothing else but its arguments
}

func (c chain) String() string {
	return strings.Join(mapped(c.names, func(l lexeme) string { return l.text }), ".")
}

var (
	pointerReceiver = regexp.MustCompile(`\(\*?[\w.]+\)\.`)
	typeArguments   = regexp.MustCompile(`\b\[[A-Z]\w?(, ?[A-Z]\w?)*\]\.`)
	packageOfLink   = regexp.MustCompile(`^\*?(.*/[^.]*(?:\.v\d+)?)(?:\.|$)`)
)

// chains gives none for inline code that is no Go.
func (m mention) chains() (found []chain) {
	text, path := m.Text, ""
	if m.Kind == "url" {
		path, _, _ = strings.Cut(text, "#")
		text = strings.Repeat(" ", len(path)+1) + strings.TrimPrefix(text[len(path):], "#")
	} else if match := packageOfLink.FindStringSubmatch(text); m.Kind == "link" && match != nil {
		path, text = match[1], strings.Repeat(" ", len(match[0]))+text[len(match[0]):]
	}
	text = pointerReceiver.ReplaceAllStringFunc(text, func(receiver string) string {
		if strings.Contains(m.Text, " "+receiver) || strings.HasPrefix(m.Text, receiver) {
			return strings.NewReplacer("(", " ", "*", " ", ")", " ").Replace(receiver)
		}
		return receiver
	})
	text = typeArguments.ReplaceAllStringFunc(text, func(list string) string { return "." + strings.Repeat(" ", len(list)-1) })
	// A method is often written with only its dot.
	if strings.HasPrefix(text, ".") && strings.HasSuffix(text, ")") {
		text = " " + text[1:]
	}
	code, _ := scan(text)
	if !readsAsGo(text) || some(code, func(l lexeme) bool { return l.is(token.QUO, token.SUB, token.FUNC) }) {
		return nil
	}
	for i := 0; i < len(code); i++ {
		if !code[i].is(token.IDENT) || code.at(i-1).is(token.PERIOD) {
			continue
		}
		c := chain{path: path, isWord: m.Kind == "word", names: lexemes{code[i]}, isAll: i == 0 || i == 1 && code[0].is(token.MUL, token.AND)}
		for ; code.at(i+1).is(token.PERIOD) && code.at(i+2).is(token.IDENT); i += 2 {
			c.names = append(c.names, code[i+2])
		}
		c.isCalled = code.at(i + 1).is(token.LPAREN)
		c.isAll = c.isAll && (code.at(i+1).isLineEnd() || code.at(i+1).opens())
		found = append(found, c)
	}
	return found
}

// readsAsGo takes a statement, or a signature without its func.
func readsAsGo(text string) bool {
	filled, _ := fillElisions(text)
	if _, err := parser.ParseExpr("func() {" + filled + "\n}"); err == nil {
		return true
	}
	_, rest, _ := strings.Cut(filled, "(")
	_, err := parser.ParseExpr("func(" + rest + " {}")
	return err == nil && callOrName.MatchString(filled)
}

var callOrName = regexp.MustCompile(`^\s*[\w.]+\(`)

// A lookup is how far a chain gets in one package.
type lookup struct {
	pkg     *types.Package
	found   types.Object // the last name that it has
	missing *lexeme      // the one after that, which it lacks in every build
}

// follow takes a name of the package, and a member of that. What comes after is the member's business.
func (p *page) follow(pkg *types.Package, names lexemes) lookup {
	result := lookup{pkg: pkg, found: exported(pkg, names[0].text)}
	if result.found == nil && p.otherBuildsOf(pkg.Path())[names[0].text] == "" {
		result.missing = &names[0]
	}
	_, isFunction := result.found.(*types.Func)
	if result.found == nil || isFunction || !token.IsExported(names.at(1).text) {
		return result
	}
	if member := memberOf(result.found.Type(), names[1].text); member != nil {
		result.found = member
	} else if p.otherBuildWith(result.found.Type(), names[1].text) == "" {
		result.missing = &names[1]
	}
	return result
}

// packagesNamed gives the libraries' packages of a name, or else the standard library's.
func (c *catalog) packagesNamed(name string) []string {
	if paths := c.librariesNamed(name); len(paths) > 0 || variableNames[name] {
		return paths
	}
	return append([]string{}, c.byName[name]...)
}

// lookUps tries a chain in each package that its first name is, or is declared in.
func (p *page) lookUps(c chain) (all []lookup) {
	paths, names := p.packagesNamed(c.names[0].text), c.names[1:]
	switch {
	case c.path != "":
		paths, names = []string{c.path}, c.names
	case len(c.names) > 1 && token.IsExported(c.names[0].text):
		paths, names = p.declaring(c.names[0].text), c.names
	}
	for _, path := range shortestFirst(paths) {
		pkg := p.catalog.load(path)
		if pkg == nil || !token.IsExported(names.at(0).text) {
			return nil
		}
		all = append(all, p.follow(pkg, names))
	}
	return all
}

// lacking gives the lookup to report, if all of them lack a name.
func lacking(all []lookup) (lookup, bool) {
	if len(all) == 0 || some(all, func(l lookup) bool { return l.missing == nil }) {
		return lookup{}, false
	}
	return append(filter(all, func(l lookup) bool { return l.found != nil }), all...)[0], true
}

func (p *page) missingIn(c chain, l lookup) finding {
	name, candidates := l.missing.text, exportedNames(l.pkg)
	subject := &apiName{Package: l.pkg.Path(), Name: name}
	f := finding{offset: l.missing.start, name: name, isOfLibrary: p.isLibrary(l.pkg), message: "there is no " + l.pkg.Name() + "." + name}
	if l.found != nil {
		f.message = l.pkg.Name() + "." + l.found.Name() + " has no field or method " + name
		subject.Owner, candidates = l.found.Name(), memberNames(l.found.Type())
	}
	f.hint, f.isSlip = didYouMean(nearest(name, candidates)), isSlipOfMember(name, candidates)
	f = p.withName(f, subject, candidates)
	if to, ok := p.renameOf(subject); ok && to.Package != subject.Package {
		f.mend = p.moved(c, *l.missing, to)
	}
	return f
}

// moved gives a chain another package, where it is written with one.
func (p *page) moved(c chain, name lexeme, to apiName) []edit {
	pkg := p.load(to.Package)
	respelt := edit{name.start, len(name.text), to.Name}
	switch {
	case pkg == nil || to.Owner != "" || exported(pkg, to.Name) == nil:
	case c.path != "":
		return []edit{{c.names[0].start - len(c.path) - 1, len(c.path), to.Package}, respelt}
	case c.names[0] != name:
		return []edit{{c.names[0].start, len(c.names[0].text), pkg.Name()}, respelt}
	}
	return nil
}

func (p *page) proseFacts() (facts proseFacts) {
	for i, m := range p.Mentions {
		locate := func(offset int) position { return positionIn(m.Text, offset) }
		if p.Explains && m.Kind == "code" {
			guarded(func() { facts.Names = append(facts.Names, p.nameUsesIn(m, i)...) })
		}
		for _, r := range proseRules {
			var found []finding
			guarded(func() { found = r.find(p, m) })
			for _, f := range found {
				f.rule = r.name
				facts.Findings = append(facts.Findings, mentionReport{f.report(locate), i})
			}
		}
	}
	needed := setOf(p.packagesOfProse()...)
	for _, path := range p.broken {
		if needed[path] || path == p.ownPath && len(p.Mentions) > 0 {
			facts.Absent = append(facts.Absent, p.whyAbsent(path))
		}
	}
	return facts
}
