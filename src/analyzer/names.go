package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"path"
	"regexp"
	"sort"
	"strconv"
	"strings"
)

// names is what a block declares and needs, as far as syntax tells.
type names struct {
	declarations []*declaration
	imports      []importLine
	free         map[string]*usage
	unresolved   map[*ast.Ident]bool
	mentions     map[string]int // how often each identifier is written
	ambiguous    nameSet        // declared twice, for two examples
}

// A usage is how a block uses a name that it does not declare.
type usage struct {
	members       nameSet
	calledMembers nameSet
	isCalled      bool
	isBare        bool // somewhere it stands without a selector, as no package can
}

type importLine struct {
	spec        *ast.ImportSpec
	alias, path string
}

// A declaration is one top-level name of a block. A method's is "Type.Method".
type declaration struct {
	name     string
	receiver string
	block    *block
	ident    *ast.Ident
	node     ast.Decl
	spec     ast.Spec
}

func (b *block) readNames() {
	b.names = names{free: map[string]*usage{}, unresolved: map[*ast.Ident]bool{}, mentions: map[string]int{}, ambiguous: nameSet{}}
	for _, spec := range b.file.Imports {
		line := importLine{spec: spec}
		line.path, _ = strconv.Unquote(spec.Path.Value)
		if spec.Name != nil {
			line.alias = spec.Name.Name
		}
		b.imports = append(b.imports, line)
	}
	for _, decl := range b.file.Decls {
		b.readDeclaration(decl)
	}
	for _, ident := range b.file.Unresolved {
		b.unresolved[ident] = true
	}
	b.free = b.usagesIn(b.file)
	ast.Inspect(b.file, func(node ast.Node) bool {
		if ident, ok := node.(*ast.Ident); ok && ident != b.file.Name {
			b.mentions[ident.Name]++
		}
		return true
	})
}

func (b *block) readDeclaration(decl ast.Decl) {
	add := func(ident *ast.Ident, receiver string, spec ast.Spec) {
		if name := ident.Name; name != "_" && !isWrapping(name) && (name != "init" || receiver != "") {
			if receiver != "" {
				name = receiver + "." + name
			}
			b.declarations = append(b.declarations, &declaration{name, receiver, b, ident, decl, spec})
		}
	}
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		add(decl.Name, receiverName(decl), nil)
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			for _, ident := range namesOfSpec(spec) {
				add(ident, "", spec)
			}
		}
	}
}

func namesOfSpec(spec ast.Spec) []*ast.Ident {
	switch spec := spec.(type) {
	case *ast.TypeSpec:
		return []*ast.Ident{spec.Name}
	case *ast.ValueSpec:
		return spec.Names
	}
	return nil
}

// receiverName gives "T" or "pkg.T", without pointer and type parameters.
func receiverName(decl *ast.FuncDecl) string {
	if decl.Recv == nil || len(decl.Recv.List) == 0 {
		return ""
	}
	name, _, _ := strings.Cut(strings.Trim(types.ExprString(decl.Recv.List[0].Type), "*()"), "[")
	return name
}

func isWrapping(name string) bool { return strings.HasPrefix(name, hole) || name == "__" }

func (b *block) usagesIn(root ast.Node) map[string]*usage {
	usages := map[string]*usage{}
	usageOf := func(expr ast.Node) *usage {
		ident, ok := expr.(*ast.Ident)
		if !ok || !b.unresolved[ident] || isWrapping(ident.Name) {
			return nil
		}
		if usages[ident.Name] == nil {
			usages[ident.Name] = &usage{members: nameSet{}, calledMembers: nameSet{}}
		}
		return usages[ident.Name]
	}
	ast.Inspect(root, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			if u := usageOf(node.X); u != nil {
				if !isWrapping(node.Sel.Name) {
					u.members[node.Sel.Name] = true
				}
				return false
			}
		case *ast.CallExpr:
			if u := usageOf(node.Fun); u != nil {
				u.isCalled = true
			} else if selector, ok := node.Fun.(*ast.SelectorExpr); ok && usageOf(selector.X) != nil {
				usageOf(selector.X).calledMembers[selector.Sel.Name] = true
			}
		case *ast.Ident:
			if u := usageOf(node); u != nil {
				u.isBare = true
			}
		}
		return true
	})
	return usages
}

// usageOf gives an empty usage for a name that the block declares in another scope.
func (b *block) usageOf(name string) *usage {
	if u := b.free[name]; u != nil {
		return u
	}
	return &usage{}
}

// usesOf lists where a free name is written, in order.
func (b *block) usesOf(name string) []*ast.Ident {
	uses := filter(b.file.Unresolved, func(ident *ast.Ident) bool { return ident.Name == name })
	sort.Slice(uses, func(i, j int) bool { return uses[i].Pos() < uses[j].Pos() })
	return uses
}

func (b *block) declares(name string) bool {
	return some(b.declarations, func(d *declaration) bool { return d.name == name })
}

// defines includes methods, fields and local names.
func (b *block) defines(name string) (found bool) {
	if b.mentions[name] == 0 {
		return false
	}
	ast.Inspect(b.file, func(node ast.Node) bool {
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

func (b *block) declaresInterface(name string) bool {
	return some(b.declarations, func(d *declaration) bool {
		spec, isType := d.spec.(*ast.TypeSpec)
		if !isType || d.name != name {
			return false
		}
		_, isInterface := spec.Type.(*ast.InterfaceType)
		return isInterface
	})
}

func (b *block) hasStatements() bool {
	return some(b.chunks, func(c *chunk) bool { return c.shape.isStatement })
}

var (
	majorVersion = regexp.MustCompile(`[/.]v\d+$`)
	leadingMajor = regexp.MustCompile(`^/v\d+(/|$)`)
	goInRepoName = regexp.MustCompile(`^go-|[-.]go$`)
)

// likelyName is the name that a package has by convention.
func likelyName(importPath string) string {
	name := goInRepoName.ReplaceAllString(path.Base(majorVersion.ReplaceAllString(importPath, "")), "")
	return strings.ReplaceAll(name, "-", "")
}

func isTestFunction(d *declaration) bool {
	decl, ok := d.node.(*ast.FuncDecl)
	if !ok || decl.Recv != nil {
		return false
	}
	for _, prefix := range []string{"Test", "Benchmark", "Fuzz", "Example"} {
		if rest := strings.TrimPrefix(d.name, prefix); rest != d.name && (rest == "" || rest[0] == '_' || token.IsExported(rest)) {
			return prefix == "Example" && decl.Type.Params.NumFields() == 0 || d.block.free["testing"] != nil
		}
	}
	return false
}
