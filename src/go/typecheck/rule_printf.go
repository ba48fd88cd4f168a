package main

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/types"
	"regexp"
	"strings"
)

var formatVerb = regexp.MustCompile(`%[-+# 0-9.]*(.)`)

// A call of the standard library's Printf or its like has more or fewer values than its format reads.
var _ = register("printf", func(p *pass) (found []finding) {
	// What can be compiled is left to go vet.
	if p.b.isWhole && len(p.absentPackages()) == 0 && len(p.unknownNames()) == 0 {
		return nil
	}
	ast.Inspect(p.b.file, func(node ast.Node) bool {
		if call, ok := node.(*ast.CallExpr); ok && !call.Ellipsis.IsValid() {
			if callee := p.calleeOf(call); callee != nil && callee.Pkg() != nil && p.standard[callee.Pkg().Path()] {
				found = append(found, p.miscountedFormat(call, callee.Type().(*types.Signature))...)
			}
		}
		return true
	})
	return found
})

func (p *pass) miscountedFormat(call *ast.CallExpr, signature *types.Signature) []finding {
	at := signature.Params().Len() - 2
	if !signature.Variadic() || at < 0 || at >= len(call.Args) || signature.Params().At(at).Name() != "format" {
		return nil
	}
	value := p.info.Types[call.Args[at]].Value
	if value == nil || value.Kind() != constant.String || p.hasOpenArity(call) {
		return nil
	}
	wanted := 0
	for _, verb := range formatVerb.FindAllStringSubmatch(constant.StringVal(value), -1) {
		if strings.Contains("*[", verb[1]) {
			return nil
		}
		if verb[1] != "%" {
			wanted++
		}
	}
	if given := len(call.Args) - at - 1; given != wanted {
		message := fmt.Sprintf("the format of %s reads %d values, and the call gives %d", types.ExprString(call.Fun), wanted, given)
		return []finding{p.b.findingAt(call.Args[at].Pos(), message, "")}
	}
	return nil
}
