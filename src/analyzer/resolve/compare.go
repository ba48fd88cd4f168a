package resolve

import (
	"go/ast"
	"go/token"
	"go/types"

	"docproof.invalid/analyzer/astutil"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/source"
	"docproof.invalid/analyzer/spell"
	"docproof.invalid/analyzer/typeutil"
)

// A Difference is one way in which a declaration that is shown for reference differs from the real one.
type Difference struct {
	Kind  DifferenceKind
	Pos   token.Pos
	Name  string
	Pkg   *types.Package
	Owner *types.TypeName // Owner is the real type that should have the name as a member, or nil.
	Real  types.Object    // Real is the real declaration, or nil if there is none.
	Shown source.Span     // Shown is the text of the wrong type. It is empty if that cannot be replaced by itself.
}

// A DifferenceKind says what differs.
type DifferenceKind int

const (
	NoSuchFunction  DifferenceKind = iota // The function or method does not exist.
	OtherSignature                        // It has another signature.
	OtherType                             // A type without members has another underlying type.
	NoSuchMember                          // A field or method inside a type's declaration does not exist.
	OtherMemberType                       // It has another type.
)

// compareFunction compares a signature with the package's function or method of that name. It returns nil if the page
// probably does not mean this package.
func (s *Scope) compareFunction(shown *ast.FuncDecl, pkg *types.Package, isQualified bool, receiver, name string) *comparison {
	d := Difference{Pos: shown.Name.Pos(), Name: name, Pkg: pkg, Real: typeutil.Exported(pkg, name)}
	if receiver != "" {
		if d.Owner, _ = typeutil.Exported(pkg, receiver).(*types.TypeName); d.Owner == nil {
			return nil
		}
		d.Real = typeutil.MemberOf(d.Owner.Type(), name)
	}
	if d.Real == nil {
		mayBeOther := !isQualified || s.Site.Variables[pkg.Name()] != nil
		if receiver == "" && mayBeOther && spell.Correction(name, typeutil.ExportedNames(pkg)) == "" {
			return nil
		}
		return &comparison{pkg, nil, []Difference{d}}
	}
	signature, ok := d.Real.Type().Underlying().(*types.Signature)
	if !ok {
		return nil
	}
	if s.matcherFor(pkg, shown.Type.TypeParams).signatureMatches(shown.Type, signature) {
		return &comparison{pkg, d.Real, nil}
	}
	d.Kind, d.Shown = OtherSignature, source.Span{Start: s.Block.OffsetOf(shown.Name.End()), End: s.Block.OffsetOf(shown.Type.End())}
	return &comparison{pkg, d.Real, []Difference{d}}
}

// compareType compares a type with the package's type of that name. The page may leave members out. It returns nil
// unless most members agree or the page presents the type as the real one, since it may be the reader's own.
func (s *Scope) compareType(shown *ast.TypeSpec, pkg *types.Package) *comparison {
	real, ok := typeutil.Exported(pkg, shown.Name.Name).(*types.TypeName)
	if !ok {
		return nil
	}
	found, match, b := &comparison{pkg: pkg, real: real}, s.matcherFor(pkg, shown.TypeParams), s.Block
	if astutil.MembersOf(shown.Type) == nil {
		if match.matches(shown.Type, real.Type().Underlying()) || match.matches(shown.Type, real.Type()) {
			return found
		}
		if !b.IsReference {
			return nil
		}
		found.differences = []Difference{{Kind: OtherType, Pos: shown.Name.Pos(), Name: real.Name(), Pkg: pkg, Real: real}}
		return found
	}
	agreeing, absent := 0, 0
	for _, field := range astutil.NamedMembers(shown) {
		for _, ident := range lists.Filter(field.Names, (*ast.Ident).IsExported) {
			d := Difference{Pos: ident.Pos(), Name: ident.Name, Pkg: pkg, Owner: real, Real: typeutil.MemberOf(real.Type(), ident.Name)}
			switch {
			case d.Real == nil:
				d.Kind = NoSuchMember
				absent++
			case !match.matches(field.Type, d.Real.Type()):
				if d.Kind = OtherMemberType; len(field.Names) == 1 {
					d.Shown = b.SpanOf(field.Type)
				}
			default:
				agreeing++
				continue
			}
			found.differences = append(found.differences, d)
		}
	}
	isInterface, showsInterface := types.IsInterface(real.Type()), b.DeclaresInterface(real.Name())
	isMostlyReal := agreeing > len(found.differences) && (agreeing > 1 || !b.HasStatements())
	hasItsMethods := isInterface && showsInterface && absent == 0 && len(found.differences) > 0
	isPresented := b.IsReference || hasItsMethods ||
		lists.Contains(b.Presents, pkg.Name()+"."+real.Name()) && isInterface == showsInterface
	if isMostlyReal || isPresented && s.Packages.IsLibrary(pkg) && !b.HasStatements() {
		return found
	}
	return nil
}

// SignatureMatches reports whether a signature as the block writes it is the same as a real one of a package.
func (s *Scope) SignatureMatches(shown *ast.FuncType, real *types.Signature, pkg *types.Package) bool {
	return s.matcherFor(pkg, nil).signatureMatches(shown, real)
}
