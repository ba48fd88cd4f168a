package main

import "strconv"

// A whole file uses a package and does not import it.
var _ = register("missing-import", func(p *pass) (found []finding) {
	reported := nameSet{}
	for _, ident := range p.b.file.Unresolved {
		if pkg := p.meanings[ident.Name].pkg; p.isStrict() && pkg != nil && !reported[ident.Name] {
			reported[ident.Name] = true
			f := p.b.findingAt(ident.Pos(), "undefined: "+ident.Name, "Import "+strconv.Quote(pkg.Path())+".")
			f.name = ident.Name
			if rival := p.rivalOf(ident.Name, p.b.usageOf(ident.Name)); rival != nil {
				f.hint = "Import " + strconv.Quote(pkg.Path()) + " or " + strconv.Quote(rival.Path()) + "."
			} else if pkg.Name() == ident.Name {
				f.mend = []edit{p.b.addImport(pkg.Path())}
			}
			found = append(found, f)
		}
	}
	return found
})
