package rules

import (
	"go/ast"

	"docproof.invalid/analyzer/analysis"
	"docproof.invalid/analyzer/spell"
)

func init() {
	register(&analysis.Rule{
		Name:     "main",
		Severity: analysis.Error,
		Doc: "Reports a misspelt function `main`. A file of package `main` that simply has no such function is not " +
			"reported, because it may be one file of several.",
		Example: analysis.Example{File: "main.md", Text: `~~~go
package main

func mian() {}
~~~
`},
		Run: misspeltMain,
	})
}

func misspeltMain(p *analysis.Pass) (found []analysis.Diagnostic) {
	if p.Block.PackageName != "main" || p.Block.Declares("main") {
		return nil
	}
	for _, d := range p.Block.Declarations {
		function, ok := d.Node.(*ast.FuncDecl)
		if !ok || function.Type.Params.NumFields()+function.Type.Results.NumFields() > 0 {
			continue
		}
		if (spell.IsTypo(d.Name, "main") || d.Name == "Main") && p.Block.Occurrences[d.Name] == 1 && p.Site.FreeIn[d.Name] == 0 {
			found = append(found, p.Diagnostic(d.Ident.Pos(), "main", "function main is undeclared in the main package",
				spell.DidYouMean("main")))
		}
	}
	return found
}
