package main

import (
	"bytes"
	"go/ast"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
)

// A whole file imports a package and does not use it. One that shows only its imports is spared.
var _ = register("unused-import", func(p *pass) (found []finding) {
	if !p.isStrict() || !some(p.b.chunks, func(part *chunk) bool { return part.shape == asDeclaration }) {
		return nil
	}
	for _, line := range p.b.imports {
		name := p.nameOf(line)
		// A use that is misspelt is reported there.
		isMeant := some(p.undeclared, func(ident *ast.Ident) bool { return p.meantBy(ident.Name, p.b.usageOf(ident.Name)) == name })
		if p.load(line.path) != nil && name != "_" && name != "." && p.b.free[name] == nil && !isMeant {
			found = append(found, p.b.findingAt(line.spec.Pos(), strconv.Quote(line.path)+" imported and not used", "").mendedBy(p.removal(line)...))
		}
	}
	return found
})

var registersItself = regexp.MustCompile(`^(image/(gif|jpeg|png)|embed|expvar|net/http/pprof|time/tzdata)$`)

// removal gives nothing for a package that may be imported for its effect, or that an unknown name may be meant for.
func (p *pass) removal(line importLine) []edit {
	listed := p.listed[line.path]
	hasInit := !p.standard[line.path] && some(listed.GoFiles, func(name string) bool {
		text, _ := os.ReadFile(filepath.Join(listed.Dir, name))
		return bytes.Contains(text, []byte("\nfunc init()"))
	})
	if len(p.undeclared) > 0 || hasInit || registersItself.MatchString(line.path) {
		return nil
	}
	return p.b.removeImport(line)
}
