package fragment

import (
	"go/ast"
	"regexp"
	"strings"

	"docproof.invalid/analyzer/astutil"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/source"
)

// allowRedeclaration lets a fragment reuse a name for several examples. In a function, each new declaration opens a
// scope. At the top level the name becomes unknown, because nothing says which declaration is meant.
func allowRedeclaration(b *Block) {
	seen := lists.Set{}
	for _, d := range b.Declarations {
		if seen[d.Name] {
			b.Ambiguous[d.Name] = true
		}
		seen[d.Name] = true
	}
	for _, d := range b.Declarations {
		if b.Ambiguous[d.Name] {
			d.Ident.Name = "_"
		}
	}
	ast.Inspect(b.File, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.BlockStmt:
			node.List = nestAtRedeclaration(node.List)
		case *ast.CaseClause:
			node.Body = nestAtRedeclaration(node.Body)
		}
		return true
	})
}

// nestAtRedeclaration moves the statements from the first redeclaration onwards into a new scope. It does so only once,
// because the caller's walk then visits that scope.
func nestAtRedeclaration(list []ast.Stmt) []ast.Stmt {
	seen := lists.Set{}
	for i, statement := range list {
		declared := astutil.NamesDeclaredBy(statement)
		if lists.Any(declared, func(ident *ast.Ident) bool { return seen[ident.Name] }) {
			rest := &ast.BlockStmt{Lbrace: statement.Pos(), List: list[i:], Rbrace: list[len(list)-1].End() - 1}
			return append(list[:i:i], rest)
		}
		for _, ident := range declared {
			seen[ident.Name] = ident.Name != "_"
		}
	}
	return list
}

// IsAddedScope reports whether a scope was added for a redeclared name. Such a scope has no braces in the text, so it
// starts at its first statement.
func IsAddedScope(block *ast.BlockStmt) bool {
	return len(block.List) > 0 && block.Lbrace == block.List[0].Pos()
}

// statementsOf lists a body's statements as they were before scopes were added.
func statementsOf(list []ast.Stmt) []ast.Stmt {
	if len(list) > 0 {
		if rest, ok := list[len(list)-1].(*ast.BlockStmt); ok && IsAddedScope(rest) {
			return append(list[:len(list)-1:len(list)-1], statementsOf(rest.List)...)
		}
	}
	return list
}

// Bodies lists the statements of each pair of braces in the block.
func (b *Block) Bodies() (all [][]ast.Stmt) {
	ast.Inspect(b.File, func(node ast.Node) bool {
		if body, ok := node.(*ast.BlockStmt); ok && !IsAddedScope(body) {
			all = append(all, statementsOf(body.List))
		}
		return true
	})
	return all
}

// BodyOf returns the statements of the block's function of that name.
func (b *Block) BodyOf(name string) []ast.Stmt {
	for _, decl := range b.File.Decls {
		if function, ok := decl.(*ast.FuncDecl); ok && function.Name.Name == name && function.Recv == nil && function.Body != nil {
			return statementsOf(function.Body.List)
		}
	}
	return nil
}

// EntryPoint returns the name of the function that runs the block: the one around its loose statements, its main, or
// its only Example. It returns "" for a block that has none, or that leaves code out.
func (b *Block) EntryPoint() string {
	isExcerpt := lists.Any(b.Chunks, func(c *Chunk) bool {
		return !lists.Contains([]*Shape{AsPackage, AsImport, AsDeclaration, AsStatement}, c.Shape)
	})
	examples := lists.Filter(b.Declarations, func(d *Declaration) bool {
		return isTestFunction(d) && strings.HasPrefix(d.Name, "Example")
	})
	switch {
	case isExcerpt || len(b.Elisions) > 0:
	case b.HasStatements():
		return WrapperName
	case b.Declares("main"):
		return "main"
	case len(examples) == 1:
		return examples[0].Name
	}
	return ""
}

// HasOutput reports whether the block has an Output comment, as a testable example does.
func (b *Block) HasOutput() bool {
	return lists.Any(b.Comments, func(comment source.Token) bool { return outputComment.MatchString(comment.Text) })
}

// outputComment is the pattern that go/doc uses.
var outputComment = regexp.MustCompile(`(?i)^/[/*][[:space:]]*(unordered )?output:`)

// CommentsOn returns the line comments that follow a statement, from the end of its line or directly below it.
func (b *Block) CommentsOn(statement ast.Stmt) (found source.Tokens) {
	end := b.OffsetOf(statement.End())
	for _, comment := range lists.Filter(b.Comments, func(comment source.Token) bool { return comment.Start >= end }) {
		between := b.Text[end:comment.Start]
		if strings.TrimSpace(between) != "" || strings.Count(between, "\n") > 1 || !strings.HasPrefix(comment.Text, "//") {
			break
		}
		found, end = append(found, comment), comment.End
	}
	return found
}
