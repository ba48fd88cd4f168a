// Package astutil answers questions about syntax trees that go/ast does not.
package astutil

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"docproof.invalid/analyzer/lists"
)

// FunctionParts returns the signature and body of a function declaration or literal, and nil for any other node.
func FunctionParts(node ast.Node) (*ast.FuncType, *ast.BlockStmt) {
	switch node := node.(type) {
	case *ast.FuncDecl:
		return node.Type, node.Body
	case *ast.FuncLit:
		return node.Type, node.Body
	}
	return nil, nil
}

// Innermost returns the first node of type T in a list of enclosing nodes that starts with the innermost.
func Innermost[T ast.Node](path []ast.Node) (found T, ok bool) {
	for _, node := range path {
		if found, ok = node.(T); ok {
			break
		}
	}
	return found, ok
}

// NamesOfSpec returns the names that a type, variable or constant specification declares.
func NamesOfSpec(spec ast.Spec) []*ast.Ident {
	switch spec := spec.(type) {
	case *ast.TypeSpec:
		return []*ast.Ident{spec.Name}
	case *ast.ValueSpec:
		return spec.Names
	}
	return nil
}

// ReceiverName returns a method's receiver type as "T" or "pkg.T", without its pointer and type parameters. For a
// function it returns "".
func ReceiverName(decl *ast.FuncDecl) string {
	if decl.Recv == nil || len(decl.Recv.List) == 0 {
		return ""
	}
	name, _, _ := strings.Cut(strings.Trim(types.ExprString(decl.Recv.List[0].Type), "*()"), "[")
	return name
}

// NamesDeclaredBy returns the identifiers that a statement declares with :=, var, const or type.
func NamesDeclaredBy(statement ast.Stmt) (idents []*ast.Ident) {
	switch statement := statement.(type) {
	case *ast.AssignStmt:
		for _, left := range statement.Lhs {
			if ident, ok := left.(*ast.Ident); ok && statement.Tok == token.DEFINE {
				idents = append(idents, ident)
			}
		}
	case *ast.DeclStmt:
		for _, spec := range statement.Decl.(*ast.GenDecl).Specs {
			idents = append(idents, NamesOfSpec(spec)...)
		}
	}
	return idents
}

// LastPart returns "Member" for "Type.Member", and any other name as it is.
func LastPart(name string) string { return name[strings.LastIndexByte(name, '.')+1:] }

// MembersOf returns the fields of a struct type or the methods of an interface type, and nil for any other.
func MembersOf(expr ast.Expr) *ast.FieldList {
	switch expr := expr.(type) {
	case *ast.StructType:
		return expr.Fields
	case *ast.InterfaceType:
		return expr.Methods
	}
	return nil
}

// A Declaration is one top-level name of a file.
type Declaration struct {
	Name     string // Name is "Type.Method" for a method.
	Receiver string
	Ident    *ast.Ident
	Node     ast.Decl
	Spec     ast.Spec // Spec is nil for a function or method.
}

// Declarations lists a file's top-level names in order.
func Declarations(file *ast.File) (all []Declaration) {
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			receiver := ReceiverName(decl)
			all = append(all, Declaration{strings.TrimPrefix(receiver+"."+decl.Name.Name, "."), receiver, decl.Name, decl, nil})
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				for _, ident := range NamesOfSpec(spec) {
					all = append(all, Declaration{ident.Name, "", ident, decl, spec})
				}
			}
		}
	}
	return all
}

// NamedMembers lists the fields or methods that a type declaration names itself, without those that it embeds.
func NamedMembers(spec *ast.TypeSpec) []*ast.Field {
	if members := MembersOf(spec.Type); members != nil {
		return lists.Filter(members.List, func(field *ast.Field) bool { return len(field.Names) > 0 })
	}
	return nil
}
