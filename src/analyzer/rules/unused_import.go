package rules

import (
	"bytes"
	"go/ast"
	"os"
	"path/filepath"
	"regexp"
	"strconv"

	"docproof.invalid/analyzer/analysis"
	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/source"
)

func init() {
	register(&analysis.Rule{
		Name:     "unused-import",
		Severity: analysis.Error,
		Doc: "Reports a package that a whole file imports and does not use. Go refuses to compile such a file, so " +
			"remove the import. A block that shows only imports is not reported.",
		Example: analysis.Example{File: "unused-import.md", Text: `~~~go
package main

import "os"

func main() {}
~~~
`},
		Run: unusedImport,
	})
}

func unusedImport(p *analysis.Pass) (found []analysis.Diagnostic) {
	isDeclaration := func(c *fragment.Chunk) bool { return c.Shape == fragment.AsDeclaration }
	if !p.Scope.IsStrict() || !lists.Any(p.Block.Chunks, isDeclaration) {
		return nil
	}
	for _, line := range p.Block.Imports {
		name := p.Page.NameOf(line)
		// If a use of the package is misspelt, the rule undefined reports that instead.
		isMeant := lists.Any(p.Types.Undeclared, func(ident *ast.Ident) bool {
			return correctionOf(p, ident.Name, p.Block.UsageOf(ident.Name)) == name
		})
		if p.Page.Load(line.Path) != nil && name != "_" && name != "." && p.Block.Free[name] == nil && !isMeant {
			found = append(found, p.Diagnostic(line.Spec.Pos(), line.Path,
				strconv.Quote(line.Path)+" imported and not used", "").WithFix(removal(p, line)...))
		}
	}
	return found
}

var registersItself = regexp.MustCompile(`^(image/(gif|jpeg|png)|embed|expvar|net/http/pprof|time/tzdata)$`)

// removal returns the edit that deletes an import. It returns none if the package may be imported for its side effects,
// or if an unknown name may be meant to refer to it.
func removal(p *analysis.Pass, line fragment.Import) []source.Edit {
	listed := p.Packages.Listed[line.Path]
	hasInit := !p.Packages.Standard[line.Path] && lists.Any(listed.GoFiles, func(name string) bool {
		text, _ := os.ReadFile(filepath.Join(listed.Dir, name))
		return bytes.Contains(text, []byte("\nfunc init()"))
	})
	if len(p.Types.Undeclared) > 0 || hasInit || registersItself.MatchString(line.Path) {
		return nil
	}
	return p.Block.RemoveImport(line)
}
