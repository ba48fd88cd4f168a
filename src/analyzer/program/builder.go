// Package program turns a block that type-checks into source that the Go compiler accepts. There are three uses: ToRun
// gives a program whose output is checked, ToProbe one that reports the values shown in comments, and ToShow one that
// readers can copy. All three patch the block through one builder.
package program

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strconv"
	"strings"

	"docproof.invalid/analyzer/astutil"
	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/importpath"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/resolve"
	"docproof.invalid/analyzer/typecheck"
	"docproof.invalid/analyzer/typeutil"
)

// A layer orders the patches at one position, so that what they open and close nests properly.
type layer int

const (
	suffixLayer    layer = iota // This extends the name before the position.
	closingLayer                // This ends what was opened around the code before the position.
	scopeLayer                  // This opens a scope around the statements after the position.
	statementLayer              // This adds imports and statements, and closes scopes.
	openingLayer                // This opens a call around the code after the position.
	prefixLayer                 // This qualifies the name after the position.
	layerCount
)

// A builder collects the patches that make a program of a block.
type builder struct {
	*typecheck.Result
	layers [layerCount][]fragment.Patch
}

func (b *builder) insert(in layer, pos token.Pos, text string) {
	b.layers[in] = append(b.layers[in], fragment.Patch{Pos: pos, Text: text})
}

func (b *builder) replace(ident *ast.Ident, text string) {
	b.layers[openingLayer] = append(b.layers[openingLayer], fragment.Patch{Pos: ident.Pos(), Length: len(ident.Name), Text: text})
}

// surround puts two texts around the code between two positions.
func (b *builder) surround(from, to token.Pos, opening, closing string) {
	b.insert(openingLayer, from, opening)
	b.insert(closingLayer, to, closing)
}

func (b *builder) patches() (all []fragment.Patch) {
	for _, patches := range b.layers {
		all = append(all, patches...)
	}
	return all
}

// passValues hands a statement's values to a function: an expression's own, or the variables that an assignment sets.
func (b *builder) passValues(statement ast.Stmt, function string) {
	if assignment, ok := statement.(*ast.AssignStmt); ok {
		b.insert(closingLayer, statement.End(), "; "+function+"("+strings.Join(assignedNames(assignment), ", ")+")")
	} else {
		b.surround(statement.Pos(), statement.End(), function+"(", ")")
	}
}

func assignedNames(assignment *ast.AssignStmt) []string {
	return lists.Filter(lists.Map(assignment.Lhs, types.ExprString), func(name string) bool { return name != "_" })
}

// qualify puts a qualifier before each library name that the block writes without one.
func (b *builder) qualify(qualifierOf func(index int, pkg *types.Package) string) {
	for i, name := range b.Scope.NamesOf(resolve.LibraryName) {
		qualifier := qualifierOf(i, b.Scope.Pkg.Scope().Lookup(name).Pkg())
		for _, ident := range b.Block.UsesOf(name) {
			b.insert(prefixLayer, ident.Pos(), qualifier+".")
		}
	}
}

// render returns the patched block as a Go file. It first adds what the compiler needs and a fragment may lack. Unless
// the name is empty, line directives keep the block's own positions under that file name.
func (b *builder) render(name string) string {
	b.fixImports()
	b.useValues()
	ast.Inspect(b.Block.File, func(node ast.Node) bool {
		if scope, ok := node.(*ast.BlockStmt); ok && fragment.IsAddedScope(scope) {
			b.insert(scopeLayer, scope.Pos(), "{")
			b.insert(statementLayer, scope.End(), "}")
		}
		return true
	})
	return b.Block.Render(b.patches(), name)
}

// fixImports adds the missing imports, the standard ones in a group of their own, and makes the unused ones blank.
func (b *builder) fixImports() {
	groups := map[bool]string{}
	for _, name := range b.Scope.NamesOf(resolve.Package) {
		pkg := b.Scope.Bindings[name].Pkg
		line := strconv.Quote(pkg.Path()) + "\n"
		if pkg.Name() != name {
			line = name + " " + line
		}
		groups[importpath.IsThirdParty(pkg.Path())] += line
	}
	if len(groups) > 0 {
		b.insert(statementLayer, b.Block.File.Name.End(), "\nimport (\n"+groups[false]+"\n"+groups[true]+")")
	}
	for _, line := range b.Block.Imports {
		if line.Alias == "" && b.Block.Free[b.Page.NameOf(line)] == nil {
			b.insert(statementLayer, line.Spec.Pos(), "_ ")
		}
	}
}

// useValues assigns each unused variable and expression to _.
func (b *builder) useValues() {
	for _, e := range b.Errors {
		path := b.Block.PathTo(e.Pos)
		statement, ok := astutil.Innermost[ast.Stmt](path)
		if ident, isName := path[0].(*ast.Ident); ok && isName && typeutil.CodeOf(e) == typeutil.UnusedVar {
			if body := bodyOfHeader(path); body != nil {
				b.insert(statementLayer, body.Lbrace+1, "_ = "+ident.Name+";")
			} else {
				b.insert(statementLayer, statement.End(), "; _ = "+ident.Name)
			}
		} else if ok && typeutil.CodeOf(e) == typeutil.UnusedExpr {
			b.insert(statementLayer, statement.Pos(), "_ = ")
		}
	}
}

// bodyOfHeader returns the body of the if or for statement in whose header a path ends, or nil.
func bodyOfHeader(path []ast.Node) *ast.BlockStmt {
	for _, node := range path {
		switch node := node.(type) {
		case *ast.BlockStmt, *ast.CaseClause, *ast.CommClause:
			return nil
		case *ast.IfStmt:
			return node.Body
		case *ast.ForStmt:
			return node.Body
		case *ast.RangeStmt:
			return node.Body
		}
	}
	return nil
}

// compiles type-checks the finished files under all of Go's rules, so that nothing that is only allowed in a fragment
// reaches the compiler.
func (b *builder) compiles(files ...File) bool {
	var parsed []*ast.File
	for _, file := range files {
		tree, err := parser.ParseFile(b.Packages.Fset, file.Name, file.Text, parser.SkipObjectResolution)
		if err != nil {
			return false
		}
		parsed = append(parsed, tree)
	}
	config := types.Config{Importer: b.Page, GoVersion: b.Page.Site.GoVersion}
	_, err := config.Check(typeutil.LocalPath, b.Packages.Fset, parsed, nil)
	return err == nil
}

// isSelfContained reports whether the block needs no variable or declaration of another.
func (b *builder) isSelfContained() bool {
	return len(b.Scope.NamesOf(resolve.Variable))+len(b.Scope.Included) == 0
}

// isPrivate reports whether a program that stands alone cannot import a package: it is internal, or the page writes it.
func (b *builder) isPrivate(path string) bool {
	return importpath.IsInternal(path) || b.Page.Written[path] != nil
}
