package main

import (
	"go/ast"
	"go/types"
)

// The types do not fit: any error of go/types that is neither a missing name nor normal in a fragment.
var _ = register("type-error", (*pass).typeErrors)

func (p *pass) typeErrors() (found []finding) {
	for _, d := range p.others {
		if !p.isNormal(codeOf(d.Error), d.path) && !p.followsFromGap(d.Error, d.path) {
			found = append(found, p.explain(d.Error, d.path))
		}
	}
	return append(found, p.partlyKnownCalls()...)
}

var normalInFragment = []errorCode{
	unusedVar, unusedExpr, unusedResults, unusedLabel, undeclaredLabel, duplicateLabel, missingReturn, noNewVar,
	misplacedBreak, misplacedContinue, misplacedFallthrough, uncalledBuiltin,
}

// isNormal accepts what Go refuses only because the block is not all of a program.
func (p *pass) isNormal(code errorCode, path []ast.Node) bool {
	ident, _ := path[0].(*ast.Ident)
	if p.isStrict() {
		// go/types may miss a use inside an expression that it could not type.
		return code == unusedVar && ident != nil && p.b.mentions[ident.Name] > 1 && len(p.errors) > countCode(p.errors, unusedVar)
	}
	if contains(normalInFragment, code) {
		return true
	}
	function, inFunction := innermost[*ast.FuncDecl](path)
	_, inLiteral := innermost[*ast.FuncLit](path)
	isLoose := inFunction && function.Name.Name == wrapperName && !inLiteral
	switch {
	case inFunction && function.Body == nil && (ident == function.Name || path[0] == function.Type):
		return true
	case code == wrongResultCount:
		return isLoose
	case code == duplicateDecl:
		_, inFields := innermost[*ast.FieldList](path)
		return !inFields || len(p.b.OldLines) > 0
	case code == duplicateLitField:
		// Alternatives, as in "// or".
		literal, ok := innermost[*ast.CompositeLit](path)
		return ok && (p.b.hasComment(literal) || p.b.chunkAt(path[0].Pos()).shape == asEntries)
	case code == notAnExpr && p.b.chunkAt(path[0].Pos()).shape == asCases:
		return true
	}
	// A type or a generic function, merely named.
	statement, ok := innermost[*ast.ExprStmt](path)
	return isLoose && ok && isMereName(statement.X)
}

func countCode(errors []types.Error, code errorCode) int {
	return len(filter(errors, func(e types.Error) bool { return codeOf(e) == code }))
}

func isMereName(expr ast.Expr) bool {
	switch expr := expr.(type) {
	case *ast.SelectorExpr:
		return isMereName(expr.X)
	case *ast.StarExpr:
		return isMereName(expr.X)
	case *ast.IndexExpr:
		return isMereName(expr.X) && isMereName(expr.Index) && !isLiteral(expr.Index)
	case *ast.Ident, *ast.ArrayType, *ast.MapType, *ast.ChanType, *ast.FuncType, *ast.StructType, *ast.InterfaceType:
		return true
	}
	return false
}

func isLiteral(expr ast.Expr) bool {
	_, ok := expr.(*ast.BasicLit)
	return ok
}
