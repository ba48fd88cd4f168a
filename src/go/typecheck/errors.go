package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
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
		case code == unusedImport || code == brokenImport:
		case ident != nil && (ident.Name == "_" && c.b.elides(c.b.spanOf(ident)) || isWrapping(ident.Name)):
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
		return c.b.chunkAt(path[0].Pos()).shape == asEntries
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

// No code tells a method that is absent from one of the wrong type.
var absentMethod = regexp.MustCompile(`missing (?:method (\w+)|(\w+) method)`)

// followsFromGap finds errors that come of what is unknown, guessed or left out.
func (c *check) followsFromGap(e types.Error, path []ast.Node) bool {
	code := codeOf(e)
	if function, ok := innermost[*ast.FuncDecl](path); ok && function.Recv != nil && !c.isStrict() &&
		function.Recv.Pos() <= e.Pos && e.Pos < function.Recv.End() {
		return true
	}
	if ident, ok := path[0].(*ast.Ident); ok && c.b.unresolved[ident] && !isOperandOfSelector(path) {
		if _, isGuessed := c.guessed[ident.Name]; isGuessed && !c.b.free[ident.Name].isCalled {
			return true
		}
	}
	if call, ok := innermost[*ast.CallExpr](path); ok && (code == wrongArgCount || code == cannotInferTypeArgs) {
		return c.hasOpenArity(call) || code == cannotInferTypeArgs && some(call.Args, c.isPartlyUnknown)
	}
	if literal, ok := innermost[*ast.CompositeLit](path); ok && code == invalidStructLit && c.b.elides(c.b.spanOf(literal)) {
		return true
	}
	for _, node := range path {
		if signature, body := functionParts(node); body != nil {
			if code == wrongResultCount && (c.b.elides(span{c.b.offsetOf(signature.Pos()), c.b.offsetOf(body.Pos())}) || c.elidesLine(e.Pos)) {
				return true
			}
			break
		}
	}
	if literal, ok := innermost[*ast.FuncLit](path); ok && literal.Pos() == e.Pos && c.b.elides(c.b.spanOf(literal.Type)) {
		return true
	}
	if code == wrongAssignCount && c.elidesLine(e.Pos) {
		assignment, ok := innermost[*ast.AssignStmt](path)
		return !ok || some(assignment.Rhs, func(value ast.Expr) bool { return c.typeOf(value) == nil })
	}
	return c.isAboutOpenType(e, path)
}

func (c *check) elidesLine(pos token.Pos) bool {
	return c.b.elides(lineAround(c.b.Text, c.b.offsetOf(pos)))
}

func isOperandOfSelector(path []ast.Node) bool {
	selector, ok := path[1].(*ast.SelectorExpr)
	return ok && selector.X == path[0]
}

func (c *check) isPartlyUnknown(expr ast.Expr) bool {
	t := c.typeOf(expr)
	return t == nil || isInvalid(t)
}

// isAboutOpenType excuses a type of the page that does not implement an interface, while methods may be left out.
func (c *check) isAboutOpenType(e types.Error, path []ast.Node) bool {
	match := absentMethod.FindStringSubmatch(e.Msg)
	for _, node := range path {
		expr, ok := node.(ast.Expr)
		if !ok {
			break
		}
		t := c.typeOf(expr)
		if assertion, ok := expr.(*ast.TypeAssertExpr); ok && assertion.Type != nil {
			t = c.typeOf(assertion.Type)
		}
		if t == nil || expr.Pos() != e.Pos {
			continue
		}
		if c.embedsUnknown(t) {
			return true
		}
		if named := namedOf(t); match != nil && isLocal(named) && slipOf(match[1]+match[2], memberNames(t)) == "" {
			return c.mayHaveMore(named, match[1]+match[2], true)
		}
	}
	return false
}

func (c *check) embedsUnknown(t types.Type) (found bool) {
	visitEmbedded(t, func(part types.Type) { found = found || part.Underlying() == types.Typ[types.Invalid] })
	return found
}

var (
	quotedPackagePath = regexp.MustCompile(`"` + regexp.QuoteMeta(localPath) + `"\.|` + regexp.QuoteMeta(localPath) + `\.`)
	wrappingName      = regexp.MustCompile(`\b` + hole + `(entries|main)?\b`)
)

// explain puts an error on one line, and gives the true signature for a wrong call.
func (c *check) explain(e types.Error, path []ast.Node) mistake {
	message, details, _ := strings.Cut(wrappingName.ReplaceAllString(quotedPackagePath.ReplaceAllString(e.Msg, ""), "…"), "\n")
	m := c.b.mistakeAt(e.Pos, message, strings.Join(strings.Fields(strings.ReplaceAll(details, "\n", ", ")), " "))
	call, ok := innermost[*ast.CallExpr](path)
	if assignment, isAssignment := innermost[*ast.AssignStmt](path); isAssignment && codeOf(e) == wrongAssignCount {
		call, ok = assignment.Rhs[0].(*ast.CallExpr)
	} else if statement, _ := innermost[ast.Stmt](path); ok && statement != nil && statement.Pos() > call.Pos() {
		ok = false
	} else if literal, _ := innermost[*ast.CompositeLit](path); ok && literal != nil && literal.Pos() > call.Pos() && literal.Pos() < e.Pos {
		ok = false
	}
	if ok {
		if callee := c.calleeOf(call); callee != nil {
			m.hint = signatureHint(callee)
			m.isCertain = callee.Pkg() != c.pkg
		}
	}
	return m
}

func signatureHint(object types.Object) string { return "It is declared as " + describe(object) }
