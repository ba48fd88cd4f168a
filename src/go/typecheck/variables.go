package main

import (
	"go/parser"
	"go/token"
	"go/types"
	"strings"
)

const (
	// A name with more types than this, such as v or result, means nothing in particular.
	mostTypesOfName = 12
	// The site gives a name a type when this many declarations agree, and they are this share of all.
	fewestAgreeing  = 2
	consistentShare = 0.8
)

// typeCounts is the types that variables of one name have had.
type typeCounts struct {
	types  []*countedType
	total  int
	latest *countedType
}

type countedType struct {
	types.Type
	key   string
	count int
}

// A guess is the type given to a free variable. When it is firm, a member that the type lacks is a mistake.
type guess struct {
	*countedType
	isFirm bool
}

func countType(all map[string]*typeCounts, v *types.Var) {
	counts := all[v.Name()]
	if counts == nil {
		counts = &typeCounts{}
		all[v.Name()] = counts
	}
	counts.total++
	key := v.Type().String()
	counts.latest = &countedType{v.Type(), key, 1}
	for _, known := range counts.types {
		if known.key == key {
			known.count++
			counts.latest = known
			return
		}
	}
	if len(counts.types) < mostTypesOfName {
		counts.types = append(counts.types, counts.latest)
	}
}

func (t *countedType) isOfPage() bool { return strings.Contains(t.key, localPath) }

// lacks lists what a block selects and the type does not have.
func (t *countedType) lacks(u *usage) []string {
	return filter(sortedKeys(u.members), func(name string) bool { return memberOf(t.Type, name) == nil })
}

// commonest is among the types of real packages that pass a test.
func (counts *typeCounts) commonest(test func(*countedType) bool) (best *countedType) {
	for _, t := range counts.types {
		if !t.isOfPage() && (best == nil || t.count > best.count) && test(t) {
			best = t
		}
	}
	return best
}

func (counts *typeCounts) fitting(u *usage) *countedType {
	return counts.commonest(func(t *countedType) bool { return len(t.lacks(u)) == 0 })
}

func (counts *typeCounts) isConsistent(t *countedType) bool {
	return float64(t.count) >= consistentShare*float64(counts.total)
}

// guessFromPage types the free variables that earlier blocks declared with all that is selected from them. It comes
// before packages are supplied, since such a variable hides a package.
func (c *check) guessFromPage() {
	for _, name := range sortedKeys(c.b.free) {
		u, counts := c.b.free[name], c.page.variables[name]
		if counts == nil || !c.isOpen(name) {
			continue
		}
		_, isFunction := counts.latest.Underlying().(*types.Signature)
		if len(u.members) > 0 && len(counts.latest.lacks(u)) == 0 || u.isCalled && isFunction && counts.total == counts.latest.count {
			if c.declarations[name] == nil && types.Universe.Lookup(name) == nil && !c.isPackageWith(name, u) {
				c.assume(name, guess{counts.latest, true})
			}
		}
	}
}

func (c *check) isPackageWith(name string, u *usage) bool {
	pkg := c.bestPackage(name, u.members, c.importedNear(name, c.b.index))
	return pkg != nil && !u.isBare && countExported(pkg, u.members) == len(u.members)
}

// guessFromSite types the rest of the free variables from which something is selected. Others stay unknown: their
// names, such as data and users, say too little, and little would be gained.
func (c *check) guessFromSite() {
	for _, name := range sortedKeys(c.b.free) {
		if u := c.b.free[name]; len(u.members) > 0 && c.isOpen(name) {
			if g := c.guessFor(name, u); g.countedType != nil {
				c.assume(name, g)
			}
		}
	}
}

func (c *check) guessFor(name string, u *usage) guess {
	onPage, onSite := c.page.variables[name], c.site.variables[name]
	all := filter([]*typeCounts{onPage, onSite}, func(counts *typeCounts) bool { return counts != nil })
	for _, counts := range all {
		if t := counts.fitting(u); t != nil {
			return guess{t, true}
		}
	}
	isSlipOf := func(t *countedType) bool {
		missing := t.lacks(u)
		return len(missing) == 1 && slipOf(missing[0], memberNames(t.Type)) != ""
	}
	if onPage != nil && isSlipOf(onPage.latest) {
		return guess{onPage.latest, false}
	}
	for _, counts := range all {
		t := counts.commonest(func(t *countedType) bool { return namedOf(t.Type) != nil })
		if t != nil && counts.isConsistent(t) && (counts == onPage || t.count >= fewestAgreeing) {
			isBorneOut := len(t.lacks(u)) < len(u.members) || c.isLibrary(namedOf(t.Type).Pkg()) || counts == onPage
			if isBorneOut {
				return guess{t, onSite == nil || onSite.isConsistent(onSite.commonest(func(*countedType) bool { return true }))}
			}
		}
		if t := counts.commonest(isSlipOf); t != nil {
			return guess{t, false}
		}
	}
	return guess{}
}

func (c *check) assume(name string, g guess) {
	if !g.isOfPage() {
		c.guessed[name] = g
		c.pkg.Scope().Insert(types.NewVar(token.NoPos, c.pkg, name, g.Type))
		return
	}
	// The page's own types are checked anew for each block, so the variable must be too.
	if named := namedOf(g.Type); isLocal(named) {
		file, err := parser.ParseFile(c.fset, "", "package main; var "+name+" "+types.TypeString(g.Type, byPackageName), 0)
		if err == nil && c.borrow(named.Name()) {
			c.guessed[name] = g
			c.extra = append(c.extra, file)
			c.borrowed = append(c.borrowed, &declaration{name: name})
		}
	}
}
