package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
)

// A listedPackage is what `go list` says of one.
type listedPackage struct {
	ImportPath, Name, Export, Dir string
	GoFiles, CgoFiles             []string
	IgnoredGoFiles, Imports       []string
	DepOnly                       bool
	Module                        *listedModule
	Error                         *listError
	DepsErrors                    []listError
	isProjects                    bool
}

type listedModule struct {
	Version string
	Replace *listedModule
}

type listError struct{ Err string }

// isExcluded says that all its files are for other builds.
func (p listedPackage) isExcluded() bool {
	return len(p.IgnoredGoFiles) > 0 && len(p.GoFiles)+len(p.CgoFiles) == 0
}

func (p listedPackage) whyBroken() string {
	if p.Error != nil {
		return strings.TrimSpace(p.Error.Err)
	}
	if len(p.DepsErrors) > 0 {
		return strings.TrimSpace(p.DepsErrors[0].Err)
	}
	return "its export data cannot be read"
}

func (at place) projectPaths() []string {
	return mapped(at.Project, func(module projectModule) string { return module.Path })
}

// longestAbove gives the length of the longest module path that an import path lies in, or 0.
func longestAbove(modules []string, importPath string) (longest int) {
	for _, module := range modules {
		if len(module) > longest && strings.HasPrefix(importPath+"/", module+"/") {
			longest = len(module)
		}
	}
	return longest
}

// placeOf chooses where to ask for a package: where its module is, or else the first place that requires that. Asked
// for any other, the project's go command could want to change go.mod, and would then list nothing.
func (c *catalog) placeOf(importPath string) int {
	best, longest := len(c.Places)-1, 0
	if c.standard[importPath] {
		return 0
	}
	for i, at := range c.Places {
		if length := longestAbove(append(at.projectPaths(), at.Listed...), importPath); length > longest {
			best, longest = i, length
		}
	}
	for i, at := range c.Places {
		if length := longestAbove(at.Requires, importPath); length > longest {
			best, longest = i, length
		}
	}
	return best
}

func (c *catalog) list(at place, flags string, patterns []string) (packages []listedPackage, err error) {
	if len(patterns) == 0 {
		return nil, nil
	}
	args := append([]string{"list", "-e", "-json=ImportPath,Name,Export,Dir,GoFiles,CgoFiles,IgnoredGoFiles,Imports,DepOnly,Module,Error,DepsErrors"}, strings.Fields(flags)...)
	command := exec.Command(c.Go, append(append(args, "--"), patterns...)...)
	command.Dir, command.Env = at.Dir, append(os.Environ(), "PWD="+at.Dir)
	for name, value := range at.Env {
		command.Env = append(command.Env, name+"="+value)
	}
	var stderr bytes.Buffer
	command.Stderr = &stderr
	kept := filepath.Join(c.Listings, fmt.Sprintf("%x", sha256.Sum256([]byte(fmt.Sprint(command.Args, at.Dir, at.Env)))))
	var output []byte
	if c.Listings != "" {
		output, _ = os.ReadFile(kept)
	}
	if len(output) == 0 {
		output, err = command.Output()
		if c.Listings != "" && err == nil && stderr.Len() == 0 {
			_ = os.WriteFile(kept, output, 0o600)
		}
	}
	// Older releases set the exit status when a package does not compile, but still list them all.
	if err != nil && len(output) == 0 {
		return nil, errors.New(strings.TrimSpace(stderr.String()))
	}
	for decoder := json.NewDecoder(bytes.NewReader(output)); decoder.More(); {
		var p listedPackage
		if err := decoder.Decode(&p); err != nil {
			return nil, err
		}
		if p.Export == "" && p.Error == nil && len(p.DepsErrors) == 0 && stderr.Len() > 0 {
			p.Error = &listError{stderr.String()}
		}
		packages = append(packages, p)
	}
	return packages, nil
}

// modulePackage matches no pattern, flag, version query or folder.
var modulePackage = regexp.MustCompile(`^[a-zA-Z0-9][\w~-]*(\.[\w~-]+)*(/[\w~+-]+(\.[\w~+-]+)*)*$`)

// compile has Go build the export data of these packages, with one call for each place. The last place is docproof's
// own module, which stands in for one where the go command does not work.
func (c *catalog) compile(paths nameSet) error {
	wanted := make([][]string, len(c.Places))
	for _, path := range sortedKeys(paths) {
		_, isProjects := c.projectModuleOf(path)
		isOther := (isProjects || isThirdParty(path)) && modulePackage.MatchString(path) && !strings.HasSuffix(path, ".go")
		if c.standard[path] || c.libraries[path].Name != "" || isOther {
			wanted[c.placeOf(path)] = append(wanted[c.placeOf(path)], path)
		}
	}
	last := len(c.Places) - 1
	found, errs := make([][]listedPackage, last+1), make([]error, last+1)
	var group sync.WaitGroup
	for i := range c.Places[:last] {
		group.Add(1)
		go func(i int) {
			defer group.Done()
			found[i], errs[i] = c.list(c.Places[i], "-export -deps", wanted[i])
		}(i)
	}
	group.Wait()
	for i, err := range errs {
		for _, path := range wanted[i] {
			if err != nil && c.libraries[path].isProjects {
				found[i] = append(found[i], listedPackage{ImportPath: path, Error: &listError{err.Error()}})
			} else if err != nil {
				wanted[last] = append(wanted[last], path)
			}
		}
	}
	var err error
	if found[last], err = c.list(c.Places[last], "-export -deps", wanted[last]); err != nil {
		return fmt.Errorf("go list: %w", err)
	}
	c.adopt(found)
	return nil
}

// adopt loads in the order of the places. A later one may use another version of a package, and the first to load wins.
func (c *catalog) adopt(found [][]listedPackage) {
	c.listed = map[string]listedPackage{}
	for _, packages := range found {
		for _, p := range packages {
			if known, ok := c.listed[p.ImportPath]; !ok || known.DepOnly && !p.DepOnly {
				c.listed[p.ImportPath] = p
			}
		}
	}
	for _, packages := range found {
		for _, p := range packages {
			if !p.DepOnly && c.load(p.ImportPath) == nil && c.libraries[p.ImportPath].isProjects && !p.isExcluded() {
				c.broken = append(c.broken, p.ImportPath)
			}
		}
	}
}

// fingerprint changes whenever anything that was loaded does: Go names export data by its content.
func (c *catalog) fingerprint() string {
	hash := sha256.New()
	for _, path := range sortedKeys(c.listed) {
		if !c.standard[path] && isThirdParty(path) || c.libraries[path].Name != "" {
			fmt.Fprintln(hash, path, c.listed[path].Export)
		}
	}
	return fmt.Sprintf("%x", hash.Sum(nil))
}
