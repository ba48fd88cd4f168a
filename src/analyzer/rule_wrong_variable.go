package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"sort"
)

// A variable is declared and never used, and what follows uses an unknown or borrowed one in its place.
var _ = register("wrong-variable", func(p *pass) (found []finding) {
	unused := p.unusedVariables()
	if p.isStrict() || len(unused) == 0 {
		return nil
	}
	for _, declared := range unused {
		if twin := p.twinUsedAfter(declared); twin != nil {
			found = append(found, p.b.findingAt(declared.Pos(), declared.Name+" is never used: the next statement uses "+twin.Name, didYouMean(twin.Name)).certain())
		}
	}
	for _, name := range sortedKeys(p.b.free) {
		u, uses := p.b.free[name], p.b.usesOf(name)
		isUnknown := some(p.undeclared, func(ident *ast.Ident) bool { return ident.Name == name })
		_, isBorrowed := p.info.Uses[uses[0]].(*types.Var)
		if token.IsExported(name) || u.isCalled || !isBorrowed && (!isUnknown || p.meantBy(name, u) != "") {
			continue
		}
		for _, declared := range unused {
			if p.standsFor(uses[0], declared) && p.takes(p.b.respell(declared.Name, uses...)...) {
				f := p.b.findingAt(uses[0].Pos(), name+" is not declared here, and "+declared.Name+" is never used", didYouMean(declared.Name))
				f.name, f.isSlip = name, true
				found = append(found, f)
				break
			}
		}
	}
	return found
})

// unusedVariables lists the latest first. Parameters are often unused.
func (p *pass) unusedVariables() (found []*ast.Ident) {
	for ident, object := range p.info.Defs {
		if _, ok := object.(*types.Var); ok && p.b.holds(ident.Pos()) && p.b.mentions[ident.Name] == p.declarationsOf(ident.Name) && ident.Name != "_" {
			switch p.b.pathTo(ident.Pos())[1].(type) {
			case *ast.AssignStmt, *ast.ValueSpec:
				found = append(found, ident)
			}
		}
	}
	sort.Slice(found, func(i, j int) bool { return found[i].Pos() > found[j].Pos() })
	return found
}

func (p *pass) declarationsOf(name string) (count int) {
	for ident := range p.info.Defs {
		if ident.Name == name && p.b.holds(ident.Pos()) {
			count++
		}
	}
	return count
}

// standsFor asks for a sign that the first use of a free name means a variable that was declared before it.
func (p *pass) standsFor(use, declared *ast.Ident) bool {
	declaration, path := p.b.pathTo(declared.Pos())[1], p.b.pathTo(use.Pos())
	if p.b.offsetOf(use.Pos()) < p.b.offsetOf(declaration.End()) {
		return false
	}
	// Such a variable has no purpose but to be filled.
	spec, isSpec := declaration.(*ast.ValueSpec)
	if address, ok := path[1].(*ast.UnaryExpr); ok && address.Op == token.AND && isSpec && len(spec.Values) == 0 {
		return true
	}
	t := p.info.Defs[declared].Type()
	if t == nil || isInvalid(t) {
		return false
	}
	if borrowed := p.typeOf(use); borrowed != nil {
		return isSpecific(t) && types.Identical(borrowed, t)
	}
	if len(p.b.free[use.Name].members) > 0 {
		return isSpecific(t) && p.imports[use.Name] == nil
	}
	call, isArgument := path[1].(*ast.CallExpr)
	if !isArgument {
		return false
	}
	isPrintedNext := p.isPrint(call) && len(filter(call.Args, p.isPartlyUnknown)) == 1 && p.b.lineOf(call.Pos())-p.b.lineOf(declaration.End()) <= 2
	return isPrintedNext && types.TypeString(t, nil) != "error" || isSpecific(t) && p.wantsOneType(call, use)
}

// twinUsedAfter finds a variable that an earlier example has made by the same call and used, and that the statement
// after a declaration uses again.
func (p *pass) twinUsedAfter(declared *ast.Ident) (twin *ast.Ident) {
	madeBy := func(ident *ast.Ident) (*ast.AssignStmt, *types.Func) {
		if assignment, ok := p.b.pathTo(ident.Pos())[1].(*ast.AssignStmt); ok && assignment.Lhs[0] == ident {
			if call, ok := assignment.Rhs[0].(*ast.CallExpr); ok && p.isOfLibraryType(ident) {
				return assignment, p.calleeOf(call)
			}
		}
		return nil, nil
	}
	declaration, maker := madeBy(declared)
	for _, v := range p.variables() {
		first, ok := p.b.pathTo(v.Pos())[0].(*ast.Ident)
		if !ok || maker == nil || v.Pos() >= declared.Pos() {
			continue
		}
		if _, itsMaker := madeBy(first); itsMaker != maker {
			continue
		}
		var isUsedBefore, isUsedInIt, isUsedNext bool
		for use, object := range p.info.Uses {
			if object == v {
				isUsedBefore = isUsedBefore || use.Pos() < declared.Pos()
				isUsedInIt = isUsedInIt || declared.Pos() < use.Pos() && use.Pos() < declaration.End()
				isUsedNext = isUsedNext || p.b.lineOf(use.Pos()) == p.b.lineOf(declaration.End())+1
			}
		}
		if isUsedBefore && !isUsedInIt && isUsedNext {
			return first
		}
	}
	return nil
}
