package main

import (
	"go/ast"
	"go/types"
	"strings"
)

// The page says that a block implements an interface of the library, and a method has another signature than that asks.
var _ = register("implements", func(p *pass) (found []finding) {
	var interfaces []*types.TypeName
	for _, name := range p.b.Implements {
		for _, pkg := range filter(p.used, p.isLibrary) {
			named, ok := exported(pkg, strings.TrimPrefix(name, pkg.Name()+".")).(*types.TypeName)
			if ok && types.IsInterface(named.Type()) && !p.b.declares(name) && (p.visible(name, p.b) == nil || p.quoted[name] != nil) {
				interfaces = append(interfaces, named)
			}
		}
	}
	for _, d := range p.b.declarations {
		method, ok := d.node.(*ast.FuncDecl)
		if !ok || d.receiver == "" || method.Body == nil {
			continue
		}
		asking := filter(interfaces, func(named *types.TypeName) bool { return memberOf(named.Type(), d.ident.Name) != nil })
		fits := func(named *types.TypeName) bool {
			signature := memberOf(named.Type(), d.ident.Name).Type().(*types.Signature)
			return isGeneric(named) || p.matcherFor(named.Pkg(), nil).signatureMatches(method.Type, signature)
		}
		if len(asking) > 0 && !some(asking, fits) {
			message := d.name + " does not implement " + types.TypeString(asking[0].Type(), byPackageName)
			found = append(found, p.b.findingAt(d.ident.Pos(), message, signatureHint(memberOf(asking[0].Type(), d.ident.Name))).certain())
		}
	}
	return found
})
