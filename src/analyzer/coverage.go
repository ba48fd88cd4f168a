package main

import (
	"go/ast"
	"go/token"
	"go/types"
)

// These say how much of a block go/types has really seen.

// absentPackages lists those that the block needs and that did not load.
func (p *pass) absentPackages() (all []absentPackage) {
	paths := setOf(p.brokenPackagesInUse()...)
	for _, line := range p.b.imports {
		if message, _ := p.whyMissing(line.path); p.load(line.path) == nil && message == "" {
			paths[line.path] = true
		}
	}
	if p.ownPath != "" && p.own == nil && p.libraries[p.ownPath].Name != "main" {
		paths[p.ownPath] = true
	}
	for _, name := range p.namesOf(anAbsentPackage) {
		if !some(p.b.imports, func(line importLine) bool { return p.nameOf(line) == name }) {
			paths[p.meanings[name].path] = true
		}
	}
	for _, path := range sortedKeys(paths) {
		all = append(all, p.whyAbsent(path))
	}
	return all
}

// brokenPackagesInUse finds the project's packages that the block may use without naming them: by a method, a bare name
// or a signature that their source declares.
func (p *pass) brokenPackagesInUse() []string {
	return filter(p.broken, func(path string) bool {
		declared := p.declaredBy(path)
		_, unseen := p.calledMembers()
		return some(append(unseen, p.unknownNames()...), func(name string) bool { return declared[name] }) ||
			some(p.b.declarations, func(d *declaration) bool {
				function, ok := d.node.(*ast.FuncDecl)
				return declared[d.ident.Name] && (p.b.IsReference || ok && function.Body == nil)
			})
	})
}

// calledMembers counts the calls of what is known, and names the methods that are called on what is not.
func (p *pass) calledMembers() (seen int, unseen []string) {
	ast.Inspect(p.b.file, func(node ast.Node) bool {
		call, ok := node.(*ast.CallExpr)
		if !ok {
			return true
		}
		selector, isSelector := call.Fun.(*ast.SelectorExpr)
		if p.calleeOf(call) != nil || isSelector && p.info.Uses[selector.Sel] != nil {
			seen++
		} else if isSelector && !isWrapping(selector.Sel.Name) {
			if owner := p.typeOf(selector.X); owner == nil || !isLocal(namedOf(owner)) || p.embedsUnknown(owner) {
				unseen = append(unseen, selector.Sel.Name)
			}
		}
		return true
	})
	return seen, unseen
}

func (p *pass) calls() calls {
	seen, unseen := p.calledMembers()
	libraries := filter(p.used, p.isLibrary)
	isLibrarys := func(name string) bool {
		return some(libraries, func(pkg *types.Package) bool {
			return contains(p.methodsOf(pkg), name) || isSlipOfMember(name, p.methodsOf(pkg))
		})
	}
	return calls{seen, len(unseen), len(unseen) > 0 && len(libraries) > 0 && (!p.usesLibrary() || some(unseen, isLibrarys))}
}

func (p *pass) usesLibrary() bool {
	return p.usesAny(func(object types.Object) bool { return p.isLibrary(object.Pkg()) })
}

func (p *pass) usesAny(test func(types.Object) bool) bool {
	for ident, object := range p.info.Uses {
		if _, isPackage := object.(*types.PkgName); !isPackage && p.b.holds(ident.Pos()) && object.Pkg() != nil && test(object) {
			return true
		}
	}
	return false
}

// usesRealCode says that something from outside the block was resolved, or that the block needs nothing.
func (p *pass) usesRealCode() bool {
	isElsewhere := func(object types.Object) bool {
		return (object.Pkg() != p.pkg || !p.b.holds(object.Pos())) && object.Type() != nil && !isInvalid(object.Type())
	}
	if len(p.compared) > 0 || p.usesAny(isElsewhere) {
		return true
	}
	hasNames := some(sortedKeys(p.b.mentions), func(name string) bool { return !isWrapping(name) })
	return len(p.unknownNames()) == 0 && (len(p.b.imports) > 0 || hasNames && some(p.b.chunks, func(part *chunk) bool {
		isBareSignature := part.code[0].is(token.FUNC) && !part.code.last().is(token.RBRACE)
		return part.shape == asStatement || part.shape == asDeclaration && !isBareSignature
	}))
}
