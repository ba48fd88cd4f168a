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
func (p *pass) program() *program {
	result := &program{}
	if p.b.packageName != "" {
		result.Files = p.withSiblings()
	} else {
		result.Files, result.IsWrapped = p.wrapped(), true
	}
	importsInternal := some(p.b.imports, func(line importLine) bool { return isInternal(line.path) && p.written[line.path] == nil })
	if result.Files == nil || importsInternal || !p.compiles(result.Files) {
		return nil
	}
	return result
}

func (p *pass) withSiblings() []sourceFile {
	blocks := []*block{p.b}
	add := func(d *declaration) bool {
		if d != nil && contains(blocks, d.block) {
			return true
		}
		if d == nil || !areSiblings(p.b, d.block) || len(blocks) > mostSiblings || p.isRewritten(d) {
			return false
		}
		blocks = append(blocks, d.block)
		return true
	}
	isDeclared := func(name string) bool { return some(blocks, func(b *block) bool { return b.declares(name) }) }
	for i := 0; i < len(blocks); i++ {
		needed := sortedKeys(blocks[i].free)
		for _, d := range blocks[i].declarations {
			for _, method := range p.methods[d.name] {
				if member := method[len(d.name)+1:]; some(blocks, func(b *block) bool { return b.mentions[member] > 0 }) {
					needed = append(needed, method)
				}
			}
		}
		for _, name := range needed {
			if !isDeclared(name) {
				add(p.visible(name, p.b))
			}
		}
		isProgram := p.b.packageName == "main" && !isTestFile(p.b.fileName())
		if i == len(blocks)-1 && isProgram && !isDeclared("main") && (p.b.Name == "" || !add(p.visible("main", p.b))) {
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
func (p *pass) isRewritten(d *declaration) bool {
	all := p.declarations[d.name]
	return isTestFile(p.b.fileName()) && all[len(all)-1] != d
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
func (p *pass) compiles(files []sourceFile) bool {
	var parsed []*ast.File
	for _, file := range files {
		tree, err := parser.ParseFile(p.fset, file.Name, file.Text, parser.SkipObjectResolution)
		if err != nil {
			return false
		}
		parsed = append(parsed, tree)
	}
	config := types.Config{Importer: p.page, GoVersion: p.goVersion}
	_, err := config.Check(localPath, p.fset, parsed, nil)
	return err == nil
}
