package main

import (
	"go/ast"
	"go/types"
)

// A package lacks the name that is selected from it.
var _ = register("missing-name", func(p *pass) (found []finding) {
	for _, d := range p.missingNames {
		f := p.explain(d.Error, nil)
		if selector, ok := innermost[*ast.SelectorExpr](d.path); ok {
			qualifier, _ := selector.X.(*ast.Ident)
			if name, ok := p.info.Uses[qualifier].(*types.PkgName); ok {
				pkg := name.Imported()
				f = p.withSpelling(p.missingName(selector, pkg.Path(), exportedNames(pkg)), selector.Sel, qualifier, exportedNames(pkg))
				if owners := typesWith(pkg, f.name); f.hint == "" && len(owners) > 0 {
					f.hint = "It is a member of " + qualifier.Name + "." + owners[0] + "."
				}
				f.declaredIn = p.otherBuildsOf(name.Imported().Path())[f.name]
			}
		}
		found = append(found, f)
	}
	return append(found, p.missingInEveryBuild()...)
})

func (p *pass) missingName(selector *ast.SelectorExpr, path string, names []string) finding {
	f := p.b.findingAt(selector.Sel.Pos(), "undefined: "+types.ExprString(selector), "")
	f.name, f.isOfLibrary, f.isSlip = selector.Sel.Name, p.libraries[path].Name != "", isSlipOfMember(selector.Sel.Name, names)
	if f.isOfLibrary {
		f.subject = &apiName{Package: path, Name: f.name}
	}
	f.isCertain = f.isSlip || f.isOfLibrary || p.b.isCalled(selector)
	return f
}

// missingInEveryBuild looks into the packages that this build leaves out whole, of which only the names are known.
func (p *pass) missingInEveryBuild() (found []finding) {
	ast.Inspect(p.b.file, func(node ast.Node) bool {
		if selector, ok := node.(*ast.SelectorExpr); ok && !isWrapping(selector.Sel.Name) {
			qualifier, _ := selector.X.(*ast.Ident)
			if !p.b.unresolved[qualifier] {
				return true
			}
			path := p.meanings[qualifier.Name].path
			if names := p.otherBuildsOf(path); p.listed[path].isExcluded() && names[selector.Sel.Name] == "" {
				f := p.missingName(selector, path, sortedKeys(names))
				if meant := nearest(f.name, sortedKeys(names)); meant != "" {
					f.hint = didYouMean(qualifier.Name + "." + meant)
				}
				found = append(found, f)
			}
		}
		return true
	})
	return found
}
