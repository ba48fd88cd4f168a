package main

import (
	"errors"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"sort"
	"strings"
)

// A catalog knows which packages there are, and loads those that the blocks may need.
type catalog struct {
	request
	standard     nameSet
	libraries    map[string]listedPackage // of the project and of the listed modules
	byName       map[string][]string      // import paths, the likeliest first
	packageNames []string
	listed       map[string]listedPackage // what the go command said of those that were needed
	broken       []string                 // the project's among them that it could not build
	loaded       map[string]*types.Package
	importer     types.Importer

	methodNames  map[*types.Package][]string
	sourceNames  map[string]map[string]string
	sourceWords  map[string]nameSet
	deprecations map[string]map[int]deprecation
	docComments  map[string]map[nameOnLine]string
	apiNames     map[*types.Package]map[declaredAt]string
}

// newCatalog compiles nothing.
func newCatalog(req request, fset *token.FileSet) (*catalog, error) {
	c := &catalog{
		request: req, standard: nameSet{}, libraries: map[string]listedPackage{}, byName: map[string][]string{},
		loaded: map[string]*types.Package{}, methodNames: map[*types.Package][]string{}, sourceNames: map[string]map[string]string{},
		sourceWords: map[string]nameSet{}, deprecations: map[string]map[int]deprecation{},
		docComments: map[string]map[nameOnLine]string{}, apiNames: map[*types.Package]map[declaredAt]string{},
	}
	c.importer = importer.ForCompiler(fset, "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(c.listed[path].Export)
	})
	for _, at := range c.Places {
		found, err := c.list(at, "-find", mapped(at.Listed, func(module string) string { return module + "/..." }))
		if err != nil {
			return nil, err
		}
		for _, module := range at.Project {
			found = append(found, packagesBelow(module.Dir, module.Path)...)
		}
		for _, p := range found {
			c.libraries[p.ImportPath] = p
		}
	}
	for _, path := range shortestFirst(sortedKeys(c.libraries)) {
		if name := c.libraries[path].Name; name != "" && name != "main" && !isPrivatePath(path) {
			c.byName[name] = append(c.byName[name], path)
		}
	}
	c.findStandard("")
	for _, path := range shortestFirst(sortedKeys(c.standard)) {
		c.byName[likelyName(path)] = append(c.byName[likelyName(path)], path)
	}
	c.packageNames = sortedKeys(c.byName)
	return c, nil
}

func (c *catalog) ownModules() (paths []string) {
	for _, at := range c.Places {
		paths = append(append(paths, at.projectPaths()...), at.Listed...)
	}
	return paths
}

// projectModuleOf gives the project's module that an import path lies in.
func (c *catalog) projectModuleOf(importPath string) (best projectModule, ok bool) {
	for _, at := range c.Places {
		for _, module := range at.Project {
			if longestAbove([]string{module.Path}, importPath) > len(best.Path) {
				best, ok = module, true
			}
		}
	}
	return best, ok
}

// packageNamesLike gives the name itself if packages have it, and else those of which it may be a slip.
func (c *catalog) packageNamesLike(name string) []string {
	if c.byName[name] != nil {
		return []string{name}
	}
	// The dot counts towards the length, as what follows it must fit too.
	return filter(c.packageNames, func(other string) bool {
		return isSlip(name, other) || isSlip(name+".", other+".") && len(name) == len(other)
	})
}

func shortestFirst(paths []string) []string {
	sort.SliceStable(paths, func(i, j int) bool { return len(paths[i]) < len(paths[j]) })
	return paths
}

// The twins of isPassedOver and isPrivate in src/examples/go-folders.ts.
var (
	passedOver    = regexp.MustCompile(`(^|/)([._]|(testdata|vendor|node_modules)(/|$))`)
	privateFolder = regexp.MustCompile(passedOver.String() + `|(^|/)(examples?|samples?|internal)(/|$)`)
)

func isPrivatePath(path string) bool {
	_, below, _ := strings.Cut(path, "/")
	return privateFolder.MatchString(below)
}

// findStandard reads folders, since `go list std` alone takes longer than checking a page.
func (c *catalog) findStandard(folder string) {
	entries, _ := os.ReadDir(filepath.Join(c.Root, "src", folder))
	for _, entry := range entries {
		name := path.Join(folder, entry.Name())
		if entry.IsDir() && name != "cmd" && name != "builtin" && !privateFolder.MatchString(entry.Name()) {
			c.findStandard(name)
		} else if folder != "" && strings.HasSuffix(name, ".go") {
			c.standard[folder] = true
		}
	}
}

func isThirdParty(path string) bool {
	host, _, _ := strings.Cut(path, "/")
	return strings.Contains(strings.Trim(host, "."), ".")
}

var errNotProvided = errors.New("nothing provides it")

// load gives nil for a package that is missing or does not compile.
func (c *catalog) load(path string) *types.Package {
	// What is only a dependency was not asked for, and must not look as if the page had it.
	if c.listed[path].DepOnly && path != "unsafe" {
		return nil
	}
	return c.loadDependency(path)
}

func (c *catalog) loadDependency(path string) *types.Package {
	if path == "unsafe" {
		return types.Unsafe
	}
	pkg, ok := c.loaded[path]
	if !ok && c.listed[path].Export != "" {
		if imported, err := c.importer.Import(path); err == nil {
			pkg = imported
		}
		c.loaded[path] = pkg
	}
	return pkg
}

func (c *catalog) isLibrary(pkg *types.Package) bool {
	return pkg != nil && c.libraries[pkg.Path()].Name != ""
}

// methodsOf lists the fields and methods of all of a package's types.
func (c *catalog) methodsOf(pkg *types.Package) []string {
	if _, isKnown := c.methodNames[pkg]; !isKnown {
		found := nameSet{}
		for _, name := range exportedNames(pkg) {
			if named, ok := exported(pkg, name).(*types.TypeName); ok {
				for _, member := range memberNames(named.Type()) {
					found[member] = true
				}
			}
		}
		c.methodNames[pkg] = sortedKeys(found)
	}
	return c.methodNames[pkg]
}

func (c *catalog) exists(path string) bool {
	listed := c.listed[path]
	return c.standard[path] || !listed.DepOnly && (listed.Name != "" || listed.isExcluded()) || c.libraries[path].Name != ""
}

func (c *catalog) whyAbsent(path string) absentPackage {
	switch {
	case c.listed[path].isExcluded():
		return absentPackage{Path: path, Why: "other-build"}
	case c.exists(path):
		return absentPackage{path, "broken", c.listed[path].whyBroken(), c.libraries[path].isProjects}
	case isThirdParty(path):
		return absentPackage{Path: path, Why: "not-provided"}
	}
	return absentPackage{Path: path, Why: "readers-own"}
}
