package main

import (
	"go/ast"
	"go/token"
	"go/types"
)

// localPath is the import path of every block's package.
const localPath = "docproof.invalid/block"

// A meaning is what a name was taken for that the block uses and does not declare. A name without one is unknown.
type meaning struct {
	origin origin
	isWeak bool           // the evidence is too thin to fail a block, but by a misspelling
	pkg    *types.Package // for aPackage
	path   string         // for anAbsentPackage
	guess  guess          // for aVariable
}

type origin int

const (
	aPackage        origin = iota + 1 // which the block does not import
	anAbsentPackage                   // which does not load
	aVariable                         // of the type that the page or the site gives it
	aLibraryName                      // without its qualifier
	aHelper                           // an unknown function, whose result is what the page takes it for
	aWithheldName                     // left unknown on purpose, to see what rests on it
)

// An attempt says how a check differs from the first one of its block.
type attempt struct {
	withheld     []string
	prefersRival string // a name for which to take the second-best package
}

// A scope is all that is supplied to a block. Only the steps of newScope change it.
type scope struct {
	*page
	prefersRival string
	b            *block
	pkg          *types.Package
	meanings     map[string]meaning

	borrowed []*declaration // of other blocks
	extra    []*ast.File    // those, as go/types takes them

	compared    map[ast.Node]bool // declarations that quote a real package
	home        *types.Package    // that package
	differences []finding         // where they misquote it
}

// newScope takes the steps in the order of the table in docs/fragments.md. The first that gives a name a meaning wins.
func (p *page) newScope(b *block, how attempt) *scope {
	s := p.bareScope(b)
	s.prefersRival = how.prefersRival
	for _, name := range how.withheld {
		s.meanings[name] = meaning{origin: aWithheldName}
	}
	isFragment, hasNoPackage := !b.isWhole, b.packageName == ""
	for _, step := range []struct {
		applies bool
		take    func()
	}{
		{isFragment, s.compareReferences},
		{isFragment, s.supplyHome},
		{isFragment, s.supplyDescribed},
		{isFragment, s.guessFromPage},
		{true, s.borrowDeclarations},
		{true, s.supplyPackages},
		{isFragment, s.guessFromSite},
		{isFragment, s.supplyEntriesType},
		{hasNoPackage, s.supplyOwn},
		{hasNoPackage, s.supplyUnqualified},
		{isFragment, s.supplyHelpers},
	} {
		if step.applies {
			step.take()
		}
	}
	return s
}

// bareScope has only the block's own imports.
func (p *page) bareScope(b *block) *scope {
	s := &scope{page: p, b: b, pkg: types.NewPackage(localPath, "main"), meanings: map[string]meaning{}, compared: map[ast.Node]bool{}}
	for _, line := range b.imports {
		if p.load(line.path) == nil {
			s.meanings[p.nameOf(line)] = meaning{origin: anAbsentPackage, path: line.path}
		}
	}
	return s
}

func (s *scope) means(name string, what origin) bool { return s.meanings[name].origin == what }

func (s *scope) namesOf(what origin) []string {
	return filter(sortedKeys(s.meanings), func(name string) bool { return s.means(name, what) })
}

func (s *scope) isFromOtherBlock(name string) bool {
	return s.means(name, aVariable) || some(s.borrowed, func(d *declaration) bool { return d.name == name })
}

// isOpen says that nothing gives the name a meaning yet.
func (s *scope) isOpen(name string) bool {
	return s.pkg.Scope().Lookup(name) == nil && s.meanings[name].origin == 0 && !s.b.declares(name) &&
		!some(s.b.imports, func(line importLine) bool { return s.nameOf(line) == name }) &&
		!some(s.borrowed, func(d *declaration) bool { return d.name == name })
}

// isStrict says that the block is held to all of Go's rules.
func (s *scope) isStrict() bool { return s.b.isWhole && s.b.IsMarked }

// standsAlone says that nothing suggests that the block is one file of several.
func (s *scope) standsAlone() bool {
	isOneOfNamed := s.b.Name != "" && s.namedFiles[s.b.folder()] > 1
	return s.isStrict() && s.b.packageName == "main" && s.b.declares("main") && !isOneOfNamed
}

// ownFile is the block's file without what would only confuse go/types: signatures that were compared with the real
// ones, and imports that give way to a later one of the same name.
func (s *scope) ownFile() *ast.File {
	file := *s.b.file
	file.Decls = []ast.Decl{s.importsOf(s.b)}
	for _, decl := range s.b.file.Decls {
		if group, ok := decl.(*ast.GenDecl); ok && group.Tok == token.IMPORT || s.compared[decl] {
			continue
		}
		if method, ok := decl.(*ast.FuncDecl); ok && method.Recv != nil && s.isForeign(receiverName(method)) {
			decl = asFunction(method)
		}
		file.Decls = append(file.Decls, decl)
	}
	return &file
}

func (s *scope) isForeign(receiver string) bool {
	return !token.IsIdentifier(receiver) || s.pkg.Scope().Lookup(receiver) != nil
}

func asFunction(method *ast.FuncDecl) *ast.FuncDecl {
	function, signature, params := *method, *method.Type, *method.Type.Params
	params.List = append(append([]*ast.Field{}, method.Recv.List...), params.List...)
	signature.Params = &params
	function.Recv, function.Type, function.Name = nil, &signature, &ast.Ident{NamePos: method.Name.Pos(), Name: "_"}
	return &function
}

func (s *scope) importsOf(b *block) *ast.GenDecl {
	last := map[string]*ast.ImportSpec{}
	for _, line := range b.imports {
		last[s.nameOf(line)] = line.spec
	}
	group := &ast.GenDecl{Tok: token.IMPORT, TokPos: b.file.Package, Lparen: b.file.Package, Rparen: b.file.Name.End()}
	for _, line := range b.imports {
		if name := s.nameOf(line); s.load(line.path) != nil && (last[name] == line.spec || name == "." || b.isWhole) {
			group.Specs = append(group.Specs, line.spec)
		}
	}
	return group
}
