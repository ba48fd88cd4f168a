package resolve

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/typeutil"
)

// comparison is the result of comparing a declaration that a page shows with one real package.
type comparison struct {
	pkg         *types.Package
	real        types.Object
	differences []Difference
}

// compareReferences compares the signatures and types that the block shows for reference with the real ones. Where they
// are the same thing, the real one is used from then on.
func (s *Scope) compareReferences() {
	for _, d := range s.Block.Declarations {
		if found := s.findReal(d); found != nil {
			s.Differences = append(s.Differences, found.differences...)
			s.QuotedPackage = found.pkg
			if d.Spec == nil {
				s.Compared[d.Node] = true
			} else {
				s.Compared[d.Spec] = true
			}
			if found.real != nil && d.Receiver == "" && s.Block.ChunkAt(d.Ident.Pos()).Qualifier == "" {
				s.Page.Quoted[d.Name] = found.real
				if d.Spec == nil && !s.Block.Ambiguous[d.Name] {
					s.Pkg.Scope().Insert(found.real)
				}
			}
		} else if d.Receiver == "" {
			delete(s.Page.Quoted, d.Name)
		}
	}
}

// bindQuotedNames binds the unqualified names in a block that quotes a package's declarations.
func (s *Scope) bindQuotedNames() {
	if s.QuotedPackage == nil || s.Block.HasStatements() {
		return
	}
	for _, name := range lists.SortedKeys(s.Block.Free) {
		if real := typeutil.Exported(s.QuotedPackage, name); real != nil && s.IsUnbound(name) {
			s.Pkg.Scope().Insert(real)
		}
	}
}

// findReal finds the real declaration that a shown one quotes, or returns nil. It prefers a package that agrees. One
// that differs counts only if it is clearly the one meant.
func (s *Scope) findReal(d *fragment.Declaration) *comparison {
	qualifier, receiver, name := s.partsOf(d)
	function, isFunction := d.Node.(*ast.FuncDecl)
	if !token.IsExported(name) || isFunction && function.Body != nil {
		return nil
	}
	if isFunction && qualifier != "" && receiver == "" && !s.IsPackageWith(qualifier, &fragment.Usage{Members: lists.SetOf(name)}) {
		// The qualifier may be a variable, as in `cmd.SetUsage(text string)`.
		if g := s.guessFor(qualifier, &fragment.Usage{Members: lists.SetOf(name)}); g.countedType != nil {
			if named := typeutil.NamedOf(g.Type); named != nil && named.Pkg() != nil && !typeutil.IsLocal(named) {
				return s.compareFunction(function, named.Pkg(), true, named.Name(), name)
			}
		}
	}
	candidates, likely := s.packagesFor(qualifier, receiver, name)
	var differing *comparison
	for i, pkg := range candidates {
		var found *comparison
		switch spec := d.Spec.(type) {
		case nil:
			found = s.compareFunction(function, pkg, qualifier != "", receiver, name)
		case *ast.TypeSpec:
			found = s.compareType(spec, pkg)
		case *ast.ValueSpec:
			if real := typeutil.Exported(pkg, name); real != nil && s.Packages.IsLibrary(pkg) && i < likely &&
				s.isQuotedValue(d, real) {
				found = &comparison{pkg: pkg, real: real}
			}
		}
		if found != nil && len(found.differences) == 0 {
			return found
		}
		isBetter := differing == nil || differing.real == nil && found != nil && found.real != nil
		if found != nil && i < likely && isBetter &&
			(s.Packages.IsLibrary(pkg) || qualifier != "" || s.Page.Selected[pkg.Name()][name] && isFunction) {
			differing = found
		}
	}
	return differing
}

func (s *Scope) partsOf(d *fragment.Declaration) (qualifier, receiver, name string) {
	name = d.Name[strings.LastIndexByte(d.Name, '.')+1:]
	if qualifier, receiver, ok := strings.Cut(d.Receiver, "."); ok {
		return qualifier, receiver, name
	}
	qualifier = s.Block.ChunkAt(d.Ident.Pos()).Qualifier
	if token.IsExported(qualifier) {
		return "", qualifier, name
	}
	return qualifier, d.Receiver, name
}

// packagesFor lists the packages that may have a shown declaration. The first likely ones are those that the page
// itself uses.
func (s *Scope) packagesFor(qualifier, receiver, name string) (candidates []*types.Package, likely int) {
	if qualifier != "" {
		if receiver != "" {
			name = receiver
		}
		if pkg := s.Page.bestPackage(qualifier, lists.SetOf(name), s.Page.ImportedNear(qualifier, s.Block.Index)); pkg != nil {
			return []*types.Package{pkg}, 1
		}
		return nil, 0
	}
	if isOwn := s.Block.Declares(receiver) || s.Page.Visible(receiver, s.Block) != nil; isOwn && s.Page.Quoted[receiver] == nil {
		return nil, 0
	}
	// Subpackages come first, because every page uses the root package, whatever it is about.
	candidates = lists.Filter(s.Page.Used, func(pkg *types.Package) bool { return !s.Packages.IsRoot(pkg) })
	candidates = append(candidates, lists.Filter(s.Page.Used, s.Packages.IsRoot)...)
	if receiver == "" && s.Block.DeclaresInterface(name) {
		if declaring := s.Packages.Declaring(name); len(declaring) == 1 && s.Page.Load(declaring[0]) != nil {
			candidates = lists.AppendNew(candidates, s.Page.Load(declaring[0]))
		}
	}
	likely = len(candidates)
	for _, pkg := range s.Site.used {
		candidates = lists.AppendNew(candidates, pkg)
	}
	return candidates, likely
}

// isQuotedValue reports whether a declaration quotes a library's own constant or variable, in a block that has only
// declarations.
func (s *Scope) isQuotedValue(d *fragment.Declaration, real types.Object) bool {
	_, isConstant := real.(*types.Const)
	_, isVariable := real.(*types.Var)
	kind := d.Node.(*ast.GenDecl).Tok
	return !s.Block.HasStatements() && (isConstant && kind == token.CONST || isVariable && kind == token.VAR)
}
