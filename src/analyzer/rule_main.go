package main

import "go/ast"

// The function main is misspelt. A file of package main without one may be a helper.
var _ = register("main", func(p *pass) (found []finding) {
	if p.b.packageName != "main" || p.b.declares("main") {
		return nil
	}
	for _, d := range p.b.declarations {
		function, ok := d.node.(*ast.FuncDecl)
		if !ok || function.Type.Params.NumFields()+function.Type.Results.NumFields() > 0 {
			continue
		}
		if (isSlip(d.name, "main") || d.name == "Main") && p.b.mentions[d.name] == 1 && p.freeIn[d.name] == 0 {
			found = append(found, p.b.findingAt(d.ident.Pos(), "function main is undeclared in the main package", didYouMean("main")))
		}
	}
	return found
})
