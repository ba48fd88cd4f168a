package rules

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/types"
	"regexp"
	"strings"

	"docproof.invalid/analyzer/analysis"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/spell"
)

func init() {
	register(&analysis.Rule{
		Name:     "printf",
		Severity: analysis.Error,
		Doc: "Reports a format string that does not fit its values, or that is passed to a function such as `Println`. " +
			"It applies to the standard library's functions. A program that can be compiled is left to `go vet`.",
		Example: analysis.Example{File: "printf.md", Text: `~~~go
fmt.Printf("%d of %d\n", 1)
~~~
`},
		Run: printf,
	})
}

var (
	formatVerb = regexp.MustCompile(`%[-+# 0-9.]*(.)`)
	// likelyVerb is stricter than formatVerb, because "100% done" and "a%20b" are plain text.
	likelyVerb = regexp.MustCompile(`%[+#]?(\.\d)?[dfqstvT]\b`)
	printsLine = regexp.MustCompile(`^(([FS]p|P)rint|Fatal|Panic|Error|Log|Skip)(ln)?$`)
)

// verbsFor lists the verbs that each kind of basic value takes.
var verbsFor = []struct {
	kind  types.BasicInfo
	verbs string
}{{types.IsBoolean, "t"}, {types.IsInteger, "bcdoOqxXU"}, {types.IsFloat, "beEfFgGxX"}, {types.IsString, "sqxX"}}

func printf(p *analysis.Pass) (found []analysis.Diagnostic) {
	// A block that can be compiled is left to go vet, so that the error is reported once.
	if p.Block.IsWhole && len(p.Types.AbsentPackages()) == 0 && len(p.Types.UnknownNames()) == 0 && p.Page.Own == nil {
		return nil
	}
	ast.Inspect(p.Block.File, func(node ast.Node) bool {
		if call, ok := node.(*ast.CallExpr); ok && !call.Ellipsis.IsValid() && !p.Types.ElidesArguments(call) {
			if callee := p.Types.Callee(call); callee != nil && callee.Pkg() != nil && p.Packages.Standard[callee.Pkg().Path()] {
				found = append(found, wrongPrint(p, call, callee)...)
			}
		}
		return true
	})
	return found
}

func wrongPrint(p *analysis.Pass, call *ast.CallExpr, callee *types.Func) []analysis.Diagnostic {
	signature := callee.Type().(*types.Signature)
	if !signature.Variadic() {
		return nil
	}
	rest := signature.Params().Len() - 1
	if format, ok := stringAt(p, call, rest-1); ok && signature.Params().At(rest-1).Name() == "format" {
		return wrongFormat(p, call, format, rest)
	}
	text, _ := stringAt(p, call, rest)
	if verb := likelyVerb.FindString(text); verb != "" && len(call.Args) > rest+1 && printsLine.MatchString(callee.Name()) {
		name := types.ExprString(call.Fun)
		return []analysis.Diagnostic{p.Diagnostic(call.Args[rest].Pos(), subjectOf(p, call.Fun),
			name+" prints "+verb+" as it is", spell.DidYouMean(strings.TrimSuffix(name, "ln")+"f")).Certain()}
	}
	return nil
}

func stringAt(p *analysis.Pass, call *ast.CallExpr, at int) (string, bool) {
	if at < 0 || at >= len(call.Args) {
		return "", false
	}
	// Some releases of go/types record nothing about a call with an unknown argument, so a literal is read directly.
	value := p.Types.Info.Types[call.Args[at]].Value
	if literal, ok := call.Args[at].(*ast.BasicLit); ok {
		value = constant.MakeFromLiteral(literal.Value, literal.Kind, 0)
	}
	if value == nil || value.Kind() != constant.String {
		return "", false
	}
	return constant.StringVal(value), true
}

func wrongFormat(p *analysis.Pass, call *ast.CallExpr, format string, rest int) (found []analysis.Diagnostic) {
	verbs := lists.Filter(formatVerb.FindAllStringSubmatch(format, -1), func(verb []string) bool { return verb[1] != "%" })
	if lists.Any(verbs, func(verb []string) bool { return strings.Contains("*[", verb[1]) }) {
		return nil
	}
	name, values := types.ExprString(call.Fun), call.Args[rest:]
	if len(values) != len(verbs) {
		message := fmt.Sprintf("the format of %s reads %d values, and the call gives %d", name, len(verbs), len(values))
		return []analysis.Diagnostic{p.Diagnostic(call.Args[rest-1].Pos(), subjectOf(p, call.Fun), message, "")}
	}
	for i, value := range values {
		// Only basic types count, since a named type may format itself. Another block's variable may not be the one
		// meant.
		plain, ok := p.Types.TypeOf(value).(*types.Basic)
		for _, row := range verbsFor {
			if ok && plain.Info()&row.kind != 0 && !strings.Contains(row.verbs+"vT", verbs[i][1]) &&
				!p.Scope.IsFromOtherBlock(types.ExprString(value)) {
				message := fmt.Sprintf("the format of %s has %s for %s, which is of type %s", name, verbs[i][0],
					types.ExprString(value), types.Default(plain))
				found = append(found, p.Diagnostic(value.Pos(), subjectOf(p, value), message, ""))
			}
		}
	}
	return found
}
