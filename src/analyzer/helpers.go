package main

import (
	"go/ast"
	"go/token"
	"go/types"
)

// supplyHelpers lets `db := setUp()` have the type that the page gives db, by making up the unknown function.
func (s *scope) supplyHelpers() {
	for _, name := range sortedKeys(s.b.free) {
		uses := s.b.usesOf(name)
		if !s.b.free[name].isCalled || len(uses) != 1 || !s.isOpen(name) || s.declarations[name] != nil || types.Universe.Lookup(name) != nil {
			continue
		}
		path := s.b.pathTo(uses[0].Pos())
		assignment, ok := path[clamp(2, len(path)-1)].(*ast.AssignStmt)
		if !ok || assignment.Tok != token.DEFINE || len(assignment.Rhs) != 1 {
			continue
		}
		variable, _ := assignment.Lhs[0].(*ast.Ident)
		if g := s.guessForLocal(variable); g.countedType != nil && !g.isOfPage() && isSpecific(g.Type) {
			s.meanings[name] = meaning{origin: aHelper, isWeak: g.isTentative || !g.isFirm}
			s.pkg.Scope().Insert(types.NewFunc(token.NoPos, s.pkg, name, returning(g.Type, len(assignment.Lhs))))
		}
	}
}

func (s *scope) guessForLocal(variable *ast.Ident) guess {
	u := &usage{members: nameSet{}}
	ast.Inspect(s.b.file, func(node ast.Node) bool {
		if selector, ok := node.(*ast.SelectorExpr); ok && variable != nil && types.ExprString(selector.X) == variable.Name {
			u.members[selector.Sel.Name] = true
		}
		return true
	})
	if len(u.members) == 0 {
		return guess{}
	}
	return s.guessFor(variable.Name, u)
}

// returning makes a signature that takes anything. Its further results are unknown.
func returning(first types.Type, count int) *types.Signature {
	results := []*types.Var{types.NewVar(token.NoPos, nil, "", first)}
	for len(results) < count {
		results = append(results, types.NewVar(token.NoPos, nil, "", types.Typ[types.Invalid]))
	}
	anything := types.NewVar(token.NoPos, nil, "", types.NewSlice(types.NewInterfaceType(nil, nil).Complete()))
	return types.NewSignatureType(nil, nil, nil, types.NewTuple(anything), types.NewTuple(results...), true)
}
