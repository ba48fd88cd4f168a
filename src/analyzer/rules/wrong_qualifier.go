package rules

import (
	"go/ast"
	"go/types"
	"strings"

	"docproof.invalid/analyzer/analysis"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/spell"
	"docproof.invalid/analyzer/typeutil"
)

func init() {
	register(&analysis.Rule{
		Name:     "wrong-qualifier",
		Severity: analysis.Error,
		Doc: "Reports an unknown qualifier before two or more names that all belong to one package of the library. " +
			"Write that package's name. An abbreviation of the name may be an import alias, and is not reported.",
		Example: analysis.Example{File: "wrong-qualifier.md", Text: `~~~go
lights.CountLamps(lights.Light(1), lamp.Light(2))
~~~
`},
		Run: wrongQualifier,
	})
}

func wrongQualifier(p *analysis.Pass) (found []analysis.Diagnostic) {
	for _, ident := range p.Types.Undeclared {
		name, u := ident.Name, p.Block.UsageOf(ident.Name)
		isKnown := p.Site.Variables[name] != nil || p.Site.Imported[name] != nil || p.Packages.ByName[name] != nil ||
			mayBeElsewhere(p, name, u)
		if len(u.Members) == 0 || u.IsBare || ast.IsExported(name) || isKnown || correctionOf(p, name, u) != "" {
			continue
		}
		// A single name may be any package's, and a method's name would fit a variable as well.
		members := lists.SortedKeys(u.Members)
		if len(members) == 1 || lists.Any(members, p.Packages.IsMemberSomewhere) {
			continue
		}
		owners := lists.Filter(p.Page.Used, func(pkg *types.Package) bool {
			return p.Packages.IsLibrary(pkg) && typeutil.CountExported(pkg, u.Members) == len(members)
		})
		if len(owners) != 1 || p.Page.Selected[owners[0].Name()] == nil || abbreviates(name, owners[0].Name()) {
			continue
		}
		if edits := p.Block.Rename(owners[0].Name(), p.Block.UsesOf(name)...); p.Types.Accepts(edits...) {
			diag := undefinedName(p, ident, spell.DidYouMean(owners[0].Name()))
			found = append(found, diag.WithFix(edits...))
		}
	}
	return found
}

// abbreviates reports whether a name is a usual alias of a package, such as sq for squirrel or gokiln for kiln.
func abbreviates(alias, name string) bool {
	rest := alias
	for _, letter := range name {
		rest = strings.TrimPrefix(rest, string(letter))
	}
	return rest == "" || strings.Contains(strings.ToLower(alias), name)
}
