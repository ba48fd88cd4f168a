package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"
)

// What the source says of packages that Go cannot build here: which there are, and what names they have.

var neverBuilt = regexp.MustCompile(`(?m)^//(go:build| \+build) (ignore|OMIT)\s*$`)

// parseSource gives nil for what is no part of a package in any build.
func parseSource(dir, name string, mode parser.Mode) *ast.File {
	if !strings.HasSuffix(name, ".go") || isTestFile(name) || strings.ContainsAny(name[:1], "._") {
		return nil
	}
	text, err := os.ReadFile(filepath.Join(dir, name))
	if err != nil || neverBuilt.Match(text) {
		return nil
	}
	file, _ := parser.ParseFile(token.NewFileSet(), name, text, mode|parser.SkipObjectResolution)
	return file
}

// packagesBelow finds a module's packages even where the go command does not work, so that their use is noticed.
func packagesBelow(dir, importPath string) (found []listedPackage) {
	entries, _ := os.ReadDir(dir)
	own := listedPackage{ImportPath: importPath, Dir: dir, isProjects: true}
	for _, entry := range entries {
		name := entry.Name()
		if _, err := os.Stat(filepath.Join(dir, name, "go.mod")); entry.IsDir() && err != nil && !passedOver.MatchString(name) {
			found = append(found, packagesBelow(filepath.Join(dir, name), path.Join(importPath, name))...)
		} else if own.Name == "" || own.Name == "main" {
			if file := parseSource(dir, name, parser.PackageClauseOnly); file != nil && file.Name.Name != "" {
				own.Name = file.Name.Name
			}
		}
	}
	if own.Name != "" {
		found = append(found, own)
	}
	return found
}

// namesIn gives the file of each exported name. That of a field or method is "Type.Name".
func (c *catalog) namesIn(dir string, files []string) map[string]string {
	key := dir + " " + strings.Join(files, " ")
	if c.sourceNames[key] != nil {
		return c.sourceNames[key]
	}
	names := map[string]string{}
	for _, name := range files {
		b := &block{file: parseSource(dir, name, 0)}
		if b.file == nil {
			continue
		}
		for _, decl := range b.file.Decls {
			b.readDeclaration(decl)
		}
		for _, d := range filter(b.declarations, func(d *declaration) bool { return d.ident.IsExported() }) {
			names[d.name] = name
			if spec, ok := d.spec.(*ast.TypeSpec); ok && membersShown(spec.Type) != nil {
				for _, field := range membersShown(spec.Type).List {
					for _, ident := range field.Names {
						names[d.name+"."+ident.Name] = name
					}
				}
			}
		}
	}
	c.sourceNames[key] = names
	return names
}

// otherBuildsOf gives what a package declares for other platforms and tags.
func (c *catalog) otherBuildsOf(path string) map[string]string {
	return c.namesIn(c.listed[path].Dir, c.listed[path].IgnoredGoFiles)
}

func (c *catalog) otherBuildWith(owner types.Type, member string) (file string) {
	visitEmbedded(owner, func(part types.Type) {
		if named := namedOf(part); file == "" && named != nil && named.Pkg() != nil {
			file = c.otherBuildsOf(named.Pkg().Path())[named.Name()+"."+member]
		}
	})
	return file
}

// allNamesOf gives the exported names of a library's package, in any build.
func (c *catalog) allNamesOf(path string) map[string]string {
	dir := c.libraries[path].Dir
	entries, _ := os.ReadDir(dir)
	return c.namesIn(dir, mapped(entries, os.DirEntry.Name))
}

func lastPart(name string) string { return name[strings.LastIndexByte(name, '.')+1:] }

// declaredBy gives the last part of each of those names.
func (c *catalog) declaredBy(path string) nameSet {
	return setOf(mapped(sortedKeys(c.allNamesOf(path)), lastPart)...)
}
