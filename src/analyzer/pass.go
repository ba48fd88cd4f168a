package main

import (
	"go/ast"
	"go/types"
	"sort"
	"strings"
)

// A pass is what one run of go/types has said of a block in its scope. Nothing changes it afterwards.
type pass struct {
	*scope
	info   *types.Info
	errors []types.Error // all of them

	// The errors that are about the block's own text, by their kind.
	undeclared     []*ast.Ident // the first use of each name that has no meaning
	missingNames   []diagnostic // in a package
	missingMembers []diagnostic // of a type
	others         []diagnostic
}

type diagnostic struct {
	types.Error
	path []ast.Node // the nodes around it, innermost first
}

func (s *scope) check() *pass {
	p := &pass{scope: s, info: &types.Info{
		Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
	}}
	config := types.Config{Importer: s.page, GoVersion: s.goVersion, FakeImportC: true, Error: func(err error) {
		if e, ok := err.(types.Error); ok && s.b.holds(e.Pos) {
			p.errors = append(p.errors, e)
		}
	}}
	_ = types.NewChecker(&config, s.fset, s.pkg, p.info).Files(append([]*ast.File{s.ownFile()}, s.extra...))
	for _, e := range p.errors {
		// A line that starts with a tab continues the error before it.
		if !strings.HasPrefix(e.Msg, "\t") && !strings.Contains(e.Msg, invalidType) {
			p.classify(diagnostic{e, s.b.pathTo(e.Pos)})
		}
	}
	return p
}

func (p *pass) classify(d diagnostic) {
	ident, _ := d.path[0].(*ast.Ident)
	switch code := codeOf(d.Error); {
	case code == unusedImport || code == brokenImport || code == badImportPath && strings.ContainsAny(d.Msg, "{<"):
	case ident != nil && (ident.Name == "_" && p.b.elides(p.b.spanOf(ident)) || isWrapping(ident.Name)):
	case !p.isStrict() && p.isPackageHiddenByEarlierExample(d.path):
	case code == undeclaredName && ident != nil || p.b.unresolved[ident] && p.isUndefined(ident):
		isRepeated := some(p.undeclared, func(other *ast.Ident) bool { return other.Name == ident.Name })
		if !isRepeated && !p.b.ambiguous[ident.Name] && !p.means(ident.Name, anAbsentPackage) && !p.means(ident.Name, aWithheldName) {
			p.undeclared = append(p.undeclared, ident)
		}
	case code == undeclaredImportedName || code == unexportedName:
		p.missingNames = append(p.missingNames, d)
	case code == missingFieldOrMethod || code == missingLitField:
		p.missingMembers = append(p.missingMembers, d)
	default:
		p.others = append(p.others, d)
	}
}

func (p *pass) isUndefined(ident *ast.Ident) bool {
	return p.info.Uses[ident] == nil && (p.isOpen(ident.Name) || p.means(ident.Name, aWithheldName)) && types.Universe.Lookup(ident.Name) == nil &&
		!some(p.b.imports, func(line importLine) bool { return line.alias == "." })
}

// isPackageHiddenByEarlierExample finds the second of two `url := url.URL{}`.
func (p *pass) isPackageHiddenByEarlierExample(path []ast.Node) bool {
	selector, isSelector := innermost[*ast.SelectorExpr](path)
	statement, isStatement := innermost[ast.Stmt](path)
	if !isSelector || !isStatement {
		return false
	}
	qualifier, ok := selector.X.(*ast.Ident)
	if !ok || p.b.unresolved[qualifier] || p.b.free[qualifier.Name] == nil {
		return false
	}
	return some(namesDeclaredBy(statement), func(ident *ast.Ident) bool { return ident.Name == qualifier.Name })
}

// variables lists the block's variables and parameters whose types are known, in order.
func (p *pass) variables() []*types.Var {
	var found []*types.Var
	for ident, object := range p.info.Defs {
		v, ok := object.(*types.Var)
		if ok && p.b.holds(ident.Pos()) && !v.IsField() && v.Name() != "_" && v.Type() != nil && !isInvalid(v.Type()) {
			found = append(found, v)
		}
	}
	sort.Slice(found, func(i, j int) bool { return found[i].Pos() < found[j].Pos() })
	return found
}

// typeOf gives nil for what is unknown.
func (p *pass) typeOf(expr ast.Expr) types.Type {
	if t := p.info.TypeOf(expr); t != nil && t != types.Typ[types.Invalid] {
		return t
	}
	return nil
}

// unknownNames lists what the block uses and go/types could not look at.
func (p *pass) unknownNames() []string {
	found := nameSet{}
	for _, ident := range p.undeclared {
		found[ident.Name] = true
	}
	for name := range p.b.free {
		if p.means(name, anAbsentPackage) || p.means(name, aWithheldName) || p.means(name, aHelper) {
			found[name] = true
		}
	}
	for _, d := range p.missingMembers {
		if m := p.memberAt(d); m.mayBeUnshown {
			found[namedOf(m.owner).Name()+"."+m.name] = true
		}
	}
	return sortedKeys(found)
}
