package main

import (
	"go/ast"
	"go/types"
	"regexp"
)

// A pageVariable tells apart those of one name by how many the page has declared until then.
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

// earlierStatements gives all that may have changed what the block sees. A value can be changed through any variable that
// has met it in a statement, and by a call that is made for its effect.
func (p *pass) earlierStatements() (text string) {
	all, counts := p.statementsBefore()
	needed := map[pageVariable]bool{}
	for name := range p.b.free {
		needed[pageVariable{name, counts[name]}] = true
	}
	for hasGrown := true; hasGrown; {
		hasGrown = false
		for _, each := range all {
			if each.isNeeded = each.isNeeded || some(each.variables, func(v pageVariable) bool { return needed[v] }); !each.isNeeded {
				continue
			}
			for _, v := range each.variables {
				hasGrown, needed[v] = hasGrown || !needed[v], true
			}
		}
	}
	for _, each := range filter(all, func(each *earlierStatement) bool { return each.isNeeded }) {
		text += each.text + "\n"
	}
	if text != "" {
		text += "\n"
	}
	return text
}

// statementsBefore leaves out those that print, and counts the declarations of each name.
func (p *pass) statementsBefore() (all []*earlierStatement, counts map[string]int) {
	counts = map[string]int{}
	for _, earlier := range p.blocks[:p.b.index] {
		if earlier.file == nil || earlier.isOld() || earlier.MustNotCompile {
			continue
		}
		for _, d := range earlier.declarations {
			counts[d.name]++
		}
		for _, statement := range append(earlier.bodyOf("main"), earlier.bodyOf(wrapperName)...) {
			variables := mapped(p.variablesUsedBy(statement), func(name string) pageVariable { return pageVariable{name, counts[name]} })
			for _, ident := range filter(namesDeclaredBy(statement), func(ident *ast.Ident) bool { return ident.Name != "_" }) {
				counts[ident.Name]++
				variables = append(variables, pageVariable{ident.Name, counts[ident.Name]})
			}
			if !hasCall(statement, printingToScreen) {
				isEffect := earlier.section == p.b.section && !earlier.isWhole && !p.b.isWhole && p.isOnlyEffect(earlier, statement)
				all = append(all, &earlierStatement{earlier.textOf(statement), variables, isEffect})
			}
		}
	}
	return all, counts
}

// isOnlyEffect recognises a call of a quiet function of the page, or of one without results from a library that this
// block uses. A comment says that the call is an example of its own.
func (p *pass) isOnlyEffect(b *block, statement ast.Stmt) bool {
	expression, ok := statement.(*ast.ExprStmt)
	if _, hasComment := b.commentOn(statement); !ok || hasComment {
		return false
	}
	call, ok := expression.X.(*ast.CallExpr)
	if !ok {
		return false
	}
	if selector, ok := call.Fun.(*ast.SelectorExpr); ok {
		pkg := p.meanings[types.ExprString(selector.X)].pkg
		if !p.isLibrary(pkg) {
			return false
		}
		function, ok := exported(pkg, selector.Sel.Name).(*types.Func)
		return ok && function.Type().(*types.Signature).Results().Len() == 0
	}
	d := p.visible(types.ExprString(call.Fun), p.b)
	return d != nil && !hasCall(d.node, printing)
}

// variablesUsedBy leaves out those that live only inside the statement.
func (p *page) variablesUsedBy(statement ast.Stmt) []string {
	found, selected := nameSet{}, map[*ast.Ident]bool{}
	ast.Inspect(statement, func(node ast.Node) bool {
		if selector, ok := node.(*ast.SelectorExpr); ok {
			selected[selector.Sel] = true
		}
		if ident, ok := node.(*ast.Ident); ok && !selected[ident] && p.variables[ident.Name] != nil && (ident.Obj == nil || ident.Obj.Pos() < statement.Pos()) {
			found[ident.Name] = true
		}
		return true
	})
	return sortedKeys(found)
}
