package rules

import (
	"go/ast"
	"go/token"
	"go/types"
	"sort"

	"docproof.invalid/analyzer/analysis"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/spell"
	"docproof.invalid/analyzer/typeutil"
)

func init() {
	register(&analysis.Rule{
		Name:     "wrong-variable",
		Severity: analysis.Error,
		Doc: "Reports a variable that is never used while the code after it uses another where it would fit. The other " +
			"one is unknown, or comes from an earlier example. This usually follows a rename that was left half done.",
		Example: analysis.Example{File: "wrong-variable.md", Text: `~~~go
desk := lamp.Light(40)
fmt.Println(floor)
~~~
`},
		Run: wrongVariable,
	})
}

func wrongVariable(p *analysis.Pass) (found []analysis.Diagnostic) {
	unused := unusedVariables(p)
	if p.Scope.IsStrict() || len(unused) == 0 {
		return nil
	}
	for _, declared := range unused {
		if earlier := lookalikeUsedAfter(p, declared); earlier != nil {
			found = append(found, p.Diagnostic(declared.Pos(), declared.Name,
				declared.Name+" is never used: the next statement uses "+earlier.Name, spell.DidYouMean(earlier.Name)).Certain())
		}
	}
	for _, name := range lists.SortedKeys(p.Block.Free) {
		u, uses := p.Block.Free[name], p.Block.UsesOf(name)
		isUnknown := lists.Any(p.Types.Undeclared, func(ident *ast.Ident) bool { return ident.Name == name })
		_, isVariable := p.Types.Info.Uses[uses[0]].(*types.Var)
		if token.IsExported(name) || u.IsCalled || !isVariable && (!isUnknown || correctionOf(p, name, u) != "") {
			continue
		}
		for _, declared := range unused {
			if standsFor(p, uses[0], declared) && p.Types.Accepts(p.Block.Rename(declared.Name, uses...)...) {
				diag := p.Diagnostic(uses[0].Pos(), name,
					name+" is not declared here, and "+declared.Name+" is never used", spell.DidYouMean(declared.Name))
				diag.Name, diag.IsTypo = name, true
				found = append(found, diag)
				break
			}
		}
	}
	return found
}

// unusedVariables lists the variables that are never used, the latest first. Parameters are left out, since they are
// often unused.
func unusedVariables(p *analysis.Pass) (found []*ast.Ident) {
	for ident, object := range p.Types.Info.Defs {
		if _, ok := object.(*types.Var); ok && p.Block.Contains(ident.Pos()) &&
			p.Block.Occurrences[ident.Name] == declarationsOf(p, ident.Name) && ident.Name != "_" {
			switch p.Block.PathTo(ident.Pos())[1].(type) {
			case *ast.AssignStmt, *ast.ValueSpec:
				found = append(found, ident)
			}
		}
	}
	sort.Slice(found, func(i, j int) bool { return found[i].Pos() > found[j].Pos() })
	return found
}

func declarationsOf(p *analysis.Pass, name string) (count int) {
	for ident := range p.Types.Info.Defs {
		if ident.Name == name && p.Block.Contains(ident.Pos()) {
			count++
		}
	}
	return count
}

// standsFor reports whether there is evidence that the first use of a free name means a variable declared before it.
func standsFor(p *analysis.Pass, use, declared *ast.Ident) bool {
	declaration, path := p.Block.PathTo(declared.Pos())[1], p.Block.PathTo(use.Pos())
	if p.Block.OffsetOf(use.Pos()) < p.Block.OffsetOf(declaration.End()) {
		return false
	}
	// A variable without a value is declared to be filled, so it is what the address should be taken of.
	spec, isSpec := declaration.(*ast.ValueSpec)
	if address, ok := path[1].(*ast.UnaryExpr); ok && address.Op == token.AND && isSpec && len(spec.Values) == 0 {
		return true
	}
	t := p.Types.Info.Defs[declared].Type()
	if t == nil || typeutil.IsInvalid(t) {
		return false
	}
	if known := p.Types.TypeOf(use); known != nil {
		return typeutil.IsSpecific(t) && types.Identical(known, t)
	}
	if len(p.Block.Free[use.Name].Members) > 0 {
		return typeutil.IsSpecific(t) && p.Page.Imports[use.Name] == nil
	}
	call, isArgument := path[1].(*ast.CallExpr)
	if !isArgument {
		return false
	}
	isPrintedNext := p.Types.IsPrint(call) && len(lists.Filter(call.Args, p.Types.IsPartlyUnknown)) == 1 &&
		p.Block.LineOf(call.Pos())-p.Block.LineOf(declaration.End()) <= 2
	return isPrintedNext && types.TypeString(t, nil) != "error" || typeutil.IsSpecific(t) && p.Types.WantsSpecificType(call, use)
}

// lookalikeUsedAfter finds a variable that an earlier example made with the same function and used, and that the line
// after a declaration uses again. That happens when an example is copied and only half renamed.
func lookalikeUsedAfter(p *analysis.Pass, declared *ast.Ident) (earlier *ast.Ident) {
	madeBy := func(ident *ast.Ident) (*ast.AssignStmt, *types.Func) {
		if assignment, ok := p.Block.PathTo(ident.Pos())[1].(*ast.AssignStmt); ok && assignment.Lhs[0] == ident {
			if call, ok := assignment.Rhs[0].(*ast.CallExpr); ok && p.Types.HasLibraryType(ident) {
				return assignment, p.Types.Callee(call)
			}
		}
		return nil, nil
	}
	declaration, constructor := madeBy(declared)
	for _, v := range p.Types.Variables() {
		first, ok := p.Block.PathTo(v.Pos())[0].(*ast.Ident)
		if !ok || constructor == nil || v.Pos() >= declared.Pos() {
			continue
		}
		if _, itsConstructor := madeBy(first); itsConstructor != constructor {
			continue
		}
		var isUsedBefore, isUsedInIt, isUsedNext bool
		for use, object := range p.Types.Info.Uses {
			if object == v {
				isUsedBefore = isUsedBefore || use.Pos() < declared.Pos()
				isUsedInIt = isUsedInIt || declared.Pos() < use.Pos() && use.Pos() < declaration.End()
				isUsedNext = isUsedNext || p.Block.LineOf(use.Pos()) == p.Block.LineOf(declaration.End())+1
			}
		}
		if isUsedBefore && !isUsedInIt && isUsedNext {
			return first
		}
	}
	return nil
}
