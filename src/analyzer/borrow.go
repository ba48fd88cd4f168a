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
	isMeantToFail := b.MustNotCompile || b.MayFail
	if len(all) > 0 && all[0].block != b && b.packageName != "" && all[0].block.packageName == b.packageName && !isMeantToFail {
		return all[0]
	}
	return nil
}

// borrowDeclarations gives the block what it needs of other blocks, and the methods that they gave its types.
func (s *scope) borrowDeclarations() {
	for _, name := range sortedKeys(s.b.free) {
		s.borrow(name)
	}
	for _, d := range s.b.declarations {
		if _, isType := d.spec.(*ast.TypeSpec); isType && !s.b.isWhole {
			s.borrowMethods(d.name)
		}
	}
}

func (s *scope) borrowMethods(receiver string) {
	methods := s.methods[receiver]
	for _, method := range methods[:clamp(len(methods), mostBorrowed)] {
		s.borrow(method)
	}
}

func (s *scope) borrow(name string) bool {
	if s.b.declares(name) || some(s.borrowed, func(d *declaration) bool { return d.name == name }) {
		return true
	}
	if !s.isOpen(name) || len(s.borrowed) >= mostBorrowed {
		return false
	}
	if real := s.quoted[name]; real != nil {
		s.pkg.Scope().Insert(real)
		return false
	}
	d := s.visible(name, s.b)
	if d == nil || d.block.ambiguous[name] || d.block.isOld() && !s.b.isOld() || isPredeclaredType(name) {
		return false
	}
	// A file that imports nothing by this name may still mean the package, and then it lacks the import.
	if u := s.b.free[name]; u != nil && len(u.members) > 0 && s.isPackageWith(name, u) {
		return false
	}
	isNew := !some(s.borrowed, func(other *declaration) bool { return other.node == d.node })
	s.borrowed = append(s.borrowed, d)
	if isNew {
		s.include(d)
	}
	if _, isType := d.spec.(*ast.TypeSpec); isType {
		s.borrowMethods(name)
	}
	return true
}

// include adds a declaration, without a function's body, as a file of its own with its block's imports.
func (s *scope) include(d *declaration) {
	node := d.node
	if function, ok := node.(*ast.FuncDecl); ok {
		header := *function
		header.Body = nil
		node = &header
	}
	for _, other := range d.block.declarations {
		if other.node == d.node && other != d && len(s.borrowed) < mostBorrowed && s.isOpen(other.name) {
			s.borrowed = append(s.borrowed, other)
		}
	}
	file := *d.block.file
	file.Decls = []ast.Decl{s.importsOf(d.block), node}
	s.extra = append(s.extra, &file)
	usages := d.block.usagesIn(node)
	ast.Inspect(node, func(node ast.Node) bool {
		ident, ok := node.(*ast.Ident)
		if ok && (d.block.unresolved[ident] || ident.Obj != nil && d.block.file.Scope.Lookup(ident.Name) == ident.Obj) {
			s.borrow(ident.Name)
		}
		return true
	})
	for _, name := range sortedKeys(usages) {
		isImported := some(d.block.imports, func(line importLine) bool { return s.nameOf(line) == name })
		if !isImported && s.b.free[name] == nil {
			s.supplyPackage(d.block, name, usages[name])
		}
	}
}

// unsettled lists the names that may not mean what they were taken to: weak guesses, and what the page declares more
// than once, as a tutorial does step by step, or far away, for another example.
func (s *scope) unsettled() []string {
	found := setOf(filter(sortedKeys(s.meanings), func(name string) bool { return s.meanings[name].isWeak })...)
	for _, d := range s.borrowed {
		if d.block != nil && (len(s.declarations[d.name]) > 1 || !s.isNear(d.block)) && !s.hasOneRealType(d) {
			found[d.name] = true
		}
	}
	return sortedKeys(found)
}

// hasOneRealType says that a variable has the same type of a real package wherever the site declares it.
func (s *scope) hasOneRealType(d *declaration) bool {
	_, isValue := d.spec.(*ast.ValueSpec)
	counts := s.site.variables[d.name]
	if !isValue || counts == nil || len(counts.types) != 1 {
		return false
	}
	return namedOf(counts.latest.Type) != nil && !counts.latest.isOfPage()
}

// nearBlocks is how far back a block in another section still reads as part of the same example.
const nearBlocks = 2

func (s *scope) isNear(other *block) bool {
	isOfPackage := s.b.packageName != "" && other.packageName == s.b.packageName
	// Each doc comment is read by itself.
	return other.section == s.b.section || s.b.index-other.index <= nearBlocks && s.own == nil || isOfPackage
}

// mayHaveMore says that the page need not have shown all the fields and methods of one of its own types.
func (s *scope) mayHaveMore(named *types.TypeName, member string, isMethod bool) bool {
	if s.declarations[named.Name()+"."+member] != nil {
		return true
	}
	if isMethod {
		return !s.standsAlone()
	}
	for _, d := range append(s.borrowed, s.b.declarations...) {
		if d.block != nil && d.ident.Pos() == named.Pos() && d.spec != nil {
			return d.block.elides(d.block.spanOf(d.spec)) || d.block.LeavesOut && d.block.hasComment(d.spec)
		}
	}
	return false
}
