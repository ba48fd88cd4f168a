package rules

import (
	"go/ast"

	"docproof.invalid/analyzer/analysis"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/spell"
)

func init() {
	register(&analysis.Rule{
		Name:     "undefined",
		Severity: analysis.Error,
		Doc: "Reports an undeclared name that is clearly a typo, or that is in a whole program. Other undeclared names " +
			"are normal in a fragment, and are not reported.",
		Example: analysis.Example{File: "undefined.md", Text: `~~~go
lampp.Light(1)
~~~
`},
		Run: undefined,
	})
}

func undefined(p *analysis.Pass) (found []analysis.Diagnostic) {
	for _, ident := range p.Types.Undeclared {
		name, u := ident.Name, p.Block.UsageOf(ident.Name)
		if mayBeElsewhere(p, name, u) || withDot(p, ident) != "" {
			continue
		}
		diag := undefinedName(p, ident, "")
		if meant := correctionOf(p, name, u); meant != "" {
			diag.Help, diag.IsCertain, diag.IsTypo = spell.DidYouMean(meant), len(u.Members) > 0, true
			if !lists.Any(declaredNames(p), func(other string) bool { return other != meant && spell.IsTypo(name, other) }) {
				diag = p.TryFix(diag, p.Block.Rename(meant, p.Block.UsesOf(name)...)...)
			}
			found = append(found, diag)
		} else if p.Scope.IsStandalone() {
			diag.Help = spell.DidYouMean(spell.Nearest(name, declaredNames(p)))
			found = append(found, diag)
		}
	}
	return found
}

// Undefined returns this rule's diagnostic for an undeclared name, whether or not the rule would report it.
func Undefined(p *analysis.Pass, ident *ast.Ident) analysis.Diagnostic {
	diag := undefinedName(p, ident, "")
	diag.Rule = "undefined"
	return diag
}
