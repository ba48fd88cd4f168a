package apidoc

import (
	"bytes"
	"go/constant"
	"go/types"
	"strings"

	"docproof.invalid/analyzer/typeutil"
)

// signatureOf returns a declaration as documentation shows it. It leaves out the members of a struct or interface,
// which have signatures of their own.
func signatureOf(pkg *types.Package, name string, object types.Object) string {
	qualifier := func(other *types.Package) string {
		if other == pkg {
			return ""
		}
		return other.Name()
	}
	spell := func(t types.Type) string { return withoutFields(t, qualifier) }
	owner, member, isMember := strings.Cut(name, ".")
	switch object := object.(type) {
	case *types.Func:
		var text bytes.Buffer
		types.WriteSignature(&text, object.Type().(*types.Signature), qualifier)
		if !isMember {
			return "func " + name + text.String()
		}
		receiver := typeutil.Exported(pkg, owner).Type()
		return "func (" + pointerMark(receiver, member) + owner + typeParametersOf(receiver) + ") " + member + text.String()
	case *types.Const:
		value := object.Val().String()
		if object.Val().Kind() == constant.Int {
			value = object.Val().ExactString()
		}
		if basic, ok := object.Type().(*types.Basic); ok && basic.Info()&types.IsUntyped != 0 {
			return "const " + name + " = " + value
		}
		return "const " + name + " " + spell(object.Type()) + " = " + value
	case *types.TypeName:
		if object.IsAlias() {
			return "type " + name + " = " + spell(typeutil.Unalias(object.Type()))
		}
		if kind := kindWithMembers(object.Type()); kind != "" {
			return "type " + spell(object.Type()) + " " + kind
		}
		return "type " + spell(object.Type()) + " " + spell(object.Type().Underlying())
	}
	if isMember {
		return "field " + name + " " + spell(object.Type())
	}
	return "var " + name + " " + spell(object.Type())
}

// withoutFields prints a type without the fields of an anonymous struct, which may be unexported.
func withoutFields(t types.Type, qualifier types.Qualifier) string {
	text := types.TypeString(t, qualifier)
	switch t := t.(type) {
	case *types.Struct:
		if t.NumFields() > 0 {
			return "struct{…}"
		}
	case interface{ Elem() types.Type }:
		return strings.Replace(text, types.TypeString(t.Elem(), qualifier), withoutFields(t.Elem(), qualifier), 1)
	}
	return text
}

func typeParametersOf(t types.Type) string {
	named, ok := t.(*types.Named)
	if !ok || named.TypeParams().Len() == 0 {
		return ""
	}
	var names []string
	for i := 0; i < named.TypeParams().Len(); i++ {
		names = append(names, named.TypeParams().At(i).Obj().Name())
	}
	return "[" + strings.Join(names, ", ") + "]"
}

// pointerMark returns "*" for a method that only the pointer type has.
func pointerMark(t types.Type, method string) string {
	if found, _, _ := types.LookupFieldOrMethod(t, false, nil, method); found == nil {
		return "*"
	}
	return ""
}

// kindWithMembers returns "struct" or "interface" for a type whose members are listed separately, and otherwise "".
func kindWithMembers(t types.Type) string {
	switch underlying := t.Underlying().(type) {
	case *types.Struct:
		return "struct"
	case *types.Interface:
		if underlying.IsMethodSet() {
			return "interface"
		}
	}
	return ""
}
