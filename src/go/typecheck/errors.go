package main

import (
	"go/ast"
	"go/types"
	"strings"
)

var normalInFragment = []errorCode{
	unusedVar, unusedExpr, unusedResults, unusedLabel, undeclaredLabel, duplicateLabel, missingReturn, noNewVar,
	misplacedBreak, misplacedContinue, misplacedFallthrough, uncalledBuiltin,
}

// isStrict says that the block is held to all of Go's rules.
func (c *check) isStrict() bool { return c.b.isWhole && c.b.IsMarked }

// standsAlone says that nothing suggests that the block is one file of several.
func (c *check) standsAlone() bool {
	isOneOfNamed := c.b.Name != "" && c.namedFiles > 1
	return c.isStrict() && c.b.packageName == "main" && c.b.declares("main") && !isOneOfNamed
}

// sift turns go/types' errors into mistakes and unknown names.
func (c *check) sift() {
	for _, e := range c.errors {
		// A line that starts with a tab continues the error before it.
		if strings.HasPrefix(e.Msg, "\t") || strings.Contains(e.Msg, invalidType) {
			continue
		}
		path := c.b.pathTo(e.Pos)
		ident, _ := path[0].(*ast.Ident)
		switch code := codeOf(e); {
		case code == unusedImport || code == brokenImport || code == badImportPath && strings.ContainsAny(e.Msg, "{<"):
		case ident != nil && (ident.Name == "_" && c.b.elides(c.b.spanOf(ident)) || isWrapping(ident.Name)):
		case !c.isStrict() && c.isPackageHiddenByEarlierExample(path):
		case code == undeclaredName && ident != nil || c.b.unresolved[ident] && c.isUndefined(ident):
			c.siftUndefined(ident)
		case code == undeclaredImportedName || code == unexportedName:
			c.siftMissingInPackage(e, path)
		case code == missingFieldOrMethod || code == missingLitField:
			c.siftMissingMember(e, path)
		case !c.isNormal(code, path) && !c.followsFromGap(e, path):
			c.mistakes = append(c.mistakes, c.explain(e, path))
		}
	}
}

func (c *check) isUndefined(ident *ast.Ident) bool {
	return c.info.Uses[ident] == nil && c.isOpen(ident.Name) && types.Universe.Lookup(ident.Name) == nil &&
		!some(c.b.imports, func(line importLine) bool { return line.alias == "." })
}

// isPackageHiddenByEarlierExample finds the second of two `url := url.URL{}`.
func (c *check) isPackageHiddenByEarlierExample(path []ast.Node) bool {
	selector, isSelector := innermost[*ast.SelectorExpr](path)
	statement, isStatement := innermost[ast.Stmt](path)
	if !isSelector || !isStatement {
		return false
	}
	qualifier, ok := selector.X.(*ast.Ident)
	if !ok || c.b.unresolved[qualifier] || c.b.free[qualifier.Name] == nil {
		return false
	}
	return some(namesDeclaredBy(statement), func(ident *ast.Ident) bool { return ident.Name == qualifier.Name })
}

// isNormal accepts what Go refuses only because the block is not all of a program.
func (c *check) isNormal(code errorCode, path []ast.Node) bool {
	ident, _ := path[0].(*ast.Ident)
	if c.isStrict() {
		// go/types may miss a use inside an expression that it could not type.
		return code == unusedVar && ident != nil && c.b.mentions[ident.Name] > 1 && len(c.errors) > countCode(c.errors, unusedVar)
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
		return !inFields
	case code == duplicateLitField:
		// Alternatives, as in "// or".
		literal, ok := innermost[*ast.CompositeLit](path)
		return ok && (c.b.hasComment(literal) || c.b.chunkAt(path[0].Pos()).shape == asEntries)
	case code == notAnExpr && c.b.chunkAt(path[0].Pos()).shape == asCases:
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
