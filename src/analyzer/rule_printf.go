package main

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/types"
	"regexp"
	"strings"
)

var (
	formatVerb = regexp.MustCompile(`%[-+# 0-9.]*(.)`)
	// Stricter, since "100% done" and "a%20b" are plain text.
	likelyVerb = regexp.MustCompile(`%[+#]?(\.\d)?[dfqstvT]\b`)
	printsLine = regexp.MustCompile(`^(([FS]p|P)rint|Fatal|Panic|Error|Log|Skip)(ln)?$`)
)

// The verbs that each kind of plain value takes.
var verbsFor = []struct {
	kind  types.BasicInfo
	verbs string
}{{types.IsBoolean, "t"}, {types.IsInteger, "bcdoOqxXU"}, {types.IsFloat, "beEfFgGxX"}, {types.IsString, "sqxX"}}

// A call of the standard library's Printf or Println, or their like, would print the wrong text.
var _ = register("printf", func(p *pass) (found []finding) {
	// What can be compiled is left to go vet.
	if p.b.isWhole && len(p.absentPackages()) == 0 && len(p.unknownNames()) == 0 && p.own == nil {
		return nil
	}
	ast.Inspect(p.b.file, func(node ast.Node) bool {
		if call, ok := node.(*ast.CallExpr); ok && !call.Ellipsis.IsValid() && !p.hasOpenArity(call) {
			if callee := p.calleeOf(call); callee != nil && callee.Pkg() != nil && p.standard[callee.Pkg().Path()] {
				found = append(found, p.wrongPrint(call, callee)...)
			}
		}
		return true
	})
	return found
})

func (p *pass) wrongPrint(call *ast.CallExpr, callee *types.Func) []finding {
	signature := callee.Type().(*types.Signature)
	if !signature.Variadic() {
		return nil
	}
	rest := signature.Params().Len() - 1
	if format, ok := p.stringAt(call, rest-1); ok && signature.Params().At(rest-1).Name() == "format" {
		return p.wrongFormat(call, format, rest)
	}
	text, _ := p.stringAt(call, rest)
	if verb := likelyVerb.FindString(text); verb != "" && len(call.Args) > rest+1 && printsLine.MatchString(callee.Name()) {
		name := types.ExprString(call.Fun)
		return []finding{p.b.findingAt(call.Args[rest].Pos(), name+" prints "+verb+" as it is", didYouMean(strings.TrimSuffix(name, "ln")+"f")).certain()}
	}
	return nil
}

func (p *pass) stringAt(call *ast.CallExpr, at int) (string, bool) {
	if at < 0 || at >= len(call.Args) {
		return "", false
	}
	// go/types records nothing of a call that has an unknown argument, in some releases.
	value := p.info.Types[call.Args[at]].Value
	if literal, ok := call.Args[at].(*ast.BasicLit); ok {
		value = constant.MakeFromLiteral(literal.Value, literal.Kind, 0)
	}
	if value == nil || value.Kind() != constant.String {
		return "", false
	}
	return constant.StringVal(value), true
}

func (p *pass) wrongFormat(call *ast.CallExpr, format string, rest int) (found []finding) {
	verbs := filter(formatVerb.FindAllStringSubmatch(format, -1), func(verb []string) bool { return verb[1] != "%" })
	if some(verbs, func(verb []string) bool { return strings.Contains("*[", verb[1]) }) {
		return nil
	}
	name, values := types.ExprString(call.Fun), call.Args[rest:]
	if len(values) != len(verbs) {
		message := fmt.Sprintf("the format of %s reads %d values, and the call gives %d", name, len(verbs), len(values))
		return []finding{p.b.findingAt(call.Args[rest-1].Pos(), message, "")}
	}
	for i, value := range values {
		// A named type may format itself, and a borrowed variable may be another.
		plain, ok := p.typeOf(value).(*types.Basic)
		for _, row := range verbsFor {
			if ok && plain.Info()&row.kind != 0 && !strings.Contains(row.verbs+"vT", verbs[i][1]) && !p.isFromOtherBlock(types.ExprString(value)) {
				message := fmt.Sprintf("the format of %s has %s for %s, which is of type %s", name, verbs[i][0], types.ExprString(value), types.Default(plain))
				found = append(found, p.b.findingAt(value.Pos(), message, ""))
			}
		}
	}
	return found
}
