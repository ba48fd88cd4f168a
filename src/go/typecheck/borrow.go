package main

import (
	"go/ast"
	"go/types"
	"sort"
)

// mostBorrowed keeps the work for one block bounded on a page whose declarations all depend on each other.
const mostBorrowed = 60

// visible gives the declaration of a name that a block sees: the last before it. A file also sees later files of its
// package, unless the page shows it failing without them.
func (p *page) visible(name string, b *block) *declaration {
	all := p.declarations[name]
	after := sort.Search(len(all), func(i int) bool { return all[i].block.index >= b.index })
	if after > 0 {
		return all[after-1]
	}
	isMeantToFail := b.MustNotCompile || b.AnnouncesError || len(b.ShownErrors) > 0
	if len(all) > 0 && all[0].block != b && b.packageName != "" && all[0].block.packageName == b.packageName && !isMeantToFail {
		return all[0]
	}
	return nil
}

// borrowDeclarations gives the block what it needs of other blocks, and the methods that they gave its types.
func (c *check) borrowDeclarations() {
	for _, name := range sortedKeys(c.b.free) {
		c.borrow(name)
	}
	for _, d := range c.b.declarations {
		if _, isType := d.spec.(*ast.TypeSpec); isType && !c.b.isWhole {
			c.borrowMethods(d.name)
		}
	}
}

func (c *check) borrowMethods(receiver string) {
	methods := c.methods[receiver]
	for _, method := range methods[:clamp(len(methods), mostBorrowed)] {
		c.borrow(method)
	}
}

func (c *check) borrow(name string) bool {
	if c.b.declares(name) || some(c.borrowed, func(d *declaration) bool { return d.name == name }) {
		return true
	}
	if !c.isOpen(name) || c.withheld[name] || len(c.borrowed) >= mostBorrowed {
		return false
	}
	if real := c.quoted[name]; real != nil {
		c.pkg.Scope().Insert(real)
		return false
	}
	d := c.visible(name, c.b)
	if d == nil || d.block.ambiguous[name] || d.block.IsOutdated && !c.b.IsOutdated || isPredeclaredType(name) {
		return false
	}
	// A file that imports nothing by this name may still mean the package, and then it lacks the import.
	if u := c.b.free[name]; u != nil && len(u.members) > 0 && c.isPackageWith(name, u) {
		return false
	}
	isNew := !some(c.borrowed, func(other *declaration) bool { return other.node == d.node })
	c.borrowed = append(c.borrowed, d)
	if isNew {
		c.include(d)
	}
	if _, isType := d.spec.(*ast.TypeSpec); isType {
		c.borrowMethods(name)
	}
	return true
}

// include adds a declaration, without a function's body, as a file of its own with its block's imports.
func (c *check) include(d *declaration) {
	node := d.node
	if function, ok := node.(*ast.FuncDecl); ok {
		header := *function
		header.Body = nil
		node = &header
	}
	for _, other := range d.block.declarations {
		if other.node == d.node && other != d && len(c.borrowed) < mostBorrowed && c.isOpen(other.name) {
			c.borrowed = append(c.borrowed, other)
		}
	}
	file := *d.block.file
	file.Decls = []ast.Decl{c.importsOf(d.block), node}
	c.extra = append(c.extra, &file)
	usages := d.block.usagesIn(node)
	ast.Inspect(node, func(node ast.Node) bool {
		ident, ok := node.(*ast.Ident)
		if ok && (d.block.unresolved[ident] || ident.Obj != nil && d.block.file.Scope.Lookup(ident.Name) == ident.Obj) {
			c.borrow(ident.Name)
		}
		return true
	})
	for _, name := range sortedKeys(usages) {
		isImported := some(d.block.imports, func(line importLine) bool { return c.nameOf(line) == name })
		if !isImported && c.b.free[name] == nil {
			c.supplyPackage(d.block, name, usages[name])
		}
	}
}

// unsettled lists the names that may not mean what they were taken to: weak guesses, and what the page declares more
// than once, as a tutorial does step by step, or far away, for another example.
func (c *check) unsettled() nameSet {
	found := setOf(sortedKeys(c.tentative)...)
	for _, d := range c.borrowed {
		if d.block != nil && (len(c.declarations[d.name]) > 1 || !c.isNear(d.block)) && !c.hasOneRealType(d) {
			found[d.name] = true
		}
	}
	return found
}

// hasOneRealType says that a variable has the same type of a real package wherever the site declares it.
func (c *check) hasOneRealType(d *declaration) bool {
	_, isValue := d.spec.(*ast.ValueSpec)
	counts := c.site.variables[d.name]
	if !isValue || counts == nil || len(counts.types) != 1 {
		return false
	}
	return namedOf(counts.latest.Type) != nil && !counts.latest.isOfPage()
}

// nearBlocks is how far back a block in another section still reads as part of the same example.
const nearBlocks = 2

func (c *check) isNear(other *block) bool {
	isOfPackage := c.b.packageName != "" && other.packageName == c.b.packageName
	return other.section == c.b.section || c.b.index-other.index <= nearBlocks || isOfPackage
}

// mayHaveMore says that the page need not have shown all the fields and methods of one of its own types.
func (c *check) mayHaveMore(named *types.TypeName, member string, isMethod bool) bool {
	if c.declarations[named.Name()+"."+member] != nil {
		return true
	}
	if isMethod {
		return !c.standsAlone()
	}
	for _, d := range append(c.borrowed, c.b.declarations...) {
		if d.block != nil && d.ident.Pos() == named.Pos() && d.spec != nil {
			return d.block.elides(d.block.spanOf(d.spec)) || d.block.LeavesOut && d.block.hasComment(d.spec)
		}
	}
	return false
}
