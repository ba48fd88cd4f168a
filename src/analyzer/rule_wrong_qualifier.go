package main

import (
	"go/ast"
	"go/types"
	"strings"
)

// An unknown qualifier stands before names that one package of the library has, which the page calls by its right name.
var _ = register("wrong-qualifier", func(p *pass) (found []finding) {
	for _, ident := range p.undeclared {
		name, u := ident.Name, p.b.usageOf(ident.Name)
		isKnown := p.site.variables[name] != nil || p.imported[name] != nil || p.byName[name] != nil || p.mayBeElsewhere(name, u)
		if len(u.members) == 0 || u.isBare || ast.IsExported(name) || isKnown || p.meantBy(name, u) != "" {
			continue
		}
		// One name may be any package's, and a method's would fit a variable as well.
		members := sortedKeys(u.members)
		if len(members) == 1 || some(members, p.isMemberSomewhere) {
			continue
		}
		owners := filter(p.used, func(pkg *types.Package) bool {
			return p.isLibrary(pkg) && countExported(pkg, u.members) == len(members)
		})
		if len(owners) != 1 || p.members[owners[0].Name()] == nil || abbreviates(name, owners[0].Name()) {
			continue
		}
		if edits := p.b.respell(owners[0].Name(), p.b.usesOf(name)...); p.takes(edits...) {
			f := p.b.findingAt(ident.Pos(), "undefined: "+name, didYouMean(owners[0].Name()))
			f.name = name
			found = append(found, f.mendedBy(edits...))
		}
	}
	return found
})

// abbreviates recognises a usual alias, such as sq for squirrel, or gokiln for kiln.
func abbreviates(alias, name string) bool {
	rest := alias
	for _, letter := range name {
		rest = strings.TrimPrefix(rest, string(letter))
	}
	return rest == "" || strings.Contains(strings.ToLower(alias), name)
}
