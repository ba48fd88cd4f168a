package rules

import (
	"docproof.invalid/analyzer/analysis"
	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/importpath"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/load"
	"docproof.invalid/analyzer/source"
	"docproof.invalid/analyzer/spell"
)

func init() {
	register(&analysis.Rule{
		Name:     "import-path",
		Severity: analysis.Error,
		Doc: "Reports an import of a package that the project or the standard library should have, and does not. The " +
			"path is usually misspelt, or the package has moved.",
		Example: analysis.Example{File: "import-path.md", Text: `~~~go
import "example.com/lamp/v2/shade"
~~~
`},
		Run: importPath,
	})
}

func importPath(p *analysis.Pass) (found []analysis.Diagnostic) {
	for _, line := range p.Block.Imports {
		if diag, nearest, isMissing := missingPackage(p.Packages, line.Path); isMissing && p.Page.Written[line.Path] == nil {
			diag.Offset, diag.IsCertain = p.Block.OffsetOf(line.Spec.Path.Pos()), nearest != ""
			_, diag.IsOfLibrary = p.Packages.ProjectModuleOf(line.Path)
			if diag.IsOfLibrary {
				diag.API = &load.APIName{Package: line.Path}
			}
			found = append(found, diag.WithFix(importFix(p, line, diag.API)...))
		}
	}
	return found
}

// importFix returns the edits that import the package to which this one has moved, or of which its path is a typo, and
// that rename its uses.
func importFix(p *analysis.Pass, line fragment.Import, api *load.APIName) []source.Edit {
	meant := spell.OnlyCorrection(line.Path, append(lists.SortedKeys(p.Packages.Libraries), lists.SortedKeys(p.Packages.Standard)...))
	if to, ok := p.Packages.RenameOf(api); ok {
		meant = to.Package
	}
	name := importpath.LikelyName(meant)
	if p.Packages.Libraries[meant].Name != "" {
		name = p.Packages.Libraries[meant].Name
	}
	if meant == "" || line.Alias == "" && name != p.Page.NameOf(line) && p.Block.Occurrences[name] > len(p.Block.UsesOf(name)) {
		return nil
	}
	if line.Alias != "" {
		return []source.Edit{p.Block.ReplaceImport(line, meant)}
	}
	return append(p.Block.Rename(name, p.Block.UsesOf(p.Page.NameOf(line))...), p.Block.ReplaceImport(line, meant))
}
