package main

import (
	"go/ast"
	"strconv"
)

// A whole file imports a package and does not use it. One that shows only its imports is spared.
var _ = register("unused-import", func(p *pass) (found []finding) {
	if !p.isStrict() || !some(p.b.chunks, func(part *chunk) bool { return part.shape == asDeclaration }) {
		return nil
	}
	for _, line := range p.b.imports {
		name := p.nameOf(line)
		// A use that is misspelt is reported there.
		isMeant := some(p.undeclared, func(ident *ast.Ident) bool { return p.meantBy(ident.Name, p.b.usageOf(ident.Name)) == name })
		if p.load(line.path) != nil && name != "_" && name != "." && p.b.free[name] == nil && !isMeant {
			found = append(found, p.b.findingAt(line.spec.Pos(), strconv.Quote(line.path)+" imported and not used", "").mendedBy(p.removal(line)...))
		}
	}
	return found
})

// removal gives nothing while the block has a name that may be meant for that package.
func (p *pass) removal(line importLine) []edit {
	if len(p.undeclared) > 0 {
		return nil
	}
	return p.b.removeImport(line)
}
