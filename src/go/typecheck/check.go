package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"sort"
)

// localPath is the import path of every block's package.
const localPath = "docproof.invalid/block"

// An attempt says how a check differs from the first one of its block.
type attempt struct {
	withheld     nameSet // names to leave unknown
	prefersRival string  // a name for which to take the second-best package
}

// A check is one run of go/types over a block and what is supplied to it.
type check struct {
	*page
	attempt
	b      *block
	pkg    *types.Package
	info   *types.Info
	errors []types.Error

	supplied  map[string]*types.Package // by the names that the block uses without importing them
	guessed   map[string]guess
	borrowed  []*declaration
	tentative nameSet // given a meaning on weak evidence
	opaque    nameSet // names of packages that nothing provides
	absent    nameSet // their import paths
	extra     []*ast.File
	compared  map[ast.Node]bool // declarations found in a real package
	home      *types.Package    // that package
	mistakes  []mistake
	unknown   nameSet
	undefined []mistake // what Go would refuse, and need not be a mistake in a fragment
	isDoubted bool      // some of those come of the page's own declarations
}

func (p *page) newCheck(b *block) *check {
	c := &check{
		page: p, b: b, pkg: types.NewPackage(localPath, "main"), supplied: map[string]*types.Package{},
		guessed: map[string]guess{}, opaque: nameSet{}, absent: nameSet{}, compared: map[ast.Node]bool{}, unknown: nameSet{},
		tentative: nameSet{},
	}
	for _, line := range b.imports {
		if p.load(line.path) == nil {
			c.opaque[p.nameOf(line)], c.absent[line.path] = true, true
		}
	}
	return c
}

// isOpen says that nothing gives the name a meaning yet.
func (c *check) isOpen(name string) bool {
	return c.pkg.Scope().Lookup(name) == nil && !c.opaque[name] && !c.b.declares(name) &&
		!some(c.b.imports, func(line importLine) bool { return c.nameOf(line) == name }) &&
		!some(c.borrowed, func(d *declaration) bool { return d.name == name })
}

func (c *check) run() {
	c.info = &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
	}
	config := types.Config{Importer: c.page, GoVersion: c.goVersion, FakeImportC: true, Error: func(err error) {
		if e, ok := err.(types.Error); ok && c.b.holds(e.Pos) {
			c.errors = append(c.errors, e)
		}
	}}
	_ = types.NewChecker(&config, c.fset, c.pkg, c.info).Files(append([]*ast.File{c.ownFile()}, c.extra...))
}

// ownFile is the block's file without what would only confuse go/types: signatures that were compared with the real
// ones, and imports that give way to a later one of the same name.
func (c *check) ownFile() *ast.File {
	file := *c.b.file
	file.Decls = []ast.Decl{c.importsOf(c.b)}
	for _, decl := range c.b.file.Decls {
		if group, ok := decl.(*ast.GenDecl); ok && group.Tok == token.IMPORT || c.compared[decl] {
			continue
		}
		if method, ok := decl.(*ast.FuncDecl); ok && method.Recv != nil && c.isForeign(receiverName(method)) {
			decl = asFunction(method)
		}
		file.Decls = append(file.Decls, decl)
	}
	return &file
}

func (c *check) isForeign(receiver string) bool {
	return !token.IsIdentifier(receiver) || c.pkg.Scope().Lookup(receiver) != nil
}

func asFunction(method *ast.FuncDecl) *ast.FuncDecl {
	function, signature, params := *method, *method.Type, *method.Type.Params
	params.List = append(append([]*ast.Field{}, method.Recv.List...), params.List...)
	signature.Params = &params
	function.Recv, function.Type, function.Name = nil, &signature, &ast.Ident{NamePos: method.Name.Pos(), Name: "_"}
	return &function
}

func (c *check) importsOf(b *block) *ast.GenDecl {
	last := map[string]*ast.ImportSpec{}
	for _, line := range b.imports {
		last[c.nameOf(line)] = line.spec
	}
	group := &ast.GenDecl{Tok: token.IMPORT, TokPos: b.file.Package, Lparen: b.file.Package, Rparen: b.file.Name.End()}
	for _, line := range b.imports {
		if name := c.nameOf(line); c.load(line.path) != nil && (last[name] == line.spec || name == "." || b.isWhole) {
			group.Specs = append(group.Specs, line.spec)
		}
	}
	return group
}

// variables lists the block's variables and parameters whose types are known, in order.
func (c *check) variables() []*types.Var {
	var found []*types.Var
	for ident, object := range c.info.Defs {
		v, ok := object.(*types.Var)
		if ok && c.b.holds(ident.Pos()) && !v.IsField() && v.Name() != "_" && v.Type() != nil && !isInvalid(v.Type()) {
			found = append(found, v)
		}
	}
	sort.Slice(found, func(i, j int) bool { return found[i].Pos() < found[j].Pos() })
	return found
}

// typeOf gives nil for what is unknown.
func (c *check) typeOf(expr ast.Expr) types.Type {
	if t := c.info.TypeOf(expr); t != nil && t != types.Typ[types.Invalid] {
		return t
	}
	return nil
}

// isProved says that something real was resolved and checked, or that the block needs nothing.
func (c *check) isProved() bool {
	if len(c.compared) > 0 || some(c.b.imports, func(line importLine) bool { return c.load(line.path) != nil }) {
		return true
	}
	for ident, object := range c.info.Uses {
		if _, isPackage := object.(*types.PkgName); isPackage || !c.b.holds(ident.Pos()) || object.Pkg() == nil {
			continue
		}
		isElsewhere := object.Pkg() != c.pkg || !c.b.holds(object.Pos())
		if isElsewhere && object.Type() != nil && !isInvalid(object.Type()) {
			return true
		}
	}
	hasNames := some(sortedKeys(c.b.mentions), func(name string) bool { return !isWrapping(name) })
	return hasNames && len(c.unknown) == 0 && len(c.absent) == 0 && some(c.b.chunks, func(part *chunk) bool {
		isBareSignature := part.code[0].is(token.FUNC) && !part.code.last().is(token.RBRACE)
		return part.shape == asStatement || part.shape == asDeclaration && !isBareSignature
	})
}
