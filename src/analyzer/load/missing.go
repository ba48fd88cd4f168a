package load

import (
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"docproof.invalid/analyzer/importpath"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/spell"
)

// MissingFrom returns what should provide a package and does not: the path of one of the project's modules, or
// StandardLibrary. It returns "" if the package exists, or may be one that the reader has.
func (c *Catalog) MissingFrom(importPath string) string {
	if c.Exists(importPath) || importPath == "C" || c.CorrectPath(importPath) != "" {
		return ""
	}
	if module, ok := c.ProjectModuleOf(importPath); ok && importPath != module.Path && !c.isOtherModule(module, importPath) {
		return module.Path
	}
	if importpath.IsThirdParty(importPath) {
		return ""
	}
	// The reader's own module may have any name without a dot, so only a typo or a standard parent folder counts.
	standard, parent := lists.SortedKeys(c.Standard), path.Dir(importPath)+"/"
	if spell.Correction(importPath, standard) != "" || lists.Any(standard, func(known string) bool {
		return strings.HasPrefix(known, parent)
	}) {
		return StandardLibrary
	}
	return ""
}

// isOtherModule reports whether a path below a project's module belongs to another module: another major version, one
// nested in its folder, or one that it requires.
func (c *Catalog) isOtherModule(module Module, importPath string) bool {
	below := importPath[len(module.Path)+1:]
	for folder := below; folder != "." && folder != "/"; folder = path.Dir(folder) {
		if _, err := os.Stat(filepath.Join(module.Dir, folder, "go.mod")); err == nil {
			return true
		}
	}
	first, _, _ := strings.Cut(below, "/")
	return importpath.WithoutMajor("/"+first) != "/"+first || lists.Any(c.Contexts, func(context Context) bool {
		return importpath.ModulePrefixLen(append(context.Requires, context.Listed...), importPath) > len(module.Path)
	})
}

// CorrectPath returns the project's package that a path means if it has another major version, another letter case or a
// typo, and otherwise "". The rule install-path does the same for commands, in TypeScript, because it must work without
// Go.
func (c *Catalog) CorrectPath(written string) string {
	if c.Libraries[written].Name != "" || !importpath.IsThirdParty(written) {
		return ""
	}
	for _, context := range c.Contexts {
		for _, module := range context.Project {
			family := importpath.WithoutMajor(module.Path)
			rest, isOfFamily := cutModule(written, family)
			if !isOfFamily {
				continue
			}
			below := leadingMajor.ReplaceAllString(rest, "$1")
			meant := module.Path + below
			if c.Libraries[meant].Name != "" && !c.isProvidedOtherwise(written, module, strings.TrimSuffix(written, below)) {
				return meant
			}
		}
	}
	return ""
}

// cutModule cuts a module's path, without its major version, off the start of an import path. It allows for letter
// case, one typo, and a host that is written twice.
func cutModule(written, family string) (rest string, ok bool) {
	host, _, _ := strings.Cut(family, "/")
	parts := strings.Split(strings.Replace(written, host+"/"+host, host, 1), "/")
	depth := lists.Clamp(strings.Count(family, "/")+1, len(parts))
	start := strings.ToLower(importpath.WithoutMajor(strings.Join(parts[:depth], "/")))
	rest = strings.Join(append([]string{""}, parts[depth:]...), "/")
	return rest, start == strings.ToLower(family) ||
		spell.IsTypo(start, strings.ToLower(family)) && start[len(start)-1] == family[len(family)-1]
}

// isProvidedOtherwise reports whether the module that a path names really exists: among the required or listed modules,
// or in a folder beside the project's.
func (c *Catalog) isProvidedOtherwise(written string, module Module, itsModule string) bool {
	isRequired := lists.Any(c.Contexts, func(context Context) bool {
		return importpath.ModulePrefixLen(append(context.Requires, context.Listed...), written) >= len(itsModule)
	})
	return isRequired || lists.Any([]string{"..", filepath.Join("..", filepath.Base(itsModule))}, func(folder string) bool {
		goMod, _ := os.ReadFile(filepath.Join(module.Dir, folder, "go.mod"))
		return lists.Contains(strings.Fields(string(goMod)), itsModule)
	})
}

var leadingMajor = regexp.MustCompile(`^/v\d+(/|$)`)

// StandardLibrary is what MissingFrom returns for a package that the standard library lacks.
const StandardLibrary = "the standard library"
