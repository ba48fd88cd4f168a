package main

import (
	"go/ast"
	"strconv"
)

// checkImports reports packages that should exist and do not, and in a whole file unused and forgotten imports.
func (c *check) checkImports() {
	for _, line := range c.b.imports {
		name := c.nameOf(line)
		if message, hint := c.whyMissing(line.path); message != "" && c.written[line.path] == nil {
			m := c.b.mistakeAt(line.spec.Path.Pos(), message, hint)
			m.isCertain = hint != ""
			c.mistakes = append(c.mistakes, m)
			delete(c.absent, line.path)
		} else if c.isStrict() && !c.absent[line.path] && name != "_" && name != "." && c.isUnused(name) {
			c.mistakes = append(c.mistakes, c.b.mistakeAt(line.spec.Pos(), strconv.Quote(line.path)+" imported and not used", ""))
		}
	}
	if !c.isStrict() {
		return
	}
	reported := nameSet{}
	for _, ident := range c.b.file.Unresolved {
		if pkg := c.supplied[ident.Name]; pkg != nil && !reported[ident.Name] {
			reported[ident.Name] = true
			c.mistakes = append(c.mistakes, c.b.mistakeAt(ident.Pos(), "undefined: "+ident.Name, "Import "+strconv.Quote(pkg.Path())+"."))
		}
	}
}

// isUnused spares an import whose use is misspelt, which is reported there; and a file that shows only its imports.
func (c *check) isUnused(name string) bool {
	hasCode := some(c.b.chunks, func(part *chunk) bool { return part.shape == asDeclaration })
	return hasCode && c.b.free[name] == nil && !some(c.mistakes, func(m mistake) bool { return m.hint == didYouMean(name) })
}

// checkMain finds a misspelt main. A file of package main without one may be a helper.
func (c *check) checkMain() {
	if c.b.packageName != "main" || c.b.declares("main") {
		return
	}
	for _, d := range c.b.declarations {
		function, ok := d.node.(*ast.FuncDecl)
		if !ok || function.Type.Params.NumFields()+function.Type.Results.NumFields() > 0 {
			continue
		}
		if (isSlip(d.name, "main") || d.name == "Main") && c.b.mentions[d.name] == 1 && c.freeIn[d.name] == 0 {
			c.mistakes = append(c.mistakes, c.b.mistakeAt(d.ident.Pos(), "function main is undeclared in the main package", didYouMean("main")))
		}
	}
}
