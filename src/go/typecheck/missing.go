package main

import (
	"go/ast"
	"go/types"
)

// siftUndefined decides whether a name that nothing declares is a mistake, or merely unknown.
func (c *check) siftUndefined(ident *ast.Ident) {
	name := ident.Name
	if c.unknown[name] || c.opaque[name] || c.b.ambiguous[name] || c.withheld[name] {
		return
	}
	c.unknown[name] = true
	m := c.b.mistakeAt(ident.Pos(), "undefined: "+name, "")
	u := c.b.free[name]
	if u == nil {
		u = &usage{}
	}
	// A package that nothing provides may have any name, and with a dot it declares any.
	mayBeImported := c.opaque["."] || len(u.members) > 0 && some(c.b.imports, func(line importLine) bool {
		return c.absent[line.path] && line.alias == "" && c.b.free[c.nameOf(line)] == nil
	})
	isElsewhere := c.declarations[name] != nil || mayBeImported
	if meant := c.meantBy(name, u); meant != "" && !isElsewhere {
		m.hint, m.isCertain, m.isSlip = didYouMean(meant), len(u.members) > 0, true
		c.mistakes = append(c.mistakes, m)
	} else if c.standsAlone() && !isElsewhere {
		m.hint = didYouMean(nearest(name, c.declaredNames()))
		c.mistakes = append(c.mistakes, m)
	} else {
		c.undefined = append(c.undefined, m)
	}
}

func (c *check) declaredNames() []string {
	found := nameSet{}
	for declared, object := range c.info.Defs {
		if object != nil && object.Parent() != nil && c.b.holds(declared.Pos()) {
			found[declared.Name] = true
		}
	}
	return sortedKeys(found)
}

// mostCompared bounds the search among a page's declarations, which would else grow with the page.
const mostCompared = 20

// meantBy gives the name of which an undefined one is clearly a slip, or "".
func (c *check) meantBy(name string, u *usage) string {
	// What several blocks write, or other blocks declare as a variable, is meant.
	if c.site.variables[name] != nil || c.freeIn[name] > 1 && len(u.members) == 0 {
		return ""
	}
	if len(u.members) > 0 {
		if meant := c.meantQualifier(name, u); meant != "" {
			return meant
		}
	}
	var candidates []string
	for _, declared := range c.declaredNames() {
		if c.b.mentions[declared] == 1 || c.b.mentions[name] == 1 && (u.isCalled || len(declared) > shortestSlip+1) {
			candidates = append(candidates, declared)
		}
	}
	for _, other := range c.blocks[clamp(c.b.index-mostCompared, c.b.index):c.b.index] {
		for _, d := range other.declarations {
			if d.receiver == "" && len(d.name) > shortestSlip {
				candidates = append(candidates, d.name)
			}
		}
	}
	for _, predeclared := range types.Universe.Names() {
		_, isBuiltin := types.Universe.Lookup(predeclared).(*types.Builtin)
		if isBuiltin && u.isCalled && len(u.members) == 0 && isSwapOf(name, predeclared) {
			return predeclared
		}
		if len(predeclared) > shortestSlip && isBuiltin == u.isCalled && len(u.members) == 0 {
			candidates = append(candidates, predeclared)
		}
	}
	return slipOf(name, candidates)
}

// meantQualifier finds a package with nearly this name that has all that is selected.
func (c *check) meantQualifier(name string, u *usage) string {
	if c.imports[name] != nil || u.isBare {
		return ""
	}
	for _, other := range c.packageNamesLike(name) {
		if other != name && c.isPackageWith(other, u) {
			return other
		}
	}
	return ""
}

func (c *check) siftMissingInPackage(e types.Error, path []ast.Node) {
	selector, ok := innermost[*ast.SelectorExpr](path)
	m := c.explain(e, nil)
	if ok {
		qualifier, _ := selector.X.(*ast.Ident)
		if name, ok := c.info.Uses[qualifier].(*types.PkgName); ok {
			m.message = "undefined: " + types.ExprString(selector)
			names := exportedNames(name.Imported())
			if meant := nearest(selector.Sel.Name, names); meant != "" {
				m.hint = didYouMean(qualifier.Name + "." + meant)
			}
			m.isSlip = isSlipOfMember(selector.Sel.Name, names)
			m.isCertain = m.isSlip || c.isLibrary(name.Imported()) || c.b.isCalled(selector)
		}
	}
	c.mistakes = append(c.mistakes, m)
}

func (c *check) siftMissingMember(e types.Error, path []ast.Node) {
	member, owner, operand, isMethod := c.missingMemberAt(path)
	if owner == nil {
		c.mistakes = append(c.mistakes, c.explain(e, nil))
		return
	}
	names, named := memberNames(owner), namedOf(owner)
	isQuotedSource := named != nil && named.Pkg() == c.home && !ast.IsExported(member)
	if isQuotedSource || c.embedsUnknown(owner) {
		return
	}
	isMisspelt := isSlipOfMember(member, names) && !(isLocal(named) && c.declarations[named.Name()+"."+member] != nil)
	if !isMisspelt {
		if g, isGuessed := c.guessed[operand]; isGuessed && !g.isFirm {
			return
		}
		if isLocal(named) && c.mayHaveMore(named, member, isMethod) {
			c.unknown[named.Name()+"."+member] = true
			return
		}
	}
	kind := "field or method"
	if operand == "" {
		kind = "field"
	}
	m := c.explain(e, nil)
	if memberOf(owner, member) == nil {
		m.message = types.TypeString(owner, byPackageName) + " has no " + kind + " " + member
		m.hint = didYouMean(nearest(member, names))
		if memberOf(withoutPointer(owner), member) != nil {
			m.hint = "It is a pointer to an interface. Leave out the *."
			if some(c.mistakes, func(earlier mistake) bool { return earlier.hint == m.hint }) {
				return
			}
		}
	}
	m.isCertain, m.isSlip = named != nil && !isLocal(named), isMisspelt
	c.mistakes = append(c.mistakes, m)
}

// missingMemberAt reads `operand.member` or `Owner{member: …}`.
func (c *check) missingMemberAt(path []ast.Node) (member string, owner types.Type, operand string, isMethod bool) {
	ident, ok := path[0].(*ast.Ident)
	if !ok || len(path) < 3 {
		return "", nil, "", false
	}
	if selector, ok := path[1].(*ast.SelectorExpr); ok && selector.Sel == ident {
		return ident.Name, c.typeOf(selector.X), types.ExprString(selector.X), c.mayBeMethod(selector)
	}
	if literal, ok := path[2].(*ast.CompositeLit); ok {
		return ident.Name, c.typeOf(literal), "", false
	}
	return "", nil, "", false
}

// parentOf gives the node just around a selector.
func (b *block) parentOf(selector *ast.SelectorExpr) ast.Node {
	path := b.pathTo(selector.Sel.Pos())
	return path[clamp(2, len(path)-1)]
}

func (b *block) isCalled(selector *ast.SelectorExpr) bool {
	call, ok := b.parentOf(selector).(*ast.CallExpr)
	return ok && call.Fun == selector
}

// mayBeMethod says that a selector is called, or is passed where a function may be wanted.
func (c *check) mayBeMethod(selector *ast.SelectorExpr) bool {
	call, ok := c.b.parentOf(selector).(*ast.CallExpr)
	if !ok || call.Fun == selector {
		return ok
	}
	if c.typeOf(call.Fun) == nil {
		return true
	}
	signature, ok := c.typeOf(call.Fun).Underlying().(*types.Signature)
	if !ok || c.info.Types[call.Fun].IsType() {
		return ok
	}
	for i := 0; i < signature.Params().Len(); i++ {
		if _, isFunction := signature.Params().At(i).Type().Underlying().(*types.Signature); isFunction {
			return true
		}
	}
	return false
}
