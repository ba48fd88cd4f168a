package resolve

import (
	"go/ast"
	"go/token"
	"go/types"

	"docproof.invalid/analyzer/astutil"
	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/load"
	"docproof.invalid/analyzer/typeutil"
)

// A Binding is what a free name of a block was taken to mean. A name without one is unknown.
type Binding struct {
	Kind   Kind
	IsWeak bool           // IsWeak says that the evidence is too thin to report anything but a typo.
	Pkg    *types.Package // Pkg is set for a Package.
	Path   string         // Path is set for an AbsentPackage.
	Guess  Guess          // Guess is set for a Variable.
}

// A Kind says what sort of thing a free name is bound to.
type Kind int

const (
	Package       Kind = iota + 1 // The name is a package that the block does not import.
	AbsentPackage                 // The name is a package that does not load.
	Variable                      // The name is a variable, with a type guessed from other blocks.
	LibraryName                   // The name is a library's, written without its qualifier.
	Stub                          // The name is an unknown function, with a guessed result type.
	Withheld                      // The name is left unknown on purpose, to see what depends on it.
)

// Options change how names are bound when a block is checked again.
type Options struct {
	Withheld        []string // Withheld lists names to leave unknown.
	SecondChoiceFor string   // SecondChoiceFor is a name to bind to its second-best package.
}

// A Scope is everything that is declared for a block from outside it. It does not change after NewScope returns.
type Scope struct {
	Block    *fragment.Block
	Page     *Page
	Site     *Site
	Packages *load.Catalog

	Pkg             *types.Package // Pkg is the package in which the block is checked. Its scope has the bound names.
	Bindings        map[string]Binding
	SecondChoiceFor string

	Included   []*fragment.Declaration // Included lists the declarations that were taken from other blocks.
	extraFiles []*ast.File             // These hold the same declarations, as files for go/types.

	Compared      map[ast.Node]bool // Compared has the declarations that quote a real package for reference.
	QuotedPackage *types.Package    // QuotedPackage is that package.
	Differences   []Difference      // Differences lists where the declarations differ from the real ones.
}

// NewScope binds the free names of a block. The steps are in the order of the table in docs/fragments.md, and the first
// that binds a name wins.
func (p *Page) NewScope(b *fragment.Block, how Options) *Scope {
	s := p.emptyScope(b)
	s.SecondChoiceFor = how.SecondChoiceFor
	for _, name := range how.Withheld {
		s.Bindings[name] = Binding{Kind: Withheld}
	}
	isFragment, hasNoPackage := !b.IsWhole, b.PackageName == ""
	for _, step := range []struct {
		applies bool
		take    func()
	}{
		{isFragment, s.compareReferences},
		{isFragment, s.bindQuotedNames},
		{isFragment, s.bindParameters},
		{isFragment, s.guessFromPage},
		{true, s.includeDeclarations},
		{true, s.bindPackages},
		{isFragment, s.guessFromSite},
		{isFragment, s.bindEntriesType},
		{hasNoPackage, s.bindOwnNames},
		{hasNoPackage, s.bindUnqualified},
		{isFragment, s.bindStubs},
	} {
		if step.applies {
			step.take()
		}
	}
	return s
}

// emptyScope returns a scope that has only the block's own imports.
func (p *Page) emptyScope(b *fragment.Block) *Scope {
	s := &Scope{
		Block: b, Page: p, Site: p.Site, Packages: p.Packages,
		Pkg: types.NewPackage(typeutil.LocalPath, "main"), Bindings: map[string]Binding{}, Compared: map[ast.Node]bool{},
	}
	for _, line := range b.Imports {
		if p.Load(line.Path) == nil {
			s.Bindings[p.NameOf(line)] = Binding{Kind: AbsentPackage, Path: line.Path}
		}
	}
	return s
}

// IsBound reports whether a free name is bound to something of that kind.
func (s *Scope) IsBound(name string, what Kind) bool { return s.Bindings[name].Kind == what }

// NamesOf lists the free names that are bound to something of that kind, sorted.
func (s *Scope) NamesOf(what Kind) []string {
	return lists.Filter(lists.SortedKeys(s.Bindings), func(name string) bool { return s.IsBound(name, what) })
}

// IsFromOtherBlock reports whether a name's declaration or type was taken from another block.
func (s *Scope) IsFromOtherBlock(name string) bool {
	return s.IsBound(name, Variable) || lists.Any(s.Included, func(d *fragment.Declaration) bool { return d.Name == name })
}

// IsUnbound reports whether nothing declares, imports or binds a name yet.
func (s *Scope) IsUnbound(name string) bool {
	return s.Pkg.Scope().Lookup(name) == nil && s.Bindings[name].Kind == 0 && !s.Block.Declares(name) &&
		!lists.Any(s.Block.Imports, func(line fragment.Import) bool { return s.Page.NameOf(line) == name }) &&
		!lists.Any(s.Included, func(d *fragment.Declaration) bool { return d.Name == name })
}

// IsStrict reports whether the block is a whole file marked as Go, to which all of Go's rules apply.
func (s *Scope) IsStrict() bool { return s.Block.IsWhole && s.Block.IsMarked }

// IsStandalone reports whether the block is a whole program, with no sign that it is one file of several.
func (s *Scope) IsStandalone() bool {
	isOneOfNamed := s.Block.Name != "" && s.Page.namedFiles[s.Block.Folder()] > 1
	return s.IsStrict() && s.Block.PackageName == "main" && s.Block.Declares("main") && !isOneOfNamed
}

// ownFile returns the block's file without what would only confuse go/types: signatures that were compared with the
// real ones, and imports that a later one of the same name replaces.
func (s *Scope) ownFile() *ast.File {
	file := *s.Block.File
	file.Decls = []ast.Decl{s.importsOf(s.Block)}
	for _, decl := range s.Block.File.Decls {
		if group, ok := decl.(*ast.GenDecl); ok && group.Tok == token.IMPORT || s.Compared[decl] {
			continue
		}
		if method, ok := decl.(*ast.FuncDecl); ok && method.Recv != nil && s.isForeign(astutil.ReceiverName(method)) {
			decl = asFunction(method)
		}
		file.Decls = append(file.Decls, decl)
	}
	return &file
}

// isForeign reports whether a receiver is a type of another package, on which Go allows no new methods.
func (s *Scope) isForeign(receiver string) bool {
	return !token.IsIdentifier(receiver) || s.Pkg.Scope().Lookup(receiver) != nil
}

// asFunction turns a method into a function that takes the receiver first, so that its body can still be checked.
func asFunction(method *ast.FuncDecl) *ast.FuncDecl {
	function, signature, params := *method, *method.Type, *method.Type.Params
	params.List = append(append([]*ast.Field{}, method.Recv.List...), params.List...)
	signature.Params = &params
	function.Recv, function.Type, function.Name = nil, &signature, &ast.Ident{NamePos: method.Name.Pos(), Name: "_"}
	return &function
}

// importsOf returns a block's imports that load. In a fragment, only the last import of each name counts.
func (s *Scope) importsOf(b *fragment.Block) *ast.GenDecl {
	last := map[string]*ast.ImportSpec{}
	for _, line := range b.Imports {
		last[s.Page.NameOf(line)] = line.Spec
	}
	group := &ast.GenDecl{Tok: token.IMPORT, TokPos: b.File.Package, Lparen: b.File.Package, Rparen: b.File.Name.End()}
	for _, line := range b.Imports {
		if name := s.Page.NameOf(line); s.Page.Load(line.Path) != nil && (last[name] == line.Spec || name == "." || b.IsWhole) {
			group.Specs = append(group.Specs, line.Spec)
		}
	}
	return group
}

// PackageScope returns a scope in which only packages are bound, so that checking it involves no guess at a variable.
func (p *Page) PackageScope(b *fragment.Block) *Scope {
	s := p.emptyScope(b)
	s.bindPackages()
	return s
}

// Files returns the block's file, followed by those that hold the declarations included from other blocks.
func (s *Scope) Files() []*ast.File { return append([]*ast.File{s.ownFile()}, s.extraFiles...) }
