package rules

import (
	"go/types"
	"strings"

	"docproof.invalid/analyzer/analysis"
	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/load"
	"docproof.invalid/analyzer/resolve"
	"docproof.invalid/analyzer/source"
	"docproof.invalid/analyzer/spell"
	"docproof.invalid/analyzer/typeutil"
)

func init() {
	register(&analysis.Rule{
		Name:     "reference",
		Severity: analysis.Error,
		Doc: "Reports a [declaration that is shown for reference](fragments.md#references) and differs from the real " +
			"one. Copy the current signature or type from the code.",
		Example: analysis.Example{File: "reference.md", Text: `~~~go
func lamp.Light(watts string) *Lamp
~~~
`},
		Run: reference,
	})
}

func reference(p *analysis.Pass) []analysis.Diagnostic {
	return lists.Map(p.Scope.Differences, func(d resolve.Difference) analysis.Diagnostic { return describeDifference(p, d).Certain() })
}

func describeDifference(p *analysis.Pass, d resolve.Difference) analysis.Diagnostic {
	diag := p.Diagnostic(d.Pos, d.Name, "", "")
	owner, api := d.Pkg.Name(), &load.APIName{Package: d.Pkg.Path(), Name: d.Name}
	if d.Owner != nil {
		owner, api.Owner = owner+"."+d.Owner.Name(), d.Owner.Name()
	}
	switch d.Kind {
	case resolve.OtherType:
		diag.Message = "this is not the type " + owner + "." + d.Name
		diag.Help = "It is " + types.TypeString(d.Real.Type().Underlying(), typeutil.ByPackageName)
		return diag
	case resolve.OtherSignature:
		diag.Message, diag.Help, diag.API = "this is not the signature of "+owner+"."+d.Name, declaredAs(d.Real),
			p.Packages.APINameOf(d.Real)
		return diag.WithFix(retype(p.Block, d.Shown, d.Real.Type().Underlying(), d.Pkg)...)
	case resolve.OtherMemberType:
		diag.Message, diag.Help, diag.API = "this is not the type of "+owner+"."+d.Name, declaredAs(d.Real), api
		return diag.WithFix(retype(p.Block, d.Shown, d.Real.Type(), d.Pkg)...)
	case resolve.NoSuchFunction:
		diag.Message = "undefined: " + owner + "." + d.Name
		diag.DeclaredIn = p.Packages.OtherBuildsOf(d.Pkg.Path())[strings.TrimPrefix(api.Owner+"."+d.Name, ".")]
	case resolve.NoSuchMember:
		diag.Message, diag.DeclaredIn = owner+" has no field or method "+d.Name, p.Packages.OtherBuildWith(d.Owner.Type(), d.Name)
	}
	candidates := typeutil.ExportedNames(d.Pkg)
	if d.Owner != nil {
		candidates = typeutil.MemberNames(d.Owner.Type())
	}
	diag.Help = spell.DidYouMean(spell.Nearest(d.Name, candidates))
	diag.Name, diag.IsOfLibrary, diag.IsTypo = d.Name, p.Packages.IsLibrary(d.Pkg), spell.IsTypoOfMember(d.Name, candidates)
	return withRename(p.Packages, diag, api, candidates)
}

// retype returns the edit that replaces a shown type with the real one, unless that would delete a comment. It follows
// the page in whether to write the package's own qualifier and the word func.
func retype(b *fragment.Block, shown source.Span, real types.Type, own *types.Package) []source.Edit {
	written := b.Text[shown.Start:shown.End]
	if written == "" || strings.Contains(written, "//") {
		return nil
	}
	text := types.TypeString(real, func(pkg *types.Package) string {
		if pkg == own && !strings.Contains(written, own.Name()+".") {
			return ""
		}
		return pkg.Name()
	})
	if strings.ContainsAny(written[:1], "([") {
		text = strings.TrimPrefix(text, "func")
	}
	return []source.Edit{shown.Replace(text)}
}
