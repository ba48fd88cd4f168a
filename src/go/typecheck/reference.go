package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"
)

// A comparison is the outcome of holding a shown declaration against one real package.
type comparison struct {
	pkg      *types.Package
	real     types.Object
	mistakes []mistake
}

// compareReferences holds signatures and types that are shown for reference against the real ones.
func (c *check) compareReferences() {
	if c.b.isWhole {
		return
	}
	for _, d := range c.b.declarations {
		if found := c.findReal(d); found != nil {
			c.mistakes = append(c.mistakes, found.mistakes...)
			c.home = found.pkg
			if d.spec == nil {
				c.compared[d.node] = true
			} else {
				c.compared[d.spec] = true
			}
			if found.real != nil && d.receiver == "" && c.b.chunkAt(d.ident.Pos()).qualifier == "" {
				c.quoted[d.name] = found.real
				if d.spec == nil && !c.b.ambiguous[d.name] {
					c.pkg.Scope().Insert(found.real)
				}
			}
		} else if d.receiver == "" {
			delete(c.quoted, d.name)
		}
	}
}

// supplyHome resolves the bare names in a block that quotes a package's declarations.
func (c *check) supplyHome() {
	if c.home == nil || c.b.hasStatements() {
		return
	}
	for _, name := range sortedKeys(c.b.free) {
		if real := exported(c.home, name); real != nil && c.isOpen(name) {
			c.pkg.Scope().Insert(real)
		}
	}
}

// findReal prefers a package that agrees. One that differs counts only if it is clearly the one meant.
func (c *check) findReal(d *declaration) *comparison {
	qualifier, receiver, name := c.partsOf(d)
	function, isFunction := d.node.(*ast.FuncDecl)
	if !token.IsExported(name) || isFunction && function.Body != nil {
		return nil
	}
	if isFunction && qualifier != "" && receiver == "" && !c.isPackageWith(qualifier, &usage{members: setOf(name)}) {
		// As in `cmd.SetUsage(text string)`.
		if g := c.guessFor(qualifier, &usage{members: setOf(name)}); g.countedType != nil {
			if named := namedOf(g.Type); named != nil && named.Pkg() != nil && !isLocal(named) {
				return c.compareFunction(function, named.Pkg(), true, named.Name(), name)
			}
		}
	}
	candidates, likely := c.packagesFor(qualifier, receiver, name)
	var differing *comparison
	for i, pkg := range candidates {
		var found *comparison
		switch spec := d.spec.(type) {
		case nil:
			found = c.compareFunction(function, pkg, qualifier != "", receiver, name)
		case *ast.TypeSpec:
			found = c.compareType(spec, pkg)
		case *ast.ValueSpec:
			if real := exported(pkg, name); real != nil && c.isLibrary(pkg) && i < likely && c.isQuotedValue(d, real) {
				found = &comparison{pkg: pkg, real: real}
			}
		}
		if found != nil && len(found.mistakes) == 0 {
			return found
		}
		isBetter := differing == nil || differing.real == nil && found != nil && found.real != nil
		if found != nil && i < likely && isBetter && (c.isLibrary(pkg) || qualifier != "" || c.members[pkg.Name()][name] && isFunction) {
			differing = found
		}
	}
	return differing
}

func (c *check) partsOf(d *declaration) (qualifier, receiver, name string) {
	name = d.name[strings.LastIndexByte(d.name, '.')+1:]
	if qualifier, receiver, ok := strings.Cut(d.receiver, "."); ok {
		return qualifier, receiver, name
	}
	qualifier = c.b.chunkAt(d.ident.Pos()).qualifier
	if token.IsExported(qualifier) {
		return "", qualifier, name
	}
	return qualifier, d.receiver, name
}

// packagesFor lists where to look. The first few, which the page itself uses, are likely.
func (c *check) packagesFor(qualifier, receiver, name string) (candidates []*types.Package, likely int) {
	if qualifier != "" {
		if receiver != "" {
			name = receiver
		}
		if pkg := c.bestPackage(qualifier, setOf(name), c.importedNear(qualifier, c.b.index)); pkg != nil {
			return []*types.Package{pkg}, 1
		}
		return nil, 0
	}
	if isOwn := c.b.declares(receiver) || c.visible(receiver, c.b) != nil; isOwn && c.quoted[receiver] == nil {
		return nil, 0
	}
	// A page is more often about one of the lesser packages that it uses than about the root, which all pages use.
	candidates = filter(c.used, func(pkg *types.Package) bool { return !c.isRoot(pkg) })
	candidates = append(candidates, filter(c.used, c.isRoot)...)
	likely = len(candidates)
	for _, pkg := range c.mentioned {
		candidates = appendNew(candidates, pkg)
	}
	return candidates, likely
}

func (c *check) compareFunction(shown *ast.FuncDecl, pkg *types.Package, isQualified bool, receiver, name string) *comparison {
	real, owner, names := exported(pkg, name), pkg.Name(), exportedNames
	if receiver != "" {
		named, ok := exported(pkg, receiver).(*types.TypeName)
		if !ok {
			return nil
		}
		real, owner = memberOf(named.Type(), name), owner+"."+receiver
		names = func(*types.Package) []string { return memberNames(named.Type()) }
	}
	found := &comparison{pkg: pkg, real: real}
	fail := func(message, hint string) *comparison {
		found.mistakes = []mistake{c.b.mistakeAt(shown.Name.Pos(), message, hint).certain()}
		return found
	}
	if real == nil {
		if receiver == "" && (!isQualified || c.site.variables[owner] != nil) && slipOf(name, names(pkg)) == "" {
			return nil
		}
		return fail("undefined: "+owner+"."+name, didYouMean(nearest(name, names(pkg))))
	}
	signature, ok := real.Type().Underlying().(*types.Signature)
	if !ok {
		return nil
	}
	if !c.matcherFor(pkg, shown.Type.TypeParams).signatureMatches(shown.Type, signature) {
		return fail("this is not the signature of "+owner+"."+name, signatureHint(real))
	}
	return found
}

// compareType takes a type for the real one if most of its members are. It may leave members out.
func (c *check) compareType(shown *ast.TypeSpec, pkg *types.Package) *comparison {
	real, ok := exported(pkg, shown.Name.Name).(*types.TypeName)
	if !ok {
		return nil
	}
	found := &comparison{pkg: pkg, real: real}
	match := c.matcherFor(pkg, shown.TypeParams)
	owner := pkg.Name() + "." + real.Name()
	members := membersShown(shown.Type)
	if members == nil {
		if match.matches(shown.Type, real.Type().Underlying()) || match.matches(shown.Type, real.Type()) {
			return found
		}
		if !c.b.IsReference {
			return nil
		}
		hint := "It is " + types.TypeString(real.Type().Underlying(), byPackageName)
		found.mistakes = []mistake{c.b.mistakeAt(shown.Name.Pos(), "this is not the type "+owner, hint).certain()}
		return found
	}
	agreeing := 0
	for _, field := range members.List {
		for _, ident := range filter(field.Names, (*ast.Ident).IsExported) {
			member := memberOf(real.Type(), ident.Name)
			m := mistake{offset: c.b.offsetOf(ident.Pos()), isCertain: true}
			switch {
			case member == nil:
				m.message = owner + " has no field or method " + ident.Name
				m.hint = didYouMean(nearest(ident.Name, memberNames(real.Type())))
			case !match.matches(field.Type, member.Type()):
				m.message, m.hint = "this is not the type of "+owner+"."+ident.Name, signatureHint(member)
			default:
				agreeing++
				continue
			}
			found.mistakes = append(found.mistakes, m)
		}
	}
	isMostlyReal := agreeing > len(found.mistakes) && (agreeing > 1 || !c.b.hasStatements())
	if isMostlyReal || c.b.IsReference && c.isLibrary(pkg) && !c.b.hasStatements() {
		return found
	}
	return nil
}

func membersShown(expr ast.Expr) *ast.FieldList {
	switch expr := expr.(type) {
	case *ast.StructType:
		return expr.Fields
	case *ast.InterfaceType:
		return expr.Methods
	}
	return nil
}

// isQuotedValue recognises a library's own constant or variable, in a block that has nothing but declarations.
func (c *check) isQuotedValue(d *declaration, real types.Object) bool {
	_, isConstant := real.(*types.Const)
	_, isVariable := real.(*types.Var)
	kind := d.node.(*ast.GenDecl).Tok
	return !c.b.hasStatements() && (isConstant && kind == token.CONST || isVariable && kind == token.VAR)
}
