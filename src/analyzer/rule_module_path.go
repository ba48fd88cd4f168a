package main

import (
	"os"
	"path/filepath"
	"strings"
)

// An import has the project's own path with another major version, in another letter case, or misspelt.
var _ = register("module-path", func(p *pass) (found []finding) {
	for _, line := range p.b.imports {
		meant := p.respeltPath(line.path)
		isBeside := some(p.b.imports, func(other importLine) bool { return other.path == meant && other.alias != line.alias })
		if meant != "" && p.written[line.path] == nil && !isBeside {
			f := p.wrongPath(line.path, meant)
			f.offset = p.b.offsetOf(line.spec.Path.Pos())
			found = append(found, f.mendedBy(p.b.repath(line, meant)))
		}
	}
	return found
})

// In prose, a path may be the repository's name, so it counts only where it is linked to or said to be imported.
var _ = registerForProse("module-path", func(p *page, m mention) []finding {
	path, _, _ := strings.Cut(strings.Trim(strings.TrimPrefix(m.Text, "import "), `"`), "#")
	if meant := p.respeltPath(path); meant != "" && (m.Kind == "url" || m.Kind == "import") {
		return []finding{p.wrongPath(path, meant).mendedBy(edit{strings.Index(m.Text, path), len(path), meant})}
	}
	return nil
})

func (c *catalog) wrongPath(written, meant string) finding {
	module, _ := c.projectModuleOf(meant)
	return finding{message: "the module is " + module.Path, hint: didYouMean(meant), name: written, isCertain: true, isOfLibrary: true}
}

// respeltPath gives the project's package that another spelling of its path means, or "". Its twin for commands is in
// src/check/rules/diagnostics/install-path.ts.
func (c *catalog) respeltPath(written string) string {
	if c.libraries[written].Name != "" || !isThirdParty(written) {
		return ""
	}
	for _, at := range c.Places {
		for _, module := range at.Project {
			family := majorVersion.ReplaceAllString(module.Path, "")
			rest, isOfFamily := cutFamily(written, family)
			if !isOfFamily {
				continue
			}
			below := leadingMajor.ReplaceAllString(rest, "$1")
			meant := module.Path + below
			if c.libraries[meant].Name != "" && !c.isProvidedOtherwise(written, module, strings.TrimSuffix(written, below)) {
				return meant
			}
		}
	}
	return ""
}

// cutFamily allows for letter case, a slip of the hand, and a host that is written twice.
func cutFamily(written, family string) (rest string, ok bool) {
	host, _, _ := strings.Cut(family, "/")
	parts := strings.Split(strings.Replace(written, host+"/"+host, host, 1), "/")
	depth := clamp(strings.Count(family, "/")+1, len(parts))
	start := strings.ToLower(majorVersion.ReplaceAllString(strings.Join(parts[:depth], "/"), ""))
	rest = strings.Join(append([]string{""}, parts[depth:]...), "/")
	return rest, start == strings.ToLower(family) || isSlip(start, strings.ToLower(family)) && start[len(start)-1] == family[len(family)-1]
}

// isProvidedOtherwise finds the other version among the required or listed modules, or in a folder beside this one.
func (c *catalog) isProvidedOtherwise(written string, module projectModule, itsModule string) bool {
	isRequired := some(c.Places, func(at place) bool {
		return longestAbove(append(at.Requires, at.Listed...), written) >= len(itsModule)
	})
	return isRequired || some([]string{"..", filepath.Join("..", filepath.Base(itsModule))}, func(folder string) bool {
		goMod, _ := os.ReadFile(filepath.Join(module.Dir, folder, "go.mod"))
		return contains(strings.Fields(string(goMod)), itsModule)
	})
}
