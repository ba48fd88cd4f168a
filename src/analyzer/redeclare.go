package main

import (
	"go/ast"
	"go/token"
)

// allowRedeclaration lets a fragment use one name for several examples. In a function, each new use opens a scope. At
// the top level the name becomes unknown, since nothing tells which one is meant.
func allowRedeclaration(b *block) {
	seen := nameSet{}
	for _, d := range b.declarations {
		if seen[d.name] {
			b.ambiguous[d.name] = true
		}
		seen[d.name] = true
	}
	for _, d := range b.declarations {
		if b.ambiguous[d.name] {
			d.ident.Name = "_"
		}
	}
	ast.Inspect(b.file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.BlockStmt:
			node.List = nestAtRedeclaration(node.List)
		case *ast.CaseClause:
			node.Body = nestAtRedeclaration(node.Body)
		}
		return true
	})
}

// nestAtRedeclaration nests once; the walk then comes to the new block. Its Lbrace is its first statement's position.
func nestAtRedeclaration(list []ast.Stmt) []ast.Stmt {
	seen := nameSet{}
	for i, statement := range list {
		declared := namesDeclaredBy(statement)
		if some(declared, func(ident *ast.Ident) bool { return seen[ident.Name] }) {
			rest := &ast.BlockStmt{Lbrace: statement.Pos(), List: list[i:], Rbrace: list[len(list)-1].End() - 1}
			return append(list[:i:i], rest)
		}
		for _, ident := range declared {
			seen[ident.Name] = ident.Name != "_"
		}
	}
	return list
}

func isAddedScope(block *ast.BlockStmt) bool {
	return len(block.List) > 0 && block.Lbrace == block.List[0].Pos()
}

func namesDeclaredBy(statement ast.Stmt) (idents []*ast.Ident) {
	switch statement := statement.(type) {
	case *ast.AssignStmt:
		for _, left := range statement.Lhs {
			if ident, ok := left.(*ast.Ident); ok && statement.Tok == token.DEFINE {
				idents = append(idents, ident)
			}
		}
	case *ast.DeclStmt:
		for _, spec := range statement.Decl.(*ast.GenDecl).Specs {
			idents = append(idents, namesOfSpec(spec)...)
		}
	}
	return idents
}

// statementsOf lists a body's statements as they were before scopes were added.
func statementsOf(list []ast.Stmt) []ast.Stmt {
	if len(list) > 0 {
		if rest, ok := list[len(list)-1].(*ast.BlockStmt); ok && isAddedScope(rest) {
			return append(list[:len(list)-1:len(list)-1], statementsOf(rest.List)...)
		}
	}
	return list
}

// bodies lists the statements of each pair of braces.
func (b *block) bodies() (all [][]ast.Stmt) {
	ast.Inspect(b.file, func(node ast.Node) bool {
		if body, ok := node.(*ast.BlockStmt); ok && !isAddedScope(body) {
			all = append(all, statementsOf(body.List))
		}
		return true
	})
	return all
}

// bodyOf gives the statements of a function of the block.
func (b *block) bodyOf(name string) []ast.Stmt {
	for _, decl := range b.file.Decls {
		if function, ok := decl.(*ast.FuncDecl); ok && function.Name.Name == name && function.Recv == nil && function.Body != nil {
			return statementsOf(function.Body.List)
		}
	}
	return nil
}
