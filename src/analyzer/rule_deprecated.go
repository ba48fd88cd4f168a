package main

import (
	"go/ast"
	"go/token"
	"go/types"
)

// A block or the prose uses something of the libraries that is marked Deprecated.
var _ = register("deprecated", func(p *pass) (found []finding) {
	reported := map[types.Object]bool{}
	ast.Inspect(p.b.file, func(node ast.Node) bool {
		if ident, ok := node.(*ast.Ident); ok && !reported[p.info.Uses[ident]] && !p.meanings[ident.Name].isWeak {
			reported[p.info.Uses[ident]] = true
			for _, f := range p.deprecated(p.info.Uses[ident], p.b.offsetOf(ident.Pos()), p.b.Describes) {
				if f.mend != nil && !p.fitsAfter(ident, f.mend) {
					f.mend = nil
				}
				found = append(found, f)
			}
		}
		return true
	})
	return found
})

var _ = registerForProse("deprecated", func(p *page, m mention) (found []finding) {
	for _, c := range m.chains() {
		if all := p.lookUps(c); m.Kind == "code" && len(all) == 1 && all[0].missing == nil {
			found = append(found, p.deprecated(all[0].found, c.names.last().start, m.Describes)...)
		}
	}
	return found
})

// deprecated spares the comments of what is deprecated itself.
func (p *page) deprecated(object types.Object, offset int, describes string) []finding {
	subject, owner := p.described(describes)
	isDeprecated := func(object types.Object) bool { return p.deprecationOf(object).note != "" }
	if !isDeprecated(object) || isDeprecated(subject) || owner != nil && namedOf(owner) != nil && isDeprecated(namedOf(owner)) {
		return nil
	}
	d := p.deprecationOf(object)
	f := finding{offset: offset, message: object.Name() + " is deprecated", hint: d.note, name: object.Name()}
	if token.IsExported(d.inlinedAs) {
		f.mend = []edit{{offset, len(object.Name()), d.inlinedAs}}
	}
	return []finding{f.certain().advice()}
}
