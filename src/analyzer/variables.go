package main

import (
	"go/parser"
	"go/token"
	"go/types"
	"strings"
	"unicode"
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
	block  *block // of the latest
}

type countedType struct {
	types.Type
	key   string
	count int
}

// A guess is the type given to a free variable. When it is firm, a member that the type lacks is a mistake. When it is
// tentative, only a misspelt member is.
type guess struct {
	*countedType
	isFirm      bool
	isTentative bool
	isAtHand    bool // the block just before has declared it, so it is known as an argument too
}

func countType(all map[string]*typeCounts, v *types.Var, b *block) {
	counts := all[v.Name()]
	if counts == nil {
		counts = &typeCounts{}
		all[v.Name()] = counts
	}
	counts.total++
	counts.block = b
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

func (t *countedType) lacksBySlip(u *usage) bool {
	missing := t.lacks(u)
	return len(missing) == 1 && isSlipOfMember(missing[0], memberNames(t.Type))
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
func (s *scope) guessFromPage() {
	for _, name := range sortedKeys(s.b.free) {
		u, counts := s.b.free[name], s.page.variables[name]
		if counts == nil || !s.isOpen(name) {
			continue
		}
		_, isFunction := counts.latest.Underlying().(*types.Signature)
		isAtHand := counts.block.section == s.b.section && counts.block.index == s.b.index-1 && counts.total == counts.latest.count &&
			isSpecific(counts.latest.Type) && !u.isCalled
		if (len(u.members) > 0 || isAtHand) && len(counts.latest.lacks(u)) == 0 || u.isCalled && isFunction && counts.total == counts.latest.count {
			if s.declarations[name] == nil && types.Universe.Lookup(name) == nil && !s.isPackageWith(name, u) {
				s.assume(name, guess{countedType: counts.latest, isFirm: true, isAtHand: isAtHand})
			}
		}
	}
}

func (s *scope) isPackageWith(name string, u *usage) bool {
	pkg := s.bestPackage(name, u.members, s.importedNear(name, s.b.index))
	return pkg != nil && !u.isBare && countExported(pkg, u.members) == len(u.members)
}

// fitsVariable says that the site has a variable of this name with all that is selected, but for a slip.
func (s *scope) fitsVariable(name string, u *usage) bool {
	counts := s.site.variables[name]
	return counts != nil && counts.commonest(func(t *countedType) bool { return len(t.lacks(u)) == 0 || t.lacksBySlip(u) }) != nil
}

// guessFromSite types the rest of the free variables from which something is selected. Others stay unknown: their
// names, such as data and users, say too little, and little would be gained.
func (s *scope) guessFromSite() {
	for _, name := range sortedKeys(s.b.free) {
		if u := s.b.free[name]; len(u.members) > 0 && s.isOpen(name) {
			if g := s.guessFor(name, u); g.countedType != nil {
				s.assume(name, g)
			}
		}
	}
}

func (s *scope) guessFor(name string, u *usage) guess {
	onPage, onSite := s.page.variables[name], s.site.variables[name]
	all := filter([]*typeCounts{onPage, onSite}, func(counts *typeCounts) bool { return counts != nil })
	for _, counts := range all {
		if t := counts.fitting(u); t != nil {
			return guess{countedType: t, isFirm: true, isTentative: counts != onPage && 2*t.count <= counts.total}
		}
	}
	if onPage != nil && onPage.latest.lacksBySlip(u) {
		return guess{countedType: onPage.latest}
	}
	for _, counts := range all {
		if t := counts.commonest(func(t *countedType) bool { return t.lacksBySlip(u) }); t != nil {
			return guess{countedType: t}
		}
	}
	if onPage != nil && onPage.latest.isOfPage() && onPage.latest.count == onPage.total {
		return guess{countedType: onPage.latest, isFirm: true}
	}
	if onSite != nil {
		t := onSite.commonest(func(t *countedType) bool { return namedOf(t.Type) != nil })
		if t != nil && onSite.isConsistent(t) {
			isOnPage := onPage != nil && onPage.latest.key == t.key
			isBorneOut := len(t.lacks(u)) < len(u.members) || s.isLibrary(namedOf(t.Type).Pkg())
			if isOnPage || onPage == nil && isBorneOut && t.count >= fewestAgreeing {
				return guess{countedType: t, isFirm: true}
			}
		}
	}
	return s.guessFromLastWord(name, u)
}

// guessFromLastWord takes localCmd for what cmd is, and db for the library's DB.
func (s *scope) guessFromLastWord(name string, u *usage) guess {
	word := strings.ToLower(name[clamp(strings.LastIndexFunc(name, unicode.IsUpper), len(name)):])
	var candidates []*countedType
	if counts := s.site.variables[word]; counts != nil {
		candidates = filter(counts.types, func(t *countedType) bool { return namedOf(t.Type) != nil && s.isLibrary(namedOf(t.Type).Pkg()) })
	}
	for _, named := range s.typesCalled(word) {
		candidates = append(candidates, &countedType{Type: usualForm(named.Type())})
	}
	for _, t := range candidates {
		if len(t.lacks(u)) == 0 || t.lacksBySlip(u) {
			return guess{countedType: t, isTentative: true}
		}
	}
	return guess{}
}

// typesCalled finds the library's Stove for stove, and its DB for db.
func (s *scope) typesCalled(word string) (found []*types.TypeName) {
	for _, pkg := range filter(s.used, func(pkg *types.Package) bool { return s.isRoot(pkg) || pkg == s.own }) {
		for _, spelling := range []string{strings.ToUpper(word[:1]) + word[1:], strings.ToUpper(word)} {
			if named, ok := exported(pkg, spelling).(*types.TypeName); ok && !isGeneric(named) {
				found = appendNew(found, named)
			}
		}
	}
	return found
}

func isGeneric(object *types.TypeName) bool {
	named, ok := unalias(object.Type()).(*types.Named)
	return ok && named.TypeParams().Len() > 0
}

// usualForm is how a variable holds a type: a struct by pointer.
func usualForm(t types.Type) types.Type {
	if _, ok := t.Underlying().(*types.Struct); ok {
		return types.NewPointer(t)
	}
	return t
}

func (s *scope) assume(name string, g guess) {
	variable := meaning{origin: aVariable, guess: g, isWeak: g.isTentative}
	if !g.isOfPage() {
		s.meanings[name] = variable
		s.pkg.Scope().Insert(types.NewVar(token.NoPos, s.pkg, name, g.Type))
		return
	}
	// The page's own types are checked anew for each block, so the variable must be too.
	if named := namedOf(g.Type); isLocal(named) {
		file, err := parser.ParseFile(s.fset, "", "package main; var "+name+" "+types.TypeString(g.Type, byPackageName), 0)
		if err == nil && s.borrow(named.Name()) {
			s.meanings[name] = variable
			s.extra = append(s.extra, file)
			s.borrowed = append(s.borrowed, &declaration{name: name})
		}
	}
}
