package resolve

import (
	"go/ast"
	"go/token"
	"go/types"

	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/typeutil"
)

// bindStubs declares a stub for an unknown function, so that in `db := setUp()` db has the type that it has elsewhere
// on the page.
func (s *Scope) bindStubs() {
	for _, name := range lists.SortedKeys(s.Block.Free) {
		uses := s.Block.UsesOf(name)
		if !s.Block.Free[name].IsCalled || len(uses) != 1 || !s.IsUnbound(name) || s.Page.Declarations[name] != nil ||
			types.Universe.Lookup(name) != nil {
			continue
		}
		path := s.Block.PathTo(uses[0].Pos())
		assignment, ok := path[lists.Clamp(2, len(path)-1)].(*ast.AssignStmt)
		if !ok || assignment.Tok != token.DEFINE || len(assignment.Rhs) != 1 {
			continue
		}
		variable, _ := assignment.Lhs[0].(*ast.Ident)
		if g := s.guessForLocal(variable); g.countedType != nil && !g.isLocal() && typeutil.IsSpecific(g.Type) {
			s.Bindings[name] = Binding{Kind: Stub, IsWeak: g.isWeak || !g.IsFirm}
			s.Pkg.Scope().Insert(types.NewFunc(token.NoPos, s.Pkg, name, returning(g.Type, len(assignment.Lhs))))
		}
	}
}

// guessForLocal guesses the type of a variable that the block declares, from its name and what is selected from it.
func (s *Scope) guessForLocal(variable *ast.Ident) Guess {
	u := &fragment.Usage{Members: lists.Set{}}
	ast.Inspect(s.Block.File, func(node ast.Node) bool {
		if selector, ok := node.(*ast.SelectorExpr); ok && variable != nil && types.ExprString(selector.X) == variable.Name {
			u.Members[selector.Sel.Name] = true
		}
		return true
	})
	if len(u.Members) == 0 {
		return Guess{}
	}
	return s.guessFor(variable.Name, u)
}

// returning returns a signature that takes any arguments. Only its first result has a known type.
func returning(first types.Type, count int) *types.Signature {
	results := []*types.Var{types.NewVar(token.NoPos, nil, "", first)}
	for len(results) < count {
		results = append(results, types.NewVar(token.NoPos, nil, "", types.Typ[types.Invalid]))
	}
	anything := types.NewVar(token.NoPos, nil, "", types.NewSlice(types.NewInterfaceType(nil, nil).Complete()))
	return types.NewSignatureType(nil, nil, nil, types.NewTuple(anything), types.NewTuple(results...), true)
}
