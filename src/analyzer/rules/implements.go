package rules

import (
	"go/ast"
	"go/types"
	"strings"

	"docproof.invalid/analyzer/analysis"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/typeutil"
)

func init() {
	register(&analysis.Rule{
		Name:     "implements",
		Severity: analysis.Error,
		Doc: "Reports a method whose signature differs from the one in the interface that it is said to implement. It " +
			"applies when the text before a block says that the block implements an interface of the library.",
		Example: analysis.Example{File: "implements.md", Text: "Implement `Shade`:\n" + `
~~~go
func (p Paper) Cover() bool { return true }
~~~
`},
		Run: implements,
	})
}

func implements(p *analysis.Pass) (found []analysis.Diagnostic) {
	var interfaces []*types.TypeName
	for _, name := range p.Block.Implements {
		for _, pkg := range lists.Filter(p.Page.Used, p.Packages.IsLibrary) {
			named, ok := typeutil.Exported(pkg, strings.TrimPrefix(name, pkg.Name()+".")).(*types.TypeName)
			if ok && types.IsInterface(named.Type()) && !p.Block.Declares(name) &&
				(p.Page.Visible(name, p.Block) == nil || p.Page.Quoted[name] != nil) {
				interfaces = append(interfaces, named)
			}
		}
	}
	for _, d := range p.Block.Declarations {
		method, ok := d.Node.(*ast.FuncDecl)
		if !ok || d.Receiver == "" || method.Body == nil {
			continue
		}
		requiring := lists.Filter(interfaces, func(named *types.TypeName) bool {
			return typeutil.MemberOf(named.Type(), d.Ident.Name) != nil
		})
		fits := func(named *types.TypeName) bool {
			signature := typeutil.MemberOf(named.Type(), d.Ident.Name).Type().(*types.Signature)
			return typeutil.IsGeneric(named) || p.Scope.SignatureMatches(method.Type, signature, named.Pkg())
		}
		if len(requiring) > 0 && !lists.Any(requiring, fits) {
			message := d.Name + " does not implement " + types.TypeString(requiring[0].Type(), typeutil.ByPackageName)
			found = append(found, p.Diagnostic(d.Ident.Pos(), d.Name, message,
				declaredAs(typeutil.MemberOf(requiring[0].Type(), d.Ident.Name))).Certain())
		}
	}
	return found
}
