package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"sort"
)

// everydayNames are standard packages whose names are as often a variable's, or a third-party package's.
var everydayNames = setOf(
	"ast", "build", "cipher", "color", "comment", "constant", "constraint", "context", "crypto", "debug", "doc", "draw",
	"driver", "encoding", "errors", "flag", "format", "hash", "heap", "html", "image", "importer", "list", "log", "mail",
	"maps", "metrics", "palette", "parse", "parser", "path", "plugin", "printer", "quick", "ring", "rpc", "scanner",
	"signal", "slices", "syntax", "template", "token", "trace", "types", "unique", "url", "user", "uuid", "version", "zip",
)

// supplyPackages imports what the block names without importing.
func (c *check) supplyPackages() {
	for _, name := range sortedKeys(c.b.free) {
		c.supplyPackage(c.b, name, c.b.free[name])
	}
}

func (c *check) supplyPackage(b *block, name string, u *usage) {
	if len(u.members) == 0 || !c.isOpen(name) {
		return
	}
	onPage := c.importedNear(name, b.index)
	pkg := c.bestPackage(name, u.members, onPage)
	hasAll := pkg != nil && countExported(pkg, u.members) == len(u.members)
	switch {
	case onPage != "" && c.load(onPage) == nil && !(hasAll && c.isLibrary(pkg)):
		if b == c.b {
			c.opaque[name], c.absent[onPage] = true, true
		}
	case pkg != nil && (hasAll || !u.isBare && c.isSurelyPackage(name, pkg, u, onPage)):
		c.supplied[name] = pkg
		c.pkg.Scope().Insert(types.NewPkgName(token.NoPos, c.pkg, name, pkg))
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
		} else if slipOf(member, exportedNames(pkg)) != "" {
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
	if c.standard[pkg.Path()] {
		return !everydayNames[name]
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
