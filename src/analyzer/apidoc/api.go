package apidoc

import (
	"fmt"
	"go/types"
	"strings"

	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/load"
	"docproof.invalid/analyzer/typeutil"
)

// An Entry is one name of a package's API. The type ApiEntry in src/go/type-checker.ts describes the fields.
type Entry struct {
	Doc
	PackageName string `json:"packageName"`
	Shape       string `json:"shape"`
	AliasOf     string `json:"aliasOf,omitempty"`
}

// API lists the exported names of some packages. It also returns those of the packages that do not load.
func (x *Index) API(paths []string) (entries []Entry, unloaded []load.AbsentPackage) {
	for _, path := range paths {
		pkg := x.packages.Load(path)
		if pkg == nil {
			unloaded = append(unloaded, x.packages.WhyAbsent(path))
			continue
		}
		visitAPI(pkg, func(name string, object types.Object) {
			entry := Entry{Doc: x.docOf(pkg, name, object), PackageName: pkg.Name(), Shape: shapeOfName(pkg, name, object)}
			entry.Summary = ""
			if named, ok := object.(*types.TypeName); ok && named.IsAlias() {
				entry.AliasOf = shapeOf(named.Type())
			}
			entries = append(entries, entry)
		})
	}
	return entries, unloaded
}

// visitAPI visits each exported name of a package, and each field and method that can be selected from its types.
func visitAPI(pkg *types.Package, visit func(name string, object types.Object)) {
	for _, name := range typeutil.ExportedNames(pkg) {
		object := typeutil.Exported(pkg, name)
		visit(name, object)
		if _, isType := object.(*types.TypeName); !isType {
			continue
		}
		for _, member := range typeutil.MemberNames(object.Type()) {
			if found := typeutil.MemberOf(object.Type(), member); found != nil {
				visit(name+"."+member, found)
			}
		}
	}
}

// shapeOfName returns a string that is equal for two declarations between which x/exp/apidiff sees no change.
func shapeOfName(pkg *types.Package, name string, object types.Object) string {
	switch object := object.(type) {
	case *types.Const:
		return "const " + shapeOf(object.Type()) + " " + object.Val().ExactString()
	case *types.Func:
		if owner, member, isMethod := strings.Cut(name, "."); isMethod {
			return "method " + pointerMark(typeutil.Exported(pkg, owner).Type(), member) + shapeOf(object.Type())
		}
		return shapeOf(object.Type())
	case *types.TypeName:
		shape := kindWithMembers(object.Type())
		switch underlying := object.Type().Underlying().(type) {
		case *types.Struct:
			if types.Comparable(underlying) {
				shape += " comparable"
			}
		case *types.Interface:
			for i := 0; i < underlying.NumMethods(); i++ {
				if !underlying.Method(i).Exported() {
					shape = "interface sealed"
				}
			}
		}
		if shape == "" {
			shape = shapeOf(object.Type().Underlying())
		}
		if named, ok := typeutil.Unalias(object.Type()).(*types.Named); ok {
			shape += shapeOfParameters(named.TypeParams())
		}
		return "type " + shape
	}
	return "var " + shapeOf(object.Type())
}

// shapeOf prints a type without parameter names and aliases, which callers do not depend on. A named type is put in
// ‹›.
func shapeOf(t types.Type) string {
	list := func(length int, item func(int) string) string {
		var items []string
		for i := 0; i < length; i++ {
			items = append(items, item(i))
		}
		return "(" + strings.Join(items, ",") + ")"
	}
	switch t := typeutil.Unalias(t).(type) {
	case *types.Basic:
		return types.Typ[t.Kind()].Name()
	case *types.Named:
		name := t.Obj().Name()
		if t.Obj().Pkg() != nil && !t.Obj().Exported() {
			name = "unexported"
		} else if t.Obj().Pkg() != nil {
			name = t.Obj().Pkg().Path() + "#" + name
		}
		if t.TypeArgs().Len() == 0 {
			return "‹" + name + "›"
		}
		return "‹" + name + "›" + list(t.TypeArgs().Len(), func(i int) string { return shapeOf(t.TypeArgs().At(i)) })
	case *types.TypeParam:
		return fmt.Sprint("$", t.Index())
	case *types.Pointer:
		return "*" + shapeOf(t.Elem())
	case *types.Slice:
		return "[]" + shapeOf(t.Elem())
	case *types.Array:
		return fmt.Sprint("[", t.Len(), "]", shapeOf(t.Elem()))
	case *types.Map:
		return "map[" + shapeOf(t.Key()) + "]" + shapeOf(t.Elem())
	case *types.Chan:
		return fmt.Sprint("chan", t.Dir(), " ", shapeOf(t.Elem()))
	case *types.Tuple:
		return list(t.Len(), func(i int) string { return shapeOf(t.At(i).Type()) })
	case *types.Signature:
		return fmt.Sprint("func", shapeOfParameters(t.TypeParams()), shapeOf(t.Params()), t.Variadic(), shapeOf(t.Results()))
	case *types.Struct:
		return "struct" + list(t.NumFields(), func(i int) string { return t.Field(i).Name() + " " + shapeOf(t.Field(i).Type()) })
	case *types.Union:
		terms := lists.Set{}
		for i := 0; i < t.Len(); i++ {
			terms[fmt.Sprint(t.Term(i).Tilde(), shapeOf(t.Term(i).Type()))] = true
		}
		return fmt.Sprint(lists.SortedKeys(terms))
	case *types.Interface:
		shape := "interface" + list(t.NumMethods(), func(i int) string { return t.Method(i).Name() + shapeOf(t.Method(i).Type()) })
		if t.IsMethodSet() {
			return shape
		}
		return shape + list(t.NumEmbeddeds(), func(i int) string { return shapeOf(t.EmbeddedType(i)) })
	}
	return t.String()
}

func shapeOfParameters(parameters *types.TypeParamList) (shape string) {
	for i := 0; i < parameters.Len(); i++ {
		shape += "[" + shapeOf(parameters.At(i).Constraint().Underlying()) + "]"
	}
	return shape
}
