package main

import (
	"go/token"
	"go/types"
	"strings"
)

// A [Link] in a doc comment leads nowhere.
var _ = registerForProse("doc-link", func(p *page, m mention) []finding {
	chains := m.chains()
	if m.Kind != "link" || p.own == nil || len(chains) != 1 {
		return nil
	}
	c := chains[0]
	path, names := c.path, c.names
	if path == "" && token.IsExported(names[0].text) {
		path = p.ownPath
	} else if path == "" {
		path, names = p.linkedPackage(names[0].text), names[1:]
	}
	if all := p.lookUps(c); path == "" && len(all) > 0 && all[0].missing == nil {
		hint := didYouMean("[" + all[0].pkg.Path() + strings.TrimPrefix(c.String(), c.names[0].text) + "]")
		return []finding{{offset: c.names[0].start, message: "this is no link, since the package does not import " + c.names[0].text, hint: hint}}
	}
	if message, hint := p.whyMissing(path); c.path != "" && message != "" {
		return []finding{{message: message, hint: hint, name: path}}
	}
	pkg := p.load(path)
	if pkg == nil || len(names) == 0 {
		return nil
	}
	l := p.follow(pkg, names)
	if isOwn := c.names[0].text == p.own.Name() && p.follow(p.own, names).missing == nil; l.missing == nil || isOwn {
		return nil
	}
	f := p.missingIn(c, l)
	if l.found != nil || l.missing.start != c.names[0].start || c.path != "" {
		return []finding{f}
	}
	// Brackets also hold placeholders, references and type parameters, and mark the names of fields.
	if owners := p.ownersOf(f.name, m.Describes); len(owners) > 0 {
		if _, isMethod := memberOf(exported(p.own, owners[0]).Type(), f.name).(*types.Func); !isMethod {
			return nil
		}
		f.hint, f.subject, f.mend = didYouMean("["+owners[0]+"."+f.name+"]"), nil, nil
		if len(owners) == 1 {
			f.mend = []edit{{f.offset, 0, owners[0] + "."}}
		}
	} else if placeholderName.MatchString(f.name) || !f.isSlip && !severalHumps.MatchString(f.name) {
		f.needsHistory = true
	}
	return []finding{f}
})

// linkedPackage looks where go/doc does: at the imports, the package itself, and the standard library's top.
func (p *page) linkedPackage(name string) string {
	for _, path := range append(append([]string{}, p.listed[p.ownPath].Imports...), p.ownPath) {
		if p.listed[path].Name == name {
			return path
		}
	}
	if p.standard[name] {
		return name
	}
	return ""
}

// ownersOf lists the package's types that have a member. The one that the comment is about stands alone.
func (p *page) ownersOf(member, describes string) []string {
	owners := typesWith(p.own, member)
	if own, _, _ := strings.Cut(describes, "."); contains(owners, own) {
		return []string{own}
	}
	return owners
}
