package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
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
	listed       map[string]listedPackage
	loaded       map[string]*types.Package
	importer     types.Importer
}

type listedPackage struct {
	ImportPath, Name, Export string
	Module                   *struct{ Path, Dir string }
}

// newCatalog compiles nothing.
func newCatalog(req request, fset *token.FileSet) (*catalog, error) {
	c := &catalog{request: req, standard: nameSet{}, byName: map[string][]string{}, loaded: map[string]*types.Package{}}
	c.importer = importer.ForCompiler(fset, "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(c.listed[path].Export)
	})
	var patterns []string
	for _, module := range c.ownModules() {
		patterns = append(patterns, module+"/...")
	}
	var err error
	if c.libraries, err = c.list("-find", patterns); err != nil {
		return nil, err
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

func (c *catalog) ownModules() []string {
	return append(append([]string{}, c.Project...), c.Modules...)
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

// The twin of isPrivate in src/examples/go-folders.ts.
var privateFolder = regexp.MustCompile(`(^|/)([._]|(testdata|vendor|node_modules|examples?|samples?|internal)(/|$))`)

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

func (c *catalog) list(flag string, patterns []string) (map[string]listedPackage, error) {
	packages := map[string]listedPackage{}
	if len(patterns) == 0 {
		return packages, nil
	}
	command := exec.Command(c.Go, append([]string{"list", "-e", flag, "-json=ImportPath,Name,Export,Module", "--"}, patterns...)...)
	command.Dir = c.Dir
	var stderr bytes.Buffer
	command.Stderr = &stderr
	output, err := command.Output()
	// Older releases set the exit status when a package does not compile, but still list them all.
	if err != nil && len(output) == 0 {
		return nil, fmt.Errorf("go list: %v\n%s", err, stderr.Bytes())
	}
	for decoder := json.NewDecoder(bytes.NewReader(output)); decoder.More(); {
		var p listedPackage
		if err := decoder.Decode(&p); err != nil {
			return nil, err
		}
		packages[p.ImportPath] = p
	}
	return packages, nil
}

// modulePackage matches no pattern, flag, version query or folder.
var modulePackage = regexp.MustCompile(`^[a-z0-9][\w~-]*(\.[\w~-]+)*(/[\w~+-]+(\.[\w~+-]+)*)*$`)

// compile has Go build the export data of these packages, in one call.
func (c *catalog) compile(paths nameSet) (err error) {
	c.listed, err = c.list("-export", filter(sortedKeys(paths), func(path string) bool {
		isDependency := isThirdParty(path) && modulePackage.MatchString(path) && !strings.HasSuffix(path, ".go")
		return c.standard[path] || c.libraries[path].Name != "" || isDependency
	}))
	return err
}

func isThirdParty(path string) bool {
	host, _, _ := strings.Cut(path, "/")
	return strings.Contains(strings.Trim(host, "."), ".")
}

var errNotProvided = errors.New("nothing provides it")

// load gives nil for a package that is missing or does not compile.
func (c *catalog) load(path string) *types.Package {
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

func (c *catalog) exists(path string) bool {
	return c.standard[path] || c.listed[path].Name != "" || c.libraries[path].Name != ""
}

// whyMissing describes an import that the project or the standard library should provide and does not.
func (c *catalog) whyMissing(importPath string) (message, hint string) {
	if c.exists(importPath) || importPath == "C" {
		return "", ""
	}
	for _, module := range c.Project {
		if strings.HasPrefix(importPath, module+"/") && !c.isOtherModule(module, importPath[len(module)+1:]) {
			return "package " + importPath + " is not in " + module, didYouMean(nearest(importPath, sortedKeys(c.libraries)))
		}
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

// isOtherModule recognises another major version, and a module nested in the project's folder.
func (c *catalog) isOtherModule(module, below string) bool {
	if first, _, _ := strings.Cut(below, "/"); majorVersion.MatchString("/" + first) {
		return true
	}
	for _, p := range c.libraries {
		if p.Module == nil || p.Module.Path != module {
			continue
		}
		for folder := below; folder != "." && folder != "/"; folder = path.Dir(folder) {
			if _, err := os.Stat(filepath.Join(p.Module.Dir, folder, "go.mod")); err == nil {
				return true
			}
		}
		break
	}
	return false
}
