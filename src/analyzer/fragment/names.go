package fragment

import (
	"go/ast"
	"go/token"
	"path"
	"sort"
	"strconv"
	"strings"

	"docproof.invalid/analyzer/astutil"
	"docproof.invalid/analyzer/lists"
)

// names holds what a block declares and needs, as far as its syntax tells.
type names struct {
	Declarations []*Declaration
	Imports      []Import
	Free         map[string]*Usage   // Free has the names that the block uses and does not declare, imports included.
	Unresolved   map[*ast.Ident]bool // Unresolved has the identifiers that refer to those names.
	Occurrences  map[string]int      // Occurrences counts how often each identifier is written.
	Ambiguous    lists.Set           // Ambiguous has the top-level names that are declared twice, for two examples.
}

// A Usage is how a block uses a name that it does not declare.
type Usage struct {
	Members       lists.Set // Members has all that is selected from the name.
	CalledMembers lists.Set
	IsCalled      bool
	IsBare        bool // IsBare says that it stands somewhere without a selector, which a package cannot.
}

// An Import is one import of a block.
type Import struct {
	Spec        *ast.ImportSpec
	Alias, Path string
}

// A Declaration is one top-level name of a block.
type Declaration struct {
	astutil.Declaration
	Block *Block
}

// readNames fills in what the block declares, imports and leaves undeclared.
func (b *Block) readNames() {
	b.names = names{Free: map[string]*Usage{}, Unresolved: map[*ast.Ident]bool{}, Occurrences: map[string]int{}, Ambiguous: lists.Set{}}
	for _, spec := range b.File.Imports {
		line := Import{Spec: spec}
		line.Path, _ = strconv.Unquote(spec.Path.Value)
		if spec.Name != nil {
			line.Alias = spec.Name.Name
		}
		b.Imports = append(b.Imports, line)
	}
	for _, d := range astutil.Declarations(b.File) {
		if d.Ident.Name != "_" && !IsSynthetic(d.Ident.Name) && d.Name != "init" {
			b.Declarations = append(b.Declarations, &Declaration{d, b})
		}
	}
	for _, ident := range b.File.Unresolved {
		b.Unresolved[ident] = true
	}
	b.Free = b.UsagesIn(b.File)
	ast.Inspect(b.File, func(node ast.Node) bool {
		if ident, ok := node.(*ast.Ident); ok && ident != b.File.Name {
			b.Occurrences[ident.Name]++
		}
		return true
	})
}

// IsSynthetic reports whether an identifier was added to make a block parse, and so is not on the page.
func IsSynthetic(name string) bool { return strings.HasPrefix(name, Hole) || name == "__" }

// UsagesIn returns how the code under a node uses each name that the block does not declare.
func (b *Block) UsagesIn(root ast.Node) map[string]*Usage {
	usages := map[string]*Usage{}
	usageOf := func(expr ast.Node) *Usage {
		ident, ok := expr.(*ast.Ident)
		if !ok || !b.Unresolved[ident] || IsSynthetic(ident.Name) {
			return nil
		}
		if usages[ident.Name] == nil {
			usages[ident.Name] = &Usage{Members: lists.Set{}, CalledMembers: lists.Set{}}
		}
		return usages[ident.Name]
	}
	ast.Inspect(root, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			if u := usageOf(node.X); u != nil {
				if !IsSynthetic(node.Sel.Name) {
					u.Members[node.Sel.Name] = true
				}
				return false
			}
		case *ast.CallExpr:
			if u := usageOf(node.Fun); u != nil {
				u.IsCalled = true
			} else if selector, ok := node.Fun.(*ast.SelectorExpr); ok && usageOf(selector.X) != nil {
				usageOf(selector.X).CalledMembers[selector.Sel.Name] = true
			}
		case *ast.Ident:
			if u := usageOf(node); u != nil {
				u.IsBare = true
			}
		}
		return true
	})
	return usages
}

// UsageOf returns how the block uses a free name. The usage is empty if the block declares the name in another scope.
func (b *Block) UsageOf(name string) *Usage {
	if u := b.Free[name]; u != nil {
		return u
	}
	return &Usage{}
}

// UsesOf lists the identifiers that refer to a free name, in order.
func (b *Block) UsesOf(name string) []*ast.Ident {
	uses := lists.Filter(b.File.Unresolved, func(ident *ast.Ident) bool { return ident.Name == name })
	sort.Slice(uses, func(i, j int) bool { return uses[i].Pos() < uses[j].Pos() })
	return uses
}

// Declares reports whether the block declares a name at its top level.
func (b *Block) Declares(name string) bool {
	return lists.Any(b.Declarations, func(d *Declaration) bool { return d.Name == name })
}

// Defines reports whether the block declares a name anywhere, even as a method, a field or a local.
func (b *Block) Defines(name string) (found bool) {
	if b.Occurrences[name] == 0 {
		return false
	}
	ast.Inspect(b.File, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.FuncDecl:
			found = found || node.Name.Name == name && node.Body != nil
		case *ast.Ident:
			found = found || node.Name == name && node.Obj != nil && node.Obj.Kind != ast.Fun
		}
		return !found
	})
	return found
}

// DeclaresInterface reports whether the block declares an interface type of that name.
func (b *Block) DeclaresInterface(name string) bool {
	return lists.Any(b.Declarations, func(d *Declaration) bool {
		spec, isType := d.Spec.(*ast.TypeSpec)
		if !isType || d.Name != name {
			return false
		}
		_, isInterface := spec.Type.(*ast.InterfaceType)
		return isInterface
	})
}

// HasStatements reports whether the block has statements outside any function.
func (b *Block) HasStatements() bool {
	return lists.Any(b.Chunks, func(c *Chunk) bool { return c.Shape.isStatement })
}

// isTestFunction reports whether a declaration is a test, benchmark, fuzz test or example.
func isTestFunction(d *Declaration) bool {
	decl, ok := d.Node.(*ast.FuncDecl)
	if !ok || decl.Recv != nil {
		return false
	}
	for _, prefix := range []string{"Test", "Benchmark", "Fuzz", "Example"} {
		if rest := strings.TrimPrefix(d.Name, prefix); rest != d.Name && (rest == "" || rest[0] == '_' || token.IsExported(rest)) {
			return prefix == "Example" && decl.Type.Params.NumFields() == 0 || d.Block.Free["testing"] != nil
		}
	}
	return false
}

// Qualifiers lists the free names that may be packages, because something is selected from them.
func (b *Block) Qualifiers() []string {
	found := lists.Set{}
	for name, u := range b.Free {
		if len(u.Members) > 0 {
			found[name] = true
		}
	}
	for _, c := range b.Chunks {
		if c.Qualifier != "" {
			found[c.Qualifier] = true
		}
	}
	return lists.SortedKeys(found)
}

// FileName returns the name of the block's file, making one up if the page gives none.
func (b *Block) FileName() string {
	switch {
	case strings.HasSuffix(b.Name, ".go"):
		return path.Base(b.Name)
	case lists.Any(b.Declarations, isTestFunction) && !b.Declares("main"):
		return "main_test.go"
	}
	return "main.go"
}
