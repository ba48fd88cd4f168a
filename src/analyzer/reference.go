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
	mistakes []finding
}

// compareReferences holds signatures and types that are shown for reference against the real ones.
func (s *scope) compareReferences() {
	for _, d := range s.b.declarations {
		if found := s.findReal(d); found != nil {
			s.differences = append(s.differences, found.mistakes...)
			s.home = found.pkg
			if d.spec == nil {
				s.compared[d.node] = true
			} else {
				s.compared[d.spec] = true
			}
			if found.real != nil && d.receiver == "" && s.b.chunkAt(d.ident.Pos()).qualifier == "" {
				s.quoted[d.name] = found.real
				if d.spec == nil && !s.b.ambiguous[d.name] {
					s.pkg.Scope().Insert(found.real)
				}
			}
		} else if d.receiver == "" {
			delete(s.quoted, d.name)
		}
	}
}

// supplyHome resolves the bare names in a block that quotes a package's declarations.
func (s *scope) supplyHome() {
	if s.home == nil || s.b.hasStatements() {
		return
	}
	for _, name := range sortedKeys(s.b.free) {
		if real := exported(s.home, name); real != nil && s.isOpen(name) {
			s.pkg.Scope().Insert(real)
		}
	}
}

// findReal prefers a package that agrees. One that differs counts only if it is clearly the one meant.
func (s *scope) findReal(d *declaration) *comparison {
	qualifier, receiver, name := s.partsOf(d)
	function, isFunction := d.node.(*ast.FuncDecl)
	if !token.IsExported(name) || isFunction && function.Body != nil {
		return nil
	}
	if isFunction && qualifier != "" && receiver == "" && !s.isPackageWith(qualifier, &usage{members: setOf(name)}) {
		// As in `cmd.SetUsage(text string)`.
		if g := s.guessFor(qualifier, &usage{members: setOf(name)}); g.countedType != nil {
			if named := namedOf(g.Type); named != nil && named.Pkg() != nil && !isLocal(named) {
				return s.compareFunction(function, named.Pkg(), true, named.Name(), name)
			}
		}
	}
	candidates, likely := s.packagesFor(qualifier, receiver, name)
	var differing *comparison
	for i, pkg := range candidates {
		var found *comparison
		switch spec := d.spec.(type) {
		case nil:
			found = s.compareFunction(function, pkg, qualifier != "", receiver, name)
		case *ast.TypeSpec:
			found = s.compareType(spec, pkg)
		case *ast.ValueSpec:
			if real := exported(pkg, name); real != nil && s.isLibrary(pkg) && i < likely && s.isQuotedValue(d, real) {
				found = &comparison{pkg: pkg, real: real}
			}
		}
		if found != nil && len(found.mistakes) == 0 {
			return found
		}
		isBetter := differing == nil || differing.real == nil && found != nil && found.real != nil
		if found != nil && i < likely && isBetter && (s.isLibrary(pkg) || qualifier != "" || s.members[pkg.Name()][name] && isFunction) {
			differing = found
		}
	}
	return differing
}

func (s *scope) partsOf(d *declaration) (qualifier, receiver, name string) {
	name = d.name[strings.LastIndexByte(d.name, '.')+1:]
	if qualifier, receiver, ok := strings.Cut(d.receiver, "."); ok {
		return qualifier, receiver, name
	}
	qualifier = s.b.chunkAt(d.ident.Pos()).qualifier
	if token.IsExported(qualifier) {
		return "", qualifier, name
	}
	return qualifier, d.receiver, name
}

// packagesFor lists where to look. The first few, which the page itself uses, are likely.
func (s *scope) packagesFor(qualifier, receiver, name string) (candidates []*types.Package, likely int) {
	if qualifier != "" {
		if receiver != "" {
			name = receiver
		}
		if pkg := s.bestPackage(qualifier, setOf(name), s.importedNear(qualifier, s.b.index)); pkg != nil {
			return []*types.Package{pkg}, 1
		}
		return nil, 0
	}
	if isOwn := s.b.declares(receiver) || s.visible(receiver, s.b) != nil; isOwn && s.quoted[receiver] == nil {
		return nil, 0
	}
	// A page is more often about one of the lesser packages that it uses than about the root, which all pages use.
	candidates = filter(s.used, func(pkg *types.Package) bool { return !s.isRoot(pkg) })
	candidates = append(candidates, filter(s.used, s.isRoot)...)
	if receiver == "" && s.b.declaresInterface(name) {
		if declaring := s.declaring(name); len(declaring) == 1 && s.load(declaring[0]) != nil {
			candidates = appendNew(candidates, s.load(declaring[0]))
		}
	}
	likely = len(candidates)
	for _, pkg := range s.mentioned {
		candidates = appendNew(candidates, pkg)
	}
	return candidates, likely
}

func (s *scope) compareFunction(shown *ast.FuncDecl, pkg *types.Package, isQualified bool, receiver, name string) *comparison {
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
		found.mistakes = []finding{s.b.findingAt(shown.Name.Pos(), message, hint).certain()}
		return found
	}
	if real == nil {
		if receiver == "" && (!isQualified || s.site.variables[owner] != nil) && slipOf(name, names(pkg)) == "" {
			return nil
		}
		fail("undefined: "+owner+"."+name, didYouMean(nearest(name, names(pkg))))
		m := &found.mistakes[0]
		m.name, m.isOfLibrary, m.isSlip = name, s.isLibrary(pkg), isSlipOfMember(name, names(pkg))
		m.declaredIn = s.otherBuildsOf(pkg.Path())[strings.TrimPrefix(receiver+"."+name, ".")]
		*m = s.withName(*m, &apiName{pkg.Path(), receiver, name}, names(pkg))
		return found
	}
	signature, ok := real.Type().Underlying().(*types.Signature)
	if !ok {
		return nil
	}
	if !s.matcherFor(pkg, shown.Type.TypeParams).signatureMatches(shown.Type, signature) {
		fail("this is not the signature of "+owner+"."+name, signatureHint(real))
		found.mistakes[0].subject = s.nameOfObject(real)
		found.mistakes[0].mend = s.retype(span{s.b.offsetOf(shown.Name.End()), s.b.offsetOf(shown.Type.End())}, signature, pkg)
	}
	return found
}

// compareType takes a type for the real one if most of its members are. It may leave members out.
func (s *scope) compareType(shown *ast.TypeSpec, pkg *types.Package) *comparison {
	real, ok := exported(pkg, shown.Name.Name).(*types.TypeName)
	if !ok {
		return nil
	}
	found := &comparison{pkg: pkg, real: real}
	match := s.matcherFor(pkg, shown.TypeParams)
	owner := pkg.Name() + "." + real.Name()
	members := membersShown(shown.Type)
	if members == nil {
		if match.matches(shown.Type, real.Type().Underlying()) || match.matches(shown.Type, real.Type()) {
			return found
		}
		if !s.b.IsReference {
			return nil
		}
		hint := "It is " + types.TypeString(real.Type().Underlying(), byPackageName)
		found.mistakes = []finding{s.b.findingAt(shown.Name.Pos(), "this is not the type "+owner, hint).certain()}
		return found
	}
	agreeing, absent := 0, 0
	for _, field := range members.List {
		for _, ident := range filter(field.Names, (*ast.Ident).IsExported) {
			member := memberOf(real.Type(), ident.Name)
			m := finding{offset: s.b.offsetOf(ident.Pos()), isCertain: true}
			switch {
			case member == nil:
				absent++
				m.message = owner + " has no field or method " + ident.Name
				m.hint = didYouMean(nearest(ident.Name, memberNames(real.Type())))
				m.name, m.isOfLibrary, m.isSlip = ident.Name, s.isLibrary(pkg), isSlipOfMember(ident.Name, memberNames(real.Type()))
				m.declaredIn = s.otherBuildWith(real.Type(), ident.Name)
				m = s.withName(m, &apiName{pkg.Path(), real.Name(), ident.Name}, memberNames(real.Type()))
			case !match.matches(field.Type, member.Type()):
				m.message, m.hint = "this is not the type of "+owner+"."+ident.Name, signatureHint(member)
				m.subject = &apiName{pkg.Path(), real.Name(), ident.Name}
				if len(field.Names) == 1 {
					m.mend = s.retype(s.b.spanOf(field.Type), member.Type(), pkg)
				}
			default:
				agreeing++
				continue
			}
			found.mistakes = append(found.mistakes, m)
		}
	}
	isMostlyReal := agreeing > len(found.mistakes) && (agreeing > 1 || !s.b.hasStatements())
	hasItsMethods := types.IsInterface(real.Type()) && s.b.declaresInterface(real.Name()) && absent == 0 && len(found.mistakes) > 0
	isPresented := s.b.IsReference || hasItsMethods || contains(s.b.Presents, owner) && types.IsInterface(real.Type()) == s.b.declaresInterface(real.Name())
	if isMostlyReal || isPresented && s.isLibrary(pkg) && !s.b.hasStatements() {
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
func (s *scope) isQuotedValue(d *declaration, real types.Object) bool {
	_, isConstant := real.(*types.Const)
	_, isVariable := real.(*types.Var)
	kind := d.node.(*ast.GenDecl).Tok
	return !s.b.hasStatements() && (isConstant && kind == token.CONST || isVariable && kind == token.VAR)
}
