package main

import (
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"strings"
	"unicode/utf8"
)

// withoutGuesses checks the block again without the meanings that the page does not bear out.
func (p *pass) withoutGuesses() *pass {
	guesses := filter(sortedKeys(p.meanings), func(name string) bool {
		m, u, counts := p.meanings[name], p.b.free[name], p.page.variables[name]
		switch {
		case m.origin == aVariable:
			return m.isWeak || counts == nil || counts.total != counts.latest.count || counts.latest.key != m.guess.key
		case m.origin == aPackage && u != nil && p.importedNear(name, p.b.index) != m.pkg.Path():
			return m.isWeak || !p.isRoot(m.pkg) && p.hasRival(name, u)
		}
		return m.isWeak || m.origin == aHelper
	})
	if len(guesses) == 0 {
		return p
	}
	return p.newScope(p.b, attempt{append(p.namesOf(aWithheldName), guesses...), p.prefersRival}).check()
}

// hasRival passes over a later major version, which a page would import.
func (s *scope) hasRival(name string, u *usage) bool {
	rival := s.rivalOf(name, u)
	return rival != nil && !strings.HasPrefix(rival.Path(), s.meanings[name].pkg.Path()+"/v")
}

// nameUses lists the block's exported names of real packages, and its variables.
func (p *pass) nameUses() (uses []nameUse) {
	owners := map[*ast.Ident]types.Type{}
	ast.Inspect(p.b.file, func(node ast.Node) bool {
		if selector, ok := node.(*ast.SelectorExpr); ok {
			owners[selector.Sel] = p.typeOf(selector.X)
		}
		ident, ok := node.(*ast.Ident)
		if !ok || ident.Name == "_" {
			return true
		}
		offset, isQuoted := p.b.source.origin(int(ident.Pos()) - p.b.base)
		if key := p.keyOf(p.info.ObjectOf(ident), owners[ident]); key != "" && isQuoted && p.b.slip == nil {
			uses = append(uses, nameUse{position: p.b.locate(offset), Length: utf8.RuneCountInString(ident.Name), Key: key})
		}
		return true
	})
	return uses
}

// keyOf notes what there is to say of an object, and gives the key to that. `owner` is what it was selected from.
func (s *site) keyOf(object types.Object, owner types.Type) string {
	if object == nil || object.Pkg() == nil {
		return ""
	}
	if object.Pkg().Path() == localPath {
		return s.keyOfVariable(object)
	}
	pkg, name := object.Pkg(), s.apiNameOf(object)
	// A member of an unexported type is documented under each type that embeds it.
	if named := namedOf(owner); named != nil && named.Exported() && named.Pkg() == pkg && !s.isDeclaredBy(name, object) {
		name = named.Name() + "." + object.Name()
	}
	if name == "" || !object.Exported() || s.listed[pkg.Path()].Export == "" || isInternal(pkg.Path()) {
		return ""
	}
	if top, member, isMember := strings.Cut(name, "."); isMember {
		// Not the instance of a generic one.
		object = memberOf(exported(pkg, top).Type(), member)
	}
	key := pkg.Path() + "#" + name
	if _, isKnown := s.docs[key]; !isKnown {
		s.docs[key] = s.docOf(pkg, name, object)
	}
	return key
}

var privateType = regexp.MustCompile(`‹unexported›|[‹/]internal[/#]`)

func (s *site) keyOfVariable(object types.Object) string {
	v, ok := object.(*types.Var)
	if !ok || v.IsField() || v.Type() == nil || isInvalid(v.Type()) || strings.Contains(v.Type().String(), hole) {
		return ""
	}
	if privateType.MatchString(shapeOf(v.Type())) && !strings.Contains(v.Type().String(), localPath) {
		return ""
	}
	key := "var " + v.Name() + " " + withoutFields(v.Type(), byPackageName)
	s.docs[key] = nameDoc{Signature: key}
	return key
}

// declaredAt is equal for an object and its instances.
type declaredAt struct {
	pos  token.Pos
	name string
}

// apiNameOf gives Name or Type.Member, or "" for what no exported name leads to. The type that declares a member comes first.
func (c *catalog) apiNameOf(object types.Object) string {
	pkg := object.Pkg()
	if c.apiNames[pkg] == nil {
		names := map[declaredAt]string{}
		visitAPI(pkg, func(name string, each types.Object) {
			if at := (declaredAt{each.Pos(), each.Name()}); names[at] == "" || !c.isDeclaredBy(names[at], each) && c.isDeclaredBy(name, each) {
				names[at] = name
			}
		})
		c.apiNames[pkg] = names
	}
	return c.apiNames[pkg][declaredAt{object.Pos(), object.Name()}]
}

// isDeclaredBy says that a name is not one that reaches a member through an alias or an embedded type.
func (c *catalog) isDeclaredBy(name string, object types.Object) bool {
	top, member, isMember := strings.Cut(name, ".")
	if !isMember || object.Pkg() == nil {
		return name != ""
	}
	owner, ok := exported(object.Pkg(), top).(*types.TypeName)
	if !ok || owner.IsAlias() {
		return false
	}
	if methods, isInterface := owner.Type().Underlying().(*types.Interface); isInterface {
		for i := 0; i < methods.NumExplicitMethods(); i++ {
			if methods.ExplicitMethod(i).Name() == member {
				return true
			}
		}
		return false
	}
	_, path, _ := types.LookupFieldOrMethod(owner.Type(), true, nil, member)
	return len(path) == 1
}

// nameUsesIn explains inline code that can only mean one name of the libraries.
func (p *page) nameUsesIn(m mention, index int) (uses []nameUse) {
	for _, c := range m.chains() {
		first, all := c.names[0].text, p.lookUps(c)
		if len(c.names) == 1 && c.isAll && token.IsExported(first) && strings.ToUpper(first) != first && !p.isMemberSomewhere(first) {
			if paths := p.declaring(first); len(paths) == 1 && p.load(paths[0]) != nil {
				all = []lookup{p.follow(p.load(paths[0]), c.names)}
			}
		}
		all = filter(all, func(l lookup) bool { return l.found != nil && l.missing == nil })
		if len(all) != 1 || !p.isLibrary(all[0].pkg) || p.declarations[first] != nil && p.quoted[first] == nil {
			continue
		}
		name := filter(c.names, func(l lexeme) bool { return l.text == all[0].found.Name() })[0]
		if key := p.keyOf(all[0].found, nil); key != "" {
			uses = append(uses, nameUse{positionIn(m.Text, name.start), utf8.RuneCountInString(name.text), key, index})
		}
	}
	return uses
}
