package main

import (
	"os"
	"path"
	"path/filepath"
	"strings"
)

// An import names a package that the project or the standard library should have, and does not.
var _ = register("import-path", func(p *pass) (found []finding) {
	for _, line := range p.b.imports {
		if message, hint := p.whyMissing(line.path); message != "" && p.written[line.path] == nil {
			f := p.b.findingAt(line.spec.Path.Pos(), message, hint)
			_, f.isOfLibrary = p.projectModuleOf(line.path)
			f.name, f.isCertain = line.path, hint != ""
			if f.isOfLibrary {
				f.subject = &apiName{Package: line.path}
			}
			found = append(found, f.mendedBy(p.otherPathFor(line, f.subject)...))
		}
	}
	return found
})

// otherPathFor imports the package to which one has moved, or of which its path is a slip, under its own name.
func (p *pass) otherPathFor(line importLine, subject *apiName) []edit {
	meant := onlySlipOf(line.path, append(sortedKeys(p.libraries), sortedKeys(p.standard)...))
	if to, ok := p.renameOf(subject); ok {
		meant = to.Package
	}
	name := likelyName(meant)
	if p.libraries[meant].Name != "" {
		name = p.libraries[meant].Name
	}
	if meant == "" || line.alias == "" && name != p.nameOf(line) && p.b.mentions[name] > len(p.b.usesOf(name)) {
		return nil
	}
	if line.alias != "" {
		return []edit{p.b.repath(line, meant)}
	}
	return append(p.b.respell(name, p.b.usesOf(p.nameOf(line))...), p.b.repath(line, meant))
}

// whyMissing describes an import that the project or the standard library should provide and does not.
func (c *catalog) whyMissing(importPath string) (message, hint string) {
	if c.exists(importPath) || importPath == "C" || c.respeltPath(importPath) != "" {
		return "", ""
	}
	if module, ok := c.projectModuleOf(importPath); ok && importPath != module.Path && !c.isOtherModule(module, importPath) {
		return "package " + importPath + " is not in " + module.Path, didYouMean(nearest(importPath, sortedKeys(c.libraries)))
	}
	if isThirdParty(importPath) {
		return "", ""
	}
	// The reader's own module may have any name without a dot, so only a near miss or a standard parent tells.
	meant := slipOf(importPath, sortedKeys(c.standard))
	parent := path.Dir(importPath) + "/"
	if meant != "" || some(sortedKeys(c.standard), func(known string) bool { return strings.HasPrefix(known, parent) }) {
		return "package " + importPath + " is not in the standard library", didYouMean(nearest(importPath, sortedKeys(c.standard)))
	}
	return "", ""
}

// isOtherModule recognises another major version, a module nested in the project's folder, and one that it requires.
func (c *catalog) isOtherModule(module projectModule, importPath string) bool {
	below := importPath[len(module.Path)+1:]
	for folder := below; folder != "." && folder != "/"; folder = path.Dir(folder) {
		if _, err := os.Stat(filepath.Join(module.Dir, folder, "go.mod")); err == nil {
			return true
		}
	}
	first, _, _ := strings.Cut(below, "/")
	return majorVersion.MatchString("/"+first) || some(c.Places, func(at place) bool {
		return longestAbove(append(at.Requires, at.Listed...), importPath) > len(module.Path)
	})
}
