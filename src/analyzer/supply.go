package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"sort"
)

// Standard packages whose names often mean something else: a better-stocked third-party package, or a variable.
var (
	thirdPartyNames = setOf("cmp", "color", "errors", "log", "mail", "maps", "metrics", "trace", "types", "uuid")
	variableNames   = setOf(
		"ast", "build", "cipher", "comment", "constant", "constraint", "context", "crypto", "debug", "doc", "draw", "driver",
		"encoding", "flag", "format", "hash", "heap", "html", "image", "importer", "json", "list", "palette", "parse",
		"parser", "path", "plugin", "printer", "quick", "ring", "rpc", "scanner", "signal", "syntax", "template", "token",
		"unique", "url", "user", "version", "zip",
	)
)

// supplyPackages imports what the block names without importing.
func (s *scope) supplyPackages() {
	for _, name := range sortedKeys(s.b.free) {
		s.supplyPackage(s.b, name, s.b.free[name])
	}
}

func (s *scope) supplyPackage(b *block, name string, u *usage) {
	if len(u.members) == 0 || !s.isOpen(name) {
		return
	}
	onPage := s.importedNear(name, b.index)
	pkg := s.bestPackage(name, u.members, onPage)
	if s.prefersRival == name {
		pkg = s.rivalOf(name, u)
	}
	hasAll := pkg != nil && countExported(pkg, u.members) == len(u.members)
	isImportedLater := onPage != "" && s.imports[name][0].index > b.index
	switch {
	case onPage != "" && s.load(onPage) == nil && !(hasAll && (s.isLibrary(pkg) || isImportedLater)):
		if b == s.b && !s.fitsVariable(name, u) {
			s.meanings[name] = meaning{origin: anAbsentPackage, path: onPage}
		}
	case !hasAll && b == s.b && !u.isBare && s.unloadedLibrary(name) != "" && !s.fitsVariable(name, u):
		s.meanings[name] = meaning{origin: anAbsentPackage, path: s.unloadedLibrary(name)}
	case pkg != nil && (hasAll || !u.isBare && s.isSurelyPackage(name, pkg, u, onPage)):
		s.meanings[name] = meaning{origin: aPackage, pkg: pkg, isWeak: b == s.b && s.mayBeVariable(name, pkg, u)}
		s.pkg.Scope().Insert(types.NewPkgName(token.NoPos, s.pkg, name, pkg))
	}
}

// unloadedLibrary gives the path of a library's package that has this name and does not load.
func (p *page) unloadedLibrary(name string) string {
	for _, path := range p.byName[name] {
		if p.libraries[path].Name != "" && p.load(path) == nil {
			return path
		}
	}
	return ""
}

// mayBeVariable doubts a lesser package of a library, such as logger, that no page imports. It does so if the site has
// a variable of that name, or the block calls what the package has as a constant.
func (s *scope) mayBeVariable(name string, pkg *types.Package, u *usage) bool {
	if !s.isLibrary(pkg) || s.isRoot(pkg) || s.imported[name] != nil || s.b.isWhole {
		return false
	}
	return s.site.variables[name] != nil || some(sortedKeys(u.calledMembers), func(member string) bool {
		_, isConstant := exported(pkg, member).(*types.Const)
		return isConstant
	})
}

// rivalOf gives the second choice for a name, if that too has all that is selected: crypto/rand beside math/rand.
func (s *scope) rivalOf(name string, u *usage) *types.Package {
	best := s.bestPackage(name, u.members, s.importedNear(name, s.b.index))
	for _, path := range s.byName[name] {
		if pkg := s.load(path); pkg != nil && pkg != best && countExported(pkg, u.members) == len(u.members) {
			return pkg
		}
	}
	return nil
}

// supplyUnqualified resolves names that the docs write as if they were inside the library.
func (s *scope) supplyUnqualified() {
	for _, name := range sortedKeys(s.b.free) {
		if !s.isOpen(name) || s.declarations[name] != nil {
			continue
		}
		owners := filter(s.used, func(pkg *types.Package) bool { return s.isLibrary(pkg) && exported(pkg, name) != nil })
		if len(owners) == 1 {
			// A page that never qualifies the library's names is written from inside it.
			isFromInside := s.b.free[name].isCalled && s.isRoot(owners[0]) && s.members[owners[0].Name()] == nil && s.b.IsMarked && s.libraries[owners[0].Path()].isProjects
			s.supplyBare(exported(owners[0], name), !isFromInside)
		}
	}
}

// supplyBare takes a type's name for a value of it where it is used so, as in `Client.Get(url)`.
func (s *scope) supplyBare(object types.Object, isWeak bool) {
	named, isType := object.(*types.TypeName)
	if u := s.b.free[object.Name()]; isType && !u.isBare && !isGeneric(named) {
		s.assume(object.Name(), guess{countedType: &countedType{Type: usualForm(named.Type())}, isTentative: isWeak})
		return
	}
	s.pkg.Scope().Insert(object)
	s.meanings[object.Name()] = meaning{origin: aLibraryName, isWeak: isWeak}
}

// importedNear gives the path that the page last imported under a name, or else the first that it will.
func (p *page) importedNear(name string, index int) string {
	all := p.imports[name]
	if len(all) == 0 {
		return ""
	}
	after := sort.Search(len(all), func(i int) bool { return all[i].index > index })
	return all[clamp(after-1, len(all))].path
}

// bestPackage prefers the one with most of the block's names; then the page's import; then most of the page's names.
func (p *page) bestPackage(name string, members nameSet, onPage string) (best *types.Package) {
	paths := []string{onPage}
	for _, path := range sortedKeys(p.written) {
		if p.written[path][0].Name.Name == name {
			paths = append(paths, path)
		}
	}
	paths = append(append(paths, p.byName[name]...), p.imported[name]...)
	for _, path := range paths {
		pkg := p.load(path)
		if pkg == nil || pkg == best {
			continue
		}
		if best == nil {
			best = pkg
			continue
		}
		lead := fitOf(pkg, members) - fitOf(best, members)
		if lead == 0 && best.Path() != onPage {
			lead = countExported(pkg, p.members[name]) - countExported(best, p.members[name])
		}
		if lead > 0 || lead == 0 && best.Path() != onPage && p.isLibrary(best) && p.standard[path] && !p.isRoot(best) {
			best = pkg
		}
	}
	return best
}

// fitOf counts a misspelt name as half of a right one.
func fitOf(pkg *types.Package, members nameSet) (fit int) {
	for member := range members {
		if exported(pkg, member) != nil {
			fit += 2
		} else if isSlipOfMember(member, exportedNames(pkg)) {
			fit++
		}
	}
	return fit
}

func (c *catalog) isRoot(pkg *types.Package) bool { return contains(c.ownModules(), pkg.Path()) }

// isSurelyPackage decides that a name means a package although the package lacks something that is selected from it.
func (s *scope) isSurelyPackage(name string, pkg *types.Package, u *usage, onPage string) bool {
	if counts := s.site.variables[name]; counts != nil && counts.fitting(u) != nil {
		return false
	}
	if pkg.Path() == onPage || s.isRoot(pkg) || fitOf(pkg, u.members) >= 2*len(u.members)-1 {
		return true
	}
	if s.site.variables[name] != nil || some(s.imported[name], func(path string) bool { return s.load(path) == nil }) {
		return false
	}
	if s.standard[pkg.Path()] && !variableNames[name] {
		return !thirdPartyNames[name]
	}
	return countExported(pkg, s.members[name]) > 0
}

// supplyEntriesType finds the struct of loose `Key: value` entries, if just one that the page's libraries have fits.
func (s *scope) supplyEntriesType() {
	keys := nameSet{}
	ast.Inspect(s.b.file, func(node ast.Node) bool {
		if literal, ok := node.(*ast.CompositeLit); ok && literal.Type != nil && types.ExprString(literal.Type) == entriesType {
			for _, element := range literal.Elts {
				key := ""
				if entry, ok := element.(*ast.KeyValueExpr); ok {
					key = types.ExprString(entry.Key)
				}
				keys[key] = true
			}
		}
		return true
	})
	if len(keys) == 0 {
		return
	}
	var fitting []types.Type
	for _, pkg := range filter(s.used, s.isLibrary) {
		for _, name := range exportedNames(pkg) {
			named, ok := pkg.Scope().Lookup(name).(*types.TypeName)
			if ok && len(filter(fieldsOf(named.Type()), func(f *types.Var) bool { return keys[f.Name()] && f.Exported() })) == len(keys) {
				fitting = append(fitting, named.Type())
			}
		}
	}
	if len(fitting) == 1 {
		s.pkg.Scope().Insert(types.NewTypeName(token.NoPos, nil, entriesType, fitting[0]))
	}
}
