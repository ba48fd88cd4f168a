package typecheck

import (
	"go/ast"
	"go/token"
	"go/types"

	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/load"
	"docproof.invalid/analyzer/resolve"
	"docproof.invalid/analyzer/spell"
	"docproof.invalid/analyzer/typeutil"
)

// AbsentPackages lists the packages that the block needs and that did not load.
func (r *Result) AbsentPackages() (all []load.AbsentPackage) {
	paths := lists.SetOf(r.brokenPackagesInUse()...)
	for _, line := range r.Block.Imports {
		if r.Page.Load(line.Path) == nil && r.Packages.MissingFrom(line.Path) == "" {
			paths[line.Path] = true
		}
	}
	if r.Page.OwnPath != "" && r.Page.Own == nil && r.Packages.Libraries[r.Page.OwnPath].Name != "main" {
		paths[r.Page.OwnPath] = true
	}
	for _, name := range r.Scope.NamesOf(resolve.AbsentPackage) {
		if !lists.Any(r.Block.Imports, func(line fragment.Import) bool { return r.Page.NameOf(line) == name }) {
			paths[r.Scope.Bindings[name].Path] = true
		}
	}
	for _, path := range lists.SortedKeys(paths) {
		all = append(all, r.Packages.WhyAbsent(path))
	}
	return all
}

// brokenPackagesInUse finds the project's broken packages that the block may use without naming them, through a method,
// an unqualified name or a signature that their source declares.
func (r *Result) brokenPackagesInUse() []string {
	return lists.Filter(r.Packages.Broken, func(path string) bool {
		declared := r.Packages.DeclaredBy(path)
		_, unseen := r.calledMembers()
		return lists.Any(append(unseen, r.UnknownNames()...), func(name string) bool { return declared[name] }) ||
			lists.Any(r.Block.Declarations, func(d *fragment.Declaration) bool {
				function, ok := d.Node.(*ast.FuncDecl)
				return declared[d.Ident.Name] && (r.Block.IsReference || ok && function.Body == nil)
			})
	})
}

// calledMembers counts the calls of known functions, and names the methods that are called on values of unknown type.
func (r *Result) calledMembers() (seen int, unseen []string) {
	ast.Inspect(r.Block.File, func(node ast.Node) bool {
		call, ok := node.(*ast.CallExpr)
		if !ok {
			return true
		}
		selector, isSelector := call.Fun.(*ast.SelectorExpr)
		if r.Callee(call) != nil || isSelector && r.Info.Uses[selector.Sel] != nil {
			seen++
		} else if isSelector && !fragment.IsSynthetic(selector.Sel.Name) {
			if owner := r.TypeOf(selector.X); owner == nil || !typeutil.IsLocal(typeutil.NamedOf(owner)) ||
				typeutil.EmbedsUnknown(owner) {
				unseen = append(unseen, selector.Sel.Name)
			}
		}
		return true
	})
	return seen, unseen
}

// Calls counts how many of the block's calls were checked.
func (r *Result) Calls() Calls {
	seen, unseen := r.calledMembers()
	libraries := lists.Filter(r.Page.Used, r.Packages.IsLibrary)
	isLibraryMember := func(name string) bool {
		return lists.Any(libraries, func(pkg *types.Package) bool {
			return lists.Contains(r.Packages.AllMembers(pkg), name) || spell.IsTypoOfMember(name, r.Packages.AllMembers(pkg))
		})
	}
	return Calls{seen, len(unseen), len(unseen) > 0 && len(libraries) > 0 && (!r.UsesLibrary() || lists.Any(unseen, isLibraryMember))}
}

// UsesLibrary reports whether the block uses anything from the project or a listed module.
func (r *Result) UsesLibrary() bool {
	return r.UsesAny(func(object types.Object) bool { return r.Packages.IsLibrary(object.Pkg()) })
}

// UsesAny reports whether the block uses an object that passes the test. Package names and built-ins are not tested.
func (r *Result) UsesAny(test func(types.Object) bool) bool {
	for ident, object := range r.Info.Uses {
		if _, isPackage := object.(*types.PkgName); !isPackage && r.Block.Contains(ident.Pos()) && object.Pkg() != nil && test(object) {
			return true
		}
	}
	return false
}

// UsesRealCode reports whether checking the block proved anything: it uses something declared elsewhere, or needs
// nothing.
func (r *Result) UsesRealCode() bool {
	isElsewhere := func(object types.Object) bool {
		return (object.Pkg() != r.Scope.Pkg || !r.Block.Contains(object.Pos())) && object.Type() != nil &&
			!typeutil.IsInvalid(object.Type())
	}
	if len(r.Scope.Compared) > 0 || r.UsesAny(isElsewhere) {
		return true
	}
	hasNames := lists.Any(lists.SortedKeys(r.Block.Occurrences), func(name string) bool { return !fragment.IsSynthetic(name) })
	return len(r.UnknownNames()) == 0 && (len(r.Block.Imports) > 0 ||
		hasNames && lists.Any(r.Block.Chunks, func(part *fragment.Chunk) bool {
			isBareSignature := part.Code[0].Is(token.FUNC) && !part.Code.Last().Is(token.RBRACE)
			return part.Shape == fragment.AsStatement || part.Shape == fragment.AsDeclaration && !isBareSignature
		}))
}

// Calls counts a block's calls of known functions, and of methods on values of unknown type.
type Calls struct {
	Seen   int `json:"seen"`
	Unseen int `json:"unseen"`
	// MayBeLibrary says that an unseen call may be one of a library's methods.
	MayBeLibrary bool `json:"mayBeLibrarys"`
}
