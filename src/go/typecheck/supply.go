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
func (c *check) supplyPackages() {
	for _, name := range sortedKeys(c.b.free) {
		c.supplyPackage(c.b, name, c.b.free[name])
	}
}

func (c *check) supplyPackage(b *block, name string, u *usage) {
	if len(u.members) == 0 || !c.isOpen(name) || c.withheld[name] {
		return
	}
	onPage := c.importedNear(name, b.index)
	pkg := c.bestPackage(name, u.members, onPage)
	if c.prefersRival == name {
		pkg = c.rivalOf(name, u)
	}
	hasAll := pkg != nil && countExported(pkg, u.members) == len(u.members)
	switch {
	case onPage != "" && c.load(onPage) == nil && !(hasAll && c.isLibrary(pkg)):
		if b == c.b && !c.fitsVariable(name, u) {
			c.opaque[name], c.absent[onPage] = true, true
		}
	case pkg != nil && (hasAll || !u.isBare && c.isSurelyPackage(name, pkg, u, onPage)):
		if b == c.b && c.mayBeVariable(name, pkg, u) {
			c.tentative[name] = true
		}
		c.supplied[name] = pkg
		c.pkg.Scope().Insert(types.NewPkgName(token.NoPos, c.pkg, name, pkg))
	}
}

// mayBeVariable doubts a lesser package of a library, such as logger, that no page imports. It does so if the site has
// a variable of that name, or the block calls what the package has as a constant.
func (c *check) mayBeVariable(name string, pkg *types.Package, u *usage) bool {
	if !c.isLibrary(pkg) || c.isRoot(pkg) || c.imported[name] != nil || c.b.isWhole {
		return false
	}
	return c.site.variables[name] != nil || some(sortedKeys(u.calledMembers), func(member string) bool {
		_, isConstant := exported(pkg, member).(*types.Const)
		return isConstant
	})
}

// rivalOf gives the second choice for a name, if that too has all that is selected: crypto/rand beside math/rand.
func (c *check) rivalOf(name string, u *usage) *types.Package {
	best := c.bestPackage(name, u.members, c.importedNear(name, c.b.index))
	for _, path := range c.byName[name] {
		if pkg := c.load(path); pkg != nil && pkg != best && countExported(pkg, u.members) == len(u.members) {
			return pkg
		}
	}
	return nil
}

// supplyUnqualified resolves names that the docs write as if they were inside the library.
func (c *check) supplyUnqualified() {
	for _, name := range sortedKeys(c.b.free) {
		if !c.isOpen(name) || c.withheld[name] || c.declarations[name] != nil {
			continue
		}
		owners := filter(c.used, func(pkg *types.Package) bool { return c.isLibrary(pkg) && exported(pkg, name) != nil })
		if len(owners) == 1 {
			c.pkg.Scope().Insert(exported(owners[0], name))
			c.tentative[name] = true
		}
	}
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
func (c *check) isSurelyPackage(name string, pkg *types.Package, u *usage, onPage string) bool {
	if counts := c.site.variables[name]; counts != nil && counts.fitting(u) != nil {
		return false
	}
	if pkg.Path() == onPage || c.isRoot(pkg) || fitOf(pkg, u.members) >= 2*len(u.members)-1 {
		return true
	}
	if c.site.variables[name] != nil || some(c.imported[name], func(path string) bool { return c.load(path) == nil }) {
		return false
	}
	if c.standard[pkg.Path()] && !variableNames[name] {
		return !thirdPartyNames[name]
	}
	return countExported(pkg, c.members[name]) > 0
}

// supplyEntriesType finds the struct of loose `Key: value` entries, if just one that the page's libraries have fits.
func (c *check) supplyEntriesType() {
	keys := nameSet{}
	ast.Inspect(c.b.file, func(node ast.Node) bool {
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
	for _, pkg := range filter(c.used, c.isLibrary) {
		for _, name := range exportedNames(pkg) {
			named, ok := pkg.Scope().Lookup(name).(*types.TypeName)
			if ok && len(filter(fieldsOf(named.Type()), func(f *types.Var) bool { return keys[f.Name()] })) == len(keys) {
				fitting = append(fitting, named.Type())
			}
		}
	}
	if len(fitting) == 1 {
		c.pkg.Scope().Insert(types.NewTypeName(token.NoPos, nil, entriesType, fitting[0]))
	}
}
