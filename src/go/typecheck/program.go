package main

import (
	"go/ast"
	"go/parser"
	"go/types"
	"path"
	"strconv"
	"strings"
)

// mostSiblings bounds the files that one block is compiled with.
const mostSiblings = 20

// program gives files that Go can compile, if the block is or yields such.
func (c *check) program() *program {
	result := &program{}
	if c.b.packageName != "" {
		result.Files = c.withSiblings()
	} else {
		result.Files, result.IsWrapped = c.wrapped(), true
	}
	if result.Files == nil || !c.compiles(result.Files) {
		return nil
	}
	return result
}

func (c *check) withSiblings() []sourceFile {
	blocks := []*block{c.b}
	add := func(d *declaration) bool {
		if d != nil && contains(blocks, d.block) {
			return true
		}
		if d == nil || !areSiblings(c.b, d.block) || len(blocks) > mostSiblings || c.isRewritten(d) {
			return false
		}
		blocks = append(blocks, d.block)
		return true
	}
	isDeclared := func(name string) bool { return some(blocks, func(b *block) bool { return b.declares(name) }) }
	for i := 0; i < len(blocks); i++ {
		needed := sortedKeys(blocks[i].free)
		for _, d := range blocks[i].declarations {
			for _, method := range c.methods[d.name] {
				if member := method[len(d.name)+1:]; some(blocks, func(b *block) bool { return b.mentions[member] > 0 }) {
					needed = append(needed, method)
				}
			}
		}
		for _, name := range needed {
			if !isDeclared(name) {
				add(c.visible(name, c.b))
			}
		}
		isProgram := c.b.packageName == "main" && !isTestFile(c.b.fileName())
		if i == len(blocks)-1 && isProgram && !isDeclared("main") && (c.b.Name == "" || !add(c.visible("main", c.b))) {
			return nil
		}
	}
	var files []sourceFile
	taken := nameSet{}
	for _, b := range blocks {
		name := b.fileName()
		if taken[name] {
			name = "block" + strconv.Itoa(b.index+1) + "_" + name
		}
		taken[name] = true
		files = append(files, sourceFile{name, b.Text + "\n", b.index})
	}
	return files
}

// isRewritten says that the page goes on to change a declaration. A test may then be meant to fail with this one.
func (c *check) isRewritten(d *declaration) bool {
	all := c.declarations[d.name]
	return isTestFile(c.b.fileName()) && all[len(all)-1] != d
}

// areSiblings refuses another version of the same file, and a file in another folder.
func areSiblings(a, b *block) bool {
	areNamed := a.Name != "" && b.Name != ""
	return a.packageName == b.packageName && (!areNamed || a.Name != b.Name && path.Dir(a.Name) == path.Dir(b.Name))
}

func (b *block) fileName() string {
	switch {
	case strings.HasSuffix(b.Name, ".go"):
		return path.Base(b.Name)
	case some(b.declarations, isTestFunction) && !b.declares("main"):
		return "main_test.go"
	}
	return "main.go"
}

func isTestFile(name string) bool { return strings.HasSuffix(name, "_test.go") }

// compiles holds the very files to all of Go's rules, so that nothing lenient leaks into a program.
func (c *check) compiles(files []sourceFile) bool {
	var parsed []*ast.File
	for _, file := range files {
		tree, err := parser.ParseFile(c.fset, file.Name, file.Text, parser.SkipObjectResolution)
		if err != nil {
			return false
		}
		parsed = append(parsed, tree)
	}
	config := types.Config{Importer: c.page, GoVersion: c.goVersion}
	_, err := config.Check(localPath, c.fset, parsed, nil)
	return err == nil
}
