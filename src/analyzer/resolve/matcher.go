package resolve

import (
	"go/ast"
	"go/types"

	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/typeutil"
)

// matcher compares a type as a page writes it with a real one. Pages drop or add qualifiers, rename parameters and
// leave parts out, so the page's text cannot simply be type-checked in the real package.
type matcher struct {
	*Scope
	within         *types.Package
	typeParameters lists.Set
}

func (s *Scope) matcherFor(pkg *types.Package, typeParameters *ast.FieldList) matcher {
	m := matcher{s, pkg, lists.Set{}}
	if typeParameters != nil {
		for _, field := range typeParameters.List {
			for _, ident := range field.Names {
				m.typeParameters[ident.Name] = true
			}
		}
	}
	return m
}

func (m matcher) matches(shown ast.Expr, real types.Type) bool {
	switch shown := shown.(type) {
	case *ast.ParenExpr:
		return m.matches(shown.X, real)
	case *ast.Ident:
		return m.nameMatches("", shown.Name, real)
	case *ast.SelectorExpr:
		return m.nameMatches(types.ExprString(shown.X), shown.Sel.Name, real)
	case *ast.IndexExpr:
		return m.matches(shown.X, real)
	case *ast.IndexListExpr:
		return m.matches(shown.X, real)
	case *ast.StarExpr:
		pointer, ok := typeutil.Unalias(real).(*types.Pointer)
		return ok && m.matches(shown.X, pointer.Elem())
	}
	// The page may spell out a named function or map type, so the underlying type is compared.
	switch real := real.Underlying().(type) {
	case *types.Slice:
		if dots, ok := shown.(*ast.Ellipsis); ok {
			return m.matches(dots.Elt, real.Elem())
		}
		slice, ok := shown.(*ast.ArrayType)
		return ok && slice.Len == nil && m.matches(slice.Elt, real.Elem())
	case *types.Array:
		array, ok := shown.(*ast.ArrayType)
		return ok && array.Len != nil && m.matches(array.Elt, real.Elem())
	case *types.Map:
		table, ok := shown.(*ast.MapType)
		return ok && m.matches(table.Key, real.Key()) && m.matches(table.Value, real.Elem())
	case *types.Chan:
		channel, ok := shown.(*ast.ChanType)
		return ok && m.matches(channel.Value, real.Elem())
	case *types.Signature:
		function, ok := shown.(*ast.FuncType)
		return ok && m.signatureMatches(function, real)
	case *types.Struct:
		_, ok := shown.(*ast.StructType)
		return ok
	case *types.Interface:
		_, ok := shown.(*ast.InterfaceType)
		return ok || len(m.typeParameters) > 0 && !real.IsMethodSet()
	}
	return false
}

func (m matcher) nameMatches(qualifier, name string, real types.Type) bool {
	if named, ok := real.(interface{ Obj() *types.TypeName }); fragment.IsSynthetic(name) || ok && named.Obj().Name() == name {
		return true
	}
	if named, ok := typeutil.Unalias(real).(*types.Named); ok && named.Obj().Name() == name {
		return true
	}
	if _, isParameter := real.(*types.TypeParam); isParameter {
		return qualifier == "" && (m.typeParameters[name] || m.lookUp("", name) == nil)
	}
	object := m.lookUp(qualifier, name)
	if object == nil {
		// An unknown name may be an alias in a package that is not loaded.
		return qualifier != "" && m.Page.bestPackage(qualifier, lists.SetOf(name), "") == nil
	}
	_, isFunction := real.Underlying().(*types.Signature)
	return types.Identical(object.Type(), real) || isFunction && types.AssignableTo(object.Type(), real)
}

func (m matcher) lookUp(qualifier, name string) types.Object {
	if qualifier != "" {
		if pkg := m.Page.bestPackage(qualifier, lists.SetOf(name), m.Page.ImportedNear(qualifier, m.Block.Index)); pkg != nil {
			return typeutil.Exported(pkg, name)
		}
		return nil
	}
	for _, pkg := range append([]*types.Package{m.within}, lists.Filter(m.Page.Used, m.Packages.IsRoot)...) {
		if object := typeutil.Exported(pkg, name); object != nil {
			return object
		}
	}
	return types.Universe.Lookup(name)
}

func (m matcher) signatureMatches(shown *ast.FuncType, real *types.Signature) bool {
	if m.Block.Elides(m.Block.SpanOf(shown)) {
		return true
	}
	params := typesOfFields(shown.Params)
	isVariadic := false
	if len(params) > 0 {
		_, isVariadic = params[len(params)-1].(*ast.Ellipsis)
	}
	wanted := real.Params()
	if real.Variadic() && !isVariadic {
		wanted = expandVariadic(wanted, len(params))
	}
	return (real.Variadic() || !isVariadic) && m.allMatch(params, wanted) && m.allMatch(typesOfFields(shown.Results), real.Results())
}

// expandVariadic returns variadic parameters as a call with count arguments fills them. A page may show an optional
// parameter as a plain one, or not at all, and every call that it suggests is still right.
func expandVariadic(params *types.Tuple, count int) *types.Tuple {
	var list []*types.Var
	for i := 0; i < params.Len()-1; i++ {
		list = append(list, params.At(i))
	}
	last := params.At(params.Len() - 1)
	if slice, ok := last.Type().(*types.Slice); ok && count == params.Len() {
		list = append(list, types.NewParam(last.Pos(), last.Pkg(), last.Name(), slice.Elem()))
	}
	return types.NewTuple(list...)
}

func (m matcher) allMatch(shown []ast.Expr, real *types.Tuple) bool {
	if len(shown) != real.Len() {
		return false
	}
	for i, expr := range shown {
		// Some pages give only the parameters' names.
		if types.ExprString(expr) != real.At(i).Name() && !m.matches(expr, real.At(i).Type()) {
			return false
		}
	}
	return true
}

func typesOfFields(fields *ast.FieldList) (list []ast.Expr) {
	if fields == nil {
		return nil
	}
	for _, field := range fields.List {
		for i := 0; i == 0 || i < len(field.Names); i++ {
			list = append(list, field.Type)
		}
	}
	return list
}
