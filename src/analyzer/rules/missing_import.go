package rules

import (
	"strconv"

	"docproof.invalid/analyzer/analysis"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/source"
)

func init() {
	register(&analysis.Rule{
		Name:     "missing-import",
		Severity: analysis.Error,
		Doc: "Reports a package that a whole file uses and does not import. A reader who copies the file cannot " +
			"compile it, so add the import.",
		Example: analysis.Example{File: "missing-import.md", Text: `~~~go
package main

func main() { lamp.Light(1) }
~~~
`},
		Run: missingImport,
	})
}

func missingImport(p *analysis.Pass) (found []analysis.Diagnostic) {
	reported := lists.Set{}
	for _, ident := range p.Block.File.Unresolved {
		if pkg := p.Scope.Bindings[ident.Name].Pkg; p.Scope.IsStrict() && pkg != nil && !reported[ident.Name] {
			reported[ident.Name] = true
			diag := undefinedName(p, ident, "Import "+strconv.Quote(pkg.Path())+".")
			if alternative := p.Scope.SecondChoice(ident.Name, p.Block.UsageOf(ident.Name)); alternative != nil {
				diag.Help = "Import " + strconv.Quote(pkg.Path()) + " or " + strconv.Quote(alternative.Path()) + "."
			} else if pkg.Name() == ident.Name {
				diag.Fix = []source.Edit{p.Block.AddImport(pkg.Path())}
			}
			found = append(found, diag)
		}
	}
	return found
}
