package rules

import (
	"go/ast"
	"go/types"

	"docproof.invalid/analyzer/analysis"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/spell"
	"docproof.invalid/analyzer/typeutil"
)

func init() {
	register(&analysis.Rule{
		Name:     "named-for-type",
		Severity: analysis.Warning,
		Doc: "Reports a call of a method that is missing from the type that a variable is named after. It applies when " +
			"nothing declares the variable, and it is named after a type of the library and used as one.",
		Example: analysis.Example{File: "named-for-type.md", Text: `~~~go
shade.Hang(lamp.Light(1))
~~~
`},
		Run: namedForType,
	})
}

func namedForType(p *analysis.Pass) (found []analysis.Diagnostic) {
	for _, ident := range p.Types.Undeclared {
		u, named := p.Block.UsageOf(ident.Name), p.Scope.TypesNamedLike(ident.Name)
		if len(named) != 1 || p.Site.Variables[ident.Name] != nil || p.Packages.ByName[ident.Name] != nil ||
			p.Page.Imports[ident.Name] != nil {
			continue
		}
		t := typeutil.UsualForm(named[0].Type())
		fitsInPart := lists.Any(lists.SortedKeys(u.CalledMembers), func(member string) bool {
			return typeutil.MemberOf(t, member) != nil
		})
		for _, use := range p.Block.UsesOf(ident.Name) {
			path := p.Block.PathTo(use.Pos())
			selector, ok := path[1].(*ast.SelectorExpr)
			if !ok || !p.Block.IsCalled(selector) || typeutil.MemberOf(t, selector.Sel.Name) != nil {
				continue
			}
			if fitsInPart || lists.Any(path[2].(*ast.CallExpr).Args, p.Types.HasLibraryType) {
				message := types.TypeString(t, typeutil.ByPackageName) + ", which " + ident.Name + " is named after, has no method " + selector.Sel.Name
				diag := p.Diagnostic(selector.Sel.Pos(), selector.Sel.Name, message,
					spell.DidYouMean(spell.Nearest(selector.Sel.Name, typeutil.MemberNames(t))))
				diag.Name = selector.Sel.Name
				found = append(found, diag)
			}
		}
	}
	return found
}
