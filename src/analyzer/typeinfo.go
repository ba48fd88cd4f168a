package main

import (
	"go/token"
	"go/types"
	"strings"
)

// unalias works without types.Alias, which Go 1.19 lacks.
func unalias(t types.Type) types.Type {
	for {
		alias, ok := t.(interface{ Rhs() types.Type })
		if !ok {
			return t
		}
		t = alias.Rhs()
	}
}

func withoutPointer(t types.Type) types.Type {
	if pointer, ok := unalias(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	return unalias(t)
}

// namedOf gives the name of T or *T, or nil.
func namedOf(t types.Type) *types.TypeName {
	if named, ok := withoutPointer(t).(*types.Named); ok {
		return named.Obj()
	}
	return nil
}

// isSpecific says that a type has a name, and is no error and no empty interface.
func isSpecific(t types.Type) bool {
	methods, isInterface := t.Underlying().(*types.Interface)
	return namedOf(t) != nil && namedOf(t).Pkg() != nil && !(isInterface && methods.Empty())
}

func isLocal(object *types.TypeName) bool {
	return object != nil && object.Pkg() != nil && object.Pkg().Path() == localPath
}

var invalidType = types.Typ[types.Invalid].String()

// isInvalid says that some part of the type is unknown.
func isInvalid(t types.Type) bool { return strings.Contains(t.String(), invalidType) }

// byPackageName writes types as a block would.
func byPackageName(pkg *types.Package) string {
	if pkg.Path() == localPath {
		return ""
	}
	return pkg.Name()
}

func exported(pkg *types.Package, name string) types.Object {
	if !token.IsExported(name) {
		return nil
	}
	return pkg.Scope().Lookup(name)
}

func exportedNames(pkg *types.Package) []string {
	return filter(pkg.Scope().Names(), token.IsExported)
}

func countExported(pkg *types.Package, wanted nameSet) (count int) {
	for name := range wanted {
		if exported(pkg, name) != nil {
			count++
		}
	}
	return count
}

func memberOf(t types.Type, name string) types.Object {
	var from *types.Package
	if named := namedOf(t); isLocal(named) {
		from = named.Pkg()
	}
	member, _, _ := types.LookupFieldOrMethod(t, true, from, name)
	return member
}

// memberNames lists the fields and methods that a block can select.
func memberNames(t types.Type) []string {
	found := nameSet{}
	visitEmbedded(t, func(part types.Type) {
		if _, isInterface := part.Underlying().(*types.Interface); !isInterface {
			for _, field := range fieldsOf(part) {
				found[field.Name()] = true
			}
			part = types.NewPointer(part)
		}
		for i, methods := 0, types.NewMethodSet(part); i < methods.Len(); i++ {
			found[methods.At(i).Obj().Name()] = true
		}
	})
	return filter(sortedKeys(found), func(name string) bool { return token.IsExported(name) || isLocal(namedOf(t)) })
}

// typesWith lists the types of a package that have a field or method.
func typesWith(pkg *types.Package, member string) []string {
	return filter(exportedNames(pkg), func(name string) bool {
		_, isType := exported(pkg, name).(*types.TypeName)
		return isType && memberOf(exported(pkg, name).Type(), member) != nil
	})
}

// mostEmbedded bounds a walk through types that embed each other.
const mostEmbedded = 50

// visitEmbedded visits a type, without its pointer, and all that it embeds.
func visitEmbedded(t types.Type, visit func(types.Type)) {
	queue := []types.Type{withoutPointer(t)}
	for i := 0; i < len(queue) && i < mostEmbedded; i++ {
		visit(queue[i])
		for _, field := range fieldsOf(queue[i]) {
			if field.Embedded() {
				queue = append(queue, withoutPointer(field.Type()))
			}
		}
		if methods, ok := queue[i].Underlying().(*types.Interface); ok {
			for j := 0; j < methods.NumEmbeddeds(); j++ {
				queue = append(queue, unalias(methods.EmbeddedType(j)))
			}
		}
	}
}

func fieldsOf(t types.Type) (fields []*types.Var) {
	if structure, ok := t.Underlying().(*types.Struct); ok {
		for i := 0; i < structure.NumFields(); i++ {
			fields = append(fields, structure.Field(i))
		}
	}
	return fields
}

// describe gives a declaration as its package's documentation would.
func describe(object types.Object) string {
	return types.ObjectString(object, byPackageName)
}
