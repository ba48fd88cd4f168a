package program

import (
	"go/ast"
	"go/types"
	"regexp"

	"docproof.invalid/analyzer/astutil"
	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/resolve"
	"docproof.invalid/analyzer/typecheck"
	"docproof.invalid/analyzer/typeutil"
)

// pageVariable identifies a variable. The count of declarations so far tells apart those of one name.
type pageVariable struct {
	name  string
	count int
}

type earlierStatement struct {
	text      string
	variables []pageVariable
	isNeeded  bool
}

var printingToScreen = regexp.MustCompile(`^(fmt\.Print|fmt\.Fprint\w*\(os\.Std|log\.Print|print(ln)?\()`)

// earlierStatements returns the statements of earlier blocks that may have changed what the block sees. A value can be
// changed through any variable that has shared a statement with it, and by a call that is made for its effect.
func earlierStatements(r *typecheck.Result) (text string) {
	all, counts := statementsBefore(r)
	needed := map[pageVariable]bool{}
	for name := range r.Block.Free {
		needed[pageVariable{name, counts[name]}] = true
	}
	for hasGrown := true; hasGrown; {
		hasGrown = false
		for _, each := range all {
			each.isNeeded = each.isNeeded || lists.Any(each.variables, func(v pageVariable) bool { return needed[v] })
			if !each.isNeeded {
				continue
			}
			for _, v := range each.variables {
				hasGrown, needed[v] = hasGrown || !needed[v], true
			}
		}
	}
	for _, each := range lists.Filter(all, func(each *earlierStatement) bool { return each.isNeeded }) {
		text += each.text + "\n"
	}
	if text != "" {
		text += "\n"
	}
	return text
}

// statementsBefore lists the statements of earlier blocks, without those that print, and counts the declarations of
// each name.
func statementsBefore(r *typecheck.Result) (all []*earlierStatement, counts map[string]int) {
	counts = map[string]int{}
	for _, earlier := range r.Page.Blocks[:r.Block.Index] {
		if earlier.File == nil || earlier.IsOld() || earlier.MustNotCompile {
			continue
		}
		for _, d := range earlier.Declarations {
			counts[d.Name]++
		}
		for _, statement := range append(earlier.BodyOf("main"), earlier.BodyOf(fragment.WrapperName)...) {
			variables := lists.Map(variablesUsedBy(r.Page, statement), func(name string) pageVariable {
				return pageVariable{name, counts[name]}
			})
			for _, ident := range lists.Filter(astutil.NamesDeclaredBy(statement), func(ident *ast.Ident) bool {
				return ident.Name != "_"
			}) {
				counts[ident.Name]++
				variables = append(variables, pageVariable{ident.Name, counts[ident.Name]})
			}
			if !hasCall(statement, printingToScreen) {
				isEffect := earlier.Section == r.Block.Section && !earlier.IsWhole && !r.Block.IsWhole &&
					isOnlyEffect(r, earlier, statement)
				all = append(all, &earlierStatement{earlier.TextOf(statement), variables, isEffect})
			}
		}
	}
	return all, counts
}

// isOnlyEffect reports whether a statement is a call made for its effect: of a function of the page that prints
// nothing, or of a library's function without results. A call with a comment is an example of its own, and does not
// count.
func isOnlyEffect(r *typecheck.Result, b *fragment.Block, statement ast.Stmt) bool {
	expression, ok := statement.(*ast.ExprStmt)
	if !ok || len(b.CommentsOn(statement)) > 0 {
		return false
	}
	call, ok := expression.X.(*ast.CallExpr)
	if !ok {
		return false
	}
	if selector, ok := call.Fun.(*ast.SelectorExpr); ok {
		pkg := r.Scope.Bindings[types.ExprString(selector.X)].Pkg
		if !r.Packages.IsLibrary(pkg) {
			return false
		}
		function, ok := typeutil.Exported(pkg, selector.Sel.Name).(*types.Func)
		return ok && function.Type().(*types.Signature).Results().Len() == 0
	}
	d := r.Page.Visible(types.ExprString(call.Fun), r.Block)
	return d != nil && !hasCall(d.Node, printing)
}

// variablesUsedBy lists the page's variables that a statement uses, without those that it declares inside itself.
func variablesUsedBy(page *resolve.Page, statement ast.Stmt) []string {
	found, selected := lists.Set{}, map[*ast.Ident]bool{}
	ast.Inspect(statement, func(node ast.Node) bool {
		if selector, ok := node.(*ast.SelectorExpr); ok {
			selected[selector.Sel] = true
		}
		if ident, ok := node.(*ast.Ident); ok && !selected[ident] && page.Variables[ident.Name] != nil &&
			(ident.Obj == nil || ident.Obj.Pos() < statement.Pos()) {
			found[ident.Name] = true
		}
		return true
	})
	return lists.SortedKeys(found)
}
