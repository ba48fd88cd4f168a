package main

import "go/token"

// neededPackages lists all that the pages may mean, so that Go is asked for them at once.
func (s *site) neededPackages() nameSet {
	paths := mapped(s.Renames, func(r rename) string { return r.To.Package })
	paths = append(paths, s.apiPackages()...)
	if s.Explains {
		paths = append(paths, showImports...)
	}
	for _, p := range s.pages {
		paths = append(append(paths, p.importsOfWritten()...), p.packagesOfProse()...)
		for _, b := range p.parsed() {
			paths = append(paths, s.packagesOfBlock(b)...)
		}
		if p.ownPath != "" {
			paths = append(paths, p.ownPath)
		}
		if len(p.parsed())+len(p.Mentions) > 0 {
			paths = append(paths, filter(s.ownModules(), func(module string) bool {
				return s.libraries[module].Name != "" && s.libraries[module].Name != "main"
			})...)
		}
	}
	return setOf(paths...)
}

func (s *site) packagesOfBlock(b *block) (paths []string) {
	imported := nameSet{}
	for _, line := range b.imports {
		paths, imported[likelyName(line.path)] = append(paths, line.path, s.respeltPath(line.path)), true
	}
	for _, name := range filter(b.qualifiers(), func(name string) bool { return !imported[name] }) {
		for _, meant := range s.packageNamesLike(name) {
			paths = append(paths, s.byName[meant]...)
		}
	}
	for _, d := range b.declarations {
		if b.declaresInterface(d.name) {
			paths = append(paths, s.declaring(d.name)...)
		}
	}
	return paths
}

func (p *page) packagesOfProse() (paths []string) {
	for _, m := range p.Mentions {
		for _, c := range m.chains() {
			if token.IsExported(c.names.at(1).text) {
				paths = append(paths, p.packagesNamed(c.names[0].text)...)
			}
			if len(c.names) > 1 && token.IsExported(c.names[0].text) {
				paths = append(paths, p.declaring(c.names[0].text)...)
			}
			if m.Kind == "link" {
				paths = append(paths, filter(p.byName[c.names[0].text], func(path string) bool { return p.standard[path] })...)
			}
			if p.libraries[c.path].Name != "" || p.standard[c.path] {
				paths = append(paths, c.path)
			}
		}
	}
	return paths
}
