package main

import (
	"go/ast"
	"go/parser"
	"go/types"
	"strconv"
)

// A page is its blocks, and what they give each other.
type page struct {
	*site
	pageInput
	blocks []*block

	// For doc comments: the package that they are in.
	ownPath string
	own     *types.Package

	written      map[string][]*ast.File
	checked      map[string]*types.Package // the written packages, once they are needed
	declarations map[string][]*declaration // by name, in page order
	methods      map[string][]string       // by receiver, the names of declarations
	imports      map[string][]pageImport   // by name, in page order
	members      map[string]nameSet        // all that the page selects from each free name
	used         []*types.Package          // the packages that it imports or names
	namedFiles   map[string]int            // by folder

	// These grow as the blocks are checked.
	variables map[string]*typeCounts
	quoted    map[string]types.Object // the real things behind declarations shown for reference
}

type pageImport struct {
	path  string
	index int
}

func readPage(s *site, input pageInput) *page {
	p := &page{
		site: s, pageInput: input, written: map[string][]*ast.File{}, checked: map[string]*types.Package{},
		declarations: map[string][]*declaration{}, methods: map[string][]string{}, imports: map[string][]pageImport{},
		members: map[string]nameSet{}, variables: map[string]*typeCounts{}, quoted: map[string]types.Object{},
		namedFiles: map[string]int{}, ownPath: s.packageIn(input.Folder),
	}
	section := 0
	for i, f := range input.Fragments {
		if f.StartsSection {
			section++
		}
		b := readBlock(s.fset, f)
		b.index, b.section = i, section
		p.blocks = append(p.blocks, b)
	}
	for _, pkg := range input.Packages {
		for _, file := range pkg.Files {
			if parsed, _ := parser.ParseFile(s.fset, file.Name, file.Text, 0); parsed != nil && parsed.Name.Name != "" && !isTestFile(file.Name) {
				p.written[pkg.ImportPath] = append(p.written[pkg.ImportPath], parsed)
			}
		}
	}
	return p
}

func (p *page) parsed() []*block {
	return filter(p.blocks, func(b *block) bool { return b.file != nil })
}

func (p *page) importsOfWritten() (paths []string) {
	for _, files := range p.written {
		for _, file := range files {
			for _, spec := range file.Imports {
				path, _ := strconv.Unquote(spec.Path.Value)
				paths = append(paths, path)
			}
		}
	}
	return paths
}

// Import makes a page the importer of its blocks.
func (p *page) Import(path string) (*types.Package, error) {
	if pkg := p.load(path); pkg != nil {
		return pkg, nil
	}
	return nil, errNotProvided
}

func (p *page) load(path string) *types.Package {
	files := p.written[path]
	switch {
	case files != nil:
	case contains(p.listed[p.ownPath].Imports, path):
		return p.loadDependency(path)
	case p.respeltPath(path) != "":
		// The path is reported, and the rest of the block is held to the code at hand.
		return p.catalog.load(p.respeltPath(path))
	default:
		return p.catalog.load(path)
	}
	if _, isStarted := p.checked[path]; !isStarted {
		p.checked[path] = nil // An import cycle ends here.
		config := types.Config{Importer: p, Error: func(error) {}, IgnoreFuncBodies: true, FakeImportC: true}
		guarded(func() { p.checked[path], _ = config.Check(path, p.fset, files, nil) })
	}
	return p.checked[path]
}

func (p *page) nameOf(line importLine) string {
	if line.alias != "" {
		return line.alias
	}
	if pkg := p.load(line.path); pkg != nil {
		return pkg.Name()
	}
	return likelyName(line.path)
}

// survey indexes what the blocks declare, import and name.
func (p *page) survey() {
	p.surveyOwnPackage()
	for _, b := range p.parsed() {
		if b.Name != "" {
			p.namedFiles[b.folder()]++
		}
		for name, u := range b.free {
			p.freeIn[name]++
			if p.members[name] == nil {
				p.members[name] = nameSet{}
			}
			for member := range u.members {
				p.members[name][member] = true
			}
		}
		for _, d := range b.declarations {
			if b.MustNotCompile {
				break
			}
			if d.receiver != "" && p.declarations[d.name] == nil {
				p.methods[d.receiver] = append(p.methods[d.receiver], d.name)
			}
			p.declarations[d.name] = append(p.declarations[d.name], d)
		}
		for _, line := range b.imports {
			if name := p.nameOf(line); !b.isOldAt(b.offsetOf(line.spec.Pos())) {
				p.imports[name] = append(p.imports[name], pageImport{line.path, b.index})
				p.imported[name] = appendNew(p.imported[name], line.path)
				p.use(p.load(line.path))
			}
		}
	}
	for _, name := range sortedKeys(p.members) {
		for _, path := range p.byName[name] {
			if pkg := p.load(path); pkg != nil && countExported(pkg, p.members[name]) > 0 {
				p.use(pkg)
			}
		}
	}
	for _, module := range p.ownModules() {
		p.use(p.load(module))
	}
}

func (p *page) use(pkg *types.Package) {
	if pkg != nil {
		p.used = appendNew(p.used, pkg)
	}
	if p.isLibrary(pkg) {
		p.mentioned = appendNew(p.mentioned, pkg)
	}
}
