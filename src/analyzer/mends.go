package main

import (
	"go/ast"
	"go/types"
	"strings"
)

// A mend is offered only after a trial, in which the edited block is checked again.

// renameOf gives what git shows that a name has become.
func (c *catalog) renameOf(subject *apiName) (to apiName, ok bool) {
	for _, r := range c.Renames {
		if subject != nil && r.From == *subject {
			return r.To, true
		}
	}
	return to, false
}

// nameOfObject gives nil for what is no library's.
func (c *catalog) nameOfObject(object types.Object) *apiName {
	if !c.isLibrary(object.Pkg()) {
		return nil
	}
	name := &apiName{Package: object.Pkg().Path(), Name: object.Name()}
	if signature, ok := object.Type().(*types.Signature); ok && signature.Recv() != nil && namedOf(signature.Recv().Type()) != nil {
		name.Owner = namedOf(signature.Recv().Type()).Name()
	}
	return name
}

// withSpelling gives a finding about a missing name its hint and its mend: what the name has become, or else the
// nearest candidate that fits where it stands. The qualifier is that of a package, or nil.
func (p *pass) withSpelling(f finding, ident, qualifier *ast.Ident, candidates []string) finding {
	if to, ok := p.renameOf(f.subject); ok {
		edits := p.b.respell(to.Name, ident)
		if qualifier != nil && to.Package != f.subject.Package {
			edits = append(edits, p.requalify(qualifier, to.Package)...)
		}
		if p.fitsAfter(ident, edits) {
			return f.mendedBy(edits...)
		}
	}
	fitting := filter(nearestFirst(ident.Name, candidates), func(name string) bool { return p.fitsAfter(ident, p.b.respell(name, ident)) })
	if len(fitting) == 0 {
		return f
	}
	if f.hint = didYouMean(fitting[0]); qualifier != nil {
		f.hint = didYouMean(qualifier.Name + "." + fitting[0])
	}
	if meant := onlySlipOf(ident.Name, fitting); meant != "" && meant == fitting[0] {
		f.mend = p.b.respell(meant, ident)
	}
	return f
}

// requalify has one use of a package name another package, with its import if the block imports the first.
func (p *pass) requalify(qualifier *ast.Ident, path string) []edit {
	pkg := p.load(path)
	if pkg == nil {
		return nil
	}
	for _, line := range p.b.imports {
		if line.path == path {
			return p.b.respell(p.nameOf(line), qualifier)
		}
	}
	edits := p.b.respell(pkg.Name(), qualifier)
	for _, line := range p.b.imports {
		if p.nameOf(line) == qualifier.Name && line.alias == "" && len(p.b.usesOf(qualifier.Name)) == 1 {
			return append(edits, p.b.repath(line, path))
		} else if p.nameOf(line) == qualifier.Name {
			return append(edits, p.b.addImport(path))
		}
	}
	return edits
}

// fitsAfter says that after some edits a name resolves, and its statement has no type error that it lacked before.
// Names that are missing further on are findings of their own.
func (p *pass) fitsAfter(ident *ast.Ident, edits []edit) bool {
	other, offset := p.after(edits...), p.b.offsetOf(ident.Pos())
	if other == nil {
		return false
	}
	moved := offset
	for _, e := range filter(edits, func(e edit) bool { return e.at < offset }) {
		moved += len(e.text) - e.length
	}
	isThere := func(d diagnostic) bool { return other.b.offsetOf(d.Pos) == moved }
	isUnknown := some(other.undeclared, func(name *ast.Ident) bool { return other.b.offsetOf(name.Pos()) == moved })
	return !isUnknown && !some(other.missingNames, isThere) && !some(other.missingMembers, isThere) &&
		other.typeErrorsAround(moved) <= p.typeErrorsAround(offset)
}

func (p *pass) typeErrorsAround(offset int) int {
	var statement span
	ast.Inspect(p.b.file, func(node ast.Node) bool {
		switch node.(type) {
		case *ast.BlockStmt:
		case ast.Stmt, ast.Spec:
			if p.b.spanOf(node).holds(offset) {
				statement = p.b.spanOf(node)
			}
		}
		return true
	})
	return len(filter(p.typeErrors(), func(f finding) bool { return statement.holds(f.offset) }))
}

// ifTaken gives a finding some edits as its mend, if they bring in nothing wrong.
func (p *pass) ifTaken(f finding, edits ...edit) finding {
	if p.takes(edits...) {
		f.mend = edits
	}
	return f
}

// withName is withSpelling for where there is nothing to try: in prose, and in a declaration that is shown for reference.
func (c *catalog) withName(f finding, subject *apiName, candidates []string) finding {
	meant := onlySlipOf(subject.Name, candidates)
	if to, ok := c.renameOf(subject); ok {
		meant = to.Name
	}
	if contains(candidates, meant) {
		f.mend = []edit{{f.offset, len(subject.Name), meant}}
	}
	if subject.Package == "" || c.libraries[subject.Package].Name != "" {
		f.subject = subject
	}
	return f
}

// retype writes the real type over a shown one, with or without the package's own qualifier and `func`, as that has them.
func (s *scope) retype(shown span, real types.Type, home *types.Package) []edit {
	written := s.b.Text[shown.start:shown.end]
	text := types.TypeString(real, func(pkg *types.Package) string {
		if pkg == home && !strings.Contains(written, home.Name()+".") {
			return ""
		}
		return pkg.Name()
	})
	if !strings.HasPrefix(written, "func") && strings.ContainsAny(written[:1], "([") && strings.HasPrefix(text, "func") {
		text = strings.TrimPrefix(text, "func")
	}
	if strings.Contains(written, "//") {
		return nil
	}
	return []edit{{shown.start, len(written), text}}
}
