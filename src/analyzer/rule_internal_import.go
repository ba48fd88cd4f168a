package main

import (
	"os"
	"path/filepath"
	"strings"
)

// A block imports an internal package, which Go refuses to a reader.
var _ = register("internal-import", func(p *pass) (found []finding) {
	for _, line := range p.b.imports {
		if isInternal(line.path) && p.exists(line.path) && p.written[line.path] == nil && !p.showsProjectsCode(line.path) {
			hint := "Only its own module can import it. Show what readers can use instead."
			found = append(found, p.b.findingAt(line.spec.Path.Pos(), "use of internal package "+line.path+" not allowed", hint).certain())
		}
	}
	return found
})

func isInternal(path string) bool { return contains(strings.Split(path, "/"), "internal") }

// showsProjectsCode recognises docs for contributors: by the page's place, the block's package or its file.
func (p *pass) showsProjectsCode(imported string) bool {
	module, isOwn := p.projectModuleOf(imported)
	if !isOwn {
		// An excerpt of a library's own source.
		return p.b.packageName != "" && p.b.packageName != "main"
	}
	_, err := os.Stat(filepath.Join(module.Dir, p.b.Name))
	isOfPackage := some(sortedKeys(p.libraries), func(path string) bool {
		return p.libraries[path].Name == strings.TrimSuffix(p.b.packageName, "_test")
	})
	return p.IsInternal || p.b.Name != "" && err == nil || isOfPackage && p.b.packageName != "main"
}
