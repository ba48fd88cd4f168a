package main

import (
	"go/ast"
	"go/types"
)

// A type lacks the field or method that is selected from it.
var _ = register("missing-member", func(p *pass) (found []finding) {
	const pointerHint = "It is a pointer to an interface. Leave out the *."
	for _, d := range p.missingMembers {
		m, f := p.memberAt(d), p.explain(d.Error, nil)
		if m.owner == nil {
			found = append(found, f)
			continue
		}
		if m.isOpen || m.mayBeUnshown {
			continue
		}
		named := namedOf(m.owner)
		if named != nil && p.isLibrary(named.Pkg()) {
			f.subject = &apiName{named.Pkg().Path(), named.Name(), m.name}
		}
		if memberOf(m.owner, m.name) == nil {
			f.message = types.TypeString(m.owner, byPackageName) + " has no " + m.kind + " " + m.name
			f.hint = ""
			if memberOf(withoutPointer(m.owner), m.name) != nil {
				f.hint = pointerHint
			} else {
				f = p.withSpelling(f, d.path[0].(*ast.Ident), nil, memberNames(m.owner))
			}
		}
		f.name, f.isSlip, f.isCertain = m.name, m.isSlip, named != nil && !isLocal(named)
		f.isOfLibrary, f.declaredIn = named != nil && p.isLibrary(named.Pkg()), p.otherBuildWith(m.owner, m.name)
		if f.hint != pointerHint || !some(found, func(earlier finding) bool { return earlier.hint == pointerHint }) {
			found = append(found, f)
		}
	}
	return found
})
