package main

import "go/types"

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
		if memberOf(m.owner, m.name) == nil {
			f.message = types.TypeString(m.owner, byPackageName) + " has no " + m.kind + " " + m.name
			f.hint = didYouMean(nearest(m.name, memberNames(m.owner)))
			if memberOf(withoutPointer(m.owner), m.name) != nil {
				f.hint = pointerHint
			}
		}
		named := namedOf(m.owner)
		f.name, f.isSlip, f.isCertain = m.name, m.isSlip, named != nil && !isLocal(named)
		f.isOfLibrary, f.declaredIn = named != nil && p.isLibrary(named.Pkg()), p.otherBuildWith(m.owner, m.name)
		if f.hint != pointerHint || !some(found, func(earlier finding) bool { return earlier.hint == pointerHint }) {
			found = append(found, f)
		}
	}
	return found
})
