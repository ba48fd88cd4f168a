package resolve

import (
	"go/ast"
	"go/types"
	"sort"

	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/typeutil"
)

// maxIncluded bounds the work for one block on a page whose declarations all depend on each other.
const maxIncluded = 60

// Visible returns the declaration of a name that a block sees, which is the last one before it. A file also sees later
// files of its package, unless the page shows it failing without them.
func (p *Page) Visible(name string, b *fragment.Block) *fragment.Declaration {
	all := p.Declarations[name]
	after := sort.Search(len(all), func(i int) bool { return all[i].Block.Index >= b.Index })
	if after > 0 {
		return all[after-1]
	}
	isMeantToFail := b.MustNotCompile || b.MayFail
	if len(all) > 0 && all[0].Block != b && b.PackageName != "" && all[0].Block.PackageName == b.PackageName && !isMeantToFail {
		return all[0]
	}
	return nil
}

// includeDeclarations adds the declarations that the block needs from other blocks, and the methods that those blocks
// give its types.
func (s *Scope) includeDeclarations() {
	for _, name := range lists.SortedKeys(s.Block.Free) {
		s.include(name)
	}
	for _, d := range s.Block.Declarations {
		if _, isType := d.Spec.(*ast.TypeSpec); isType && !s.Block.IsWhole {
			s.includeMethods(d.Name)
		}
	}
}

func (s *Scope) includeMethods(receiver string) {
	methods := s.Page.Methods[receiver]
	for _, method := range methods[:lists.Clamp(len(methods), maxIncluded)] {
		s.include(method)
	}
}

// include adds another block's declaration of a name, and reports whether the name is now declared.
func (s *Scope) include(name string) bool {
	if s.Block.Declares(name) || lists.Any(s.Included, func(d *fragment.Declaration) bool { return d.Name == name }) {
		return true
	}
	if !s.IsUnbound(name) || len(s.Included) >= maxIncluded {
		return false
	}
	if real := s.Page.Quoted[name]; real != nil {
		s.Pkg.Scope().Insert(real)
		return false
	}
	d := s.Page.Visible(name, s.Block)
	if d == nil || d.Block.Ambiguous[name] || d.Block.IsOld() && !s.Block.IsOld() || typeutil.IsPredeclaredType(name) {
		return false
	}
	// A file may mean a package of this name and have forgotten the import, which another declaration would hide.
	if u := s.Block.Free[name]; u != nil && len(u.Members) > 0 && s.IsPackageWith(name, u) {
		return false
	}
	isNew := !lists.Any(s.Included, func(other *fragment.Declaration) bool { return other.Node == d.Node })
	s.Included = append(s.Included, d)
	if isNew {
		s.addAsFile(d)
	}
	if _, isType := d.Spec.(*ast.TypeSpec); isType {
		s.includeMethods(name)
	}
	return true
}

// addAsFile adds a declaration as a file of its own, with its block's imports and whatever it needs in turn. A
// function's body is left out, since it was checked with its own block.
func (s *Scope) addAsFile(d *fragment.Declaration) {
	node := d.Node
	if function, ok := node.(*ast.FuncDecl); ok {
		header := *function
		header.Body = nil
		node = &header
	}
	for _, other := range d.Block.Declarations {
		if other.Node == d.Node && other != d && len(s.Included) < maxIncluded && s.IsUnbound(other.Name) {
			s.Included = append(s.Included, other)
		}
	}
	file := *d.Block.File
	file.Decls = []ast.Decl{s.importsOf(d.Block), node}
	s.extraFiles = append(s.extraFiles, &file)
	usages := d.Block.UsagesIn(node)
	ast.Inspect(node, func(node ast.Node) bool {
		ident, ok := node.(*ast.Ident)
		if ok && (d.Block.Unresolved[ident] || ident.Obj != nil && d.Block.File.Scope.Lookup(ident.Name) == ident.Obj) {
			s.include(ident.Name)
		}
		return true
	})
	for _, name := range lists.SortedKeys(usages) {
		isImported := lists.Any(d.Block.Imports, func(line fragment.Import) bool { return s.Page.NameOf(line) == name })
		if !isImported && s.Block.Free[name] == nil {
			s.bindPackage(d.Block, name, usages[name])
		}
	}
}

// MayHaveMore reports whether one of the page's own types may have a field or method that the page does not show.
func (s *Scope) MayHaveMore(named *types.TypeName, member string, isMethod bool) bool {
	if s.Page.Declarations[named.Name()+"."+member] != nil {
		return true
	}
	if isMethod {
		return !s.IsStandalone()
	}
	for _, d := range append(s.Included, s.Block.Declarations...) {
		if d.Block != nil && d.Ident.Pos() == named.Pos() && d.Spec != nil {
			return d.Block.Elides(d.Block.SpanOf(d.Spec)) || d.Block.LeavesOut && d.Block.HasComment(d.Spec)
		}
	}
	return false
}
