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

// checkFormats counts the arguments of the standard library's Printf and its like. What can be compiled is left to go vet.
func (c *check) checkFormats() {
	if c.b.isWhole && len(c.absent) == 0 && len(c.unknown) == 0 {
		return
	}
	ast.Inspect(c.b.file, func(node ast.Node) bool {
		if call, ok := node.(*ast.CallExpr); ok && !call.Ellipsis.IsValid() {
			if callee := c.calleeOf(call); callee != nil && callee.Pkg() != nil && c.standard[callee.Pkg().Path()] {
				c.checkFormat(call, callee.Type().(*types.Signature))
			}
		}
		return true
	})
}

func (c *check) checkFormat(call *ast.CallExpr, signature *types.Signature) {
	at := signature.Params().Len() - 2
	if !signature.Variadic() || at < 0 || at >= len(call.Args) || signature.Params().At(at).Name() != "format" {
		return
	}
	value := c.info.Types[call.Args[at]].Value
	if value == nil || value.Kind() != constant.String || c.hasOpenArity(call) {
		return
	}
	wanted := 0
	for _, verb := range formatVerb.FindAllStringSubmatch(constant.StringVal(value), -1) {
		if strings.Contains("*[", verb[1]) {
			return
		}
		if verb[1] != "%" {
			wanted++
		}
	}
	if given := len(call.Args) - at - 1; given != wanted {
		message := fmt.Sprintf("the format of %s reads %d values, and the call gives %d", types.ExprString(call.Fun), wanted, given)
		c.mistakes = append(c.mistakes, c.b.mistakeAt(call.Args[at].Pos(), message, ""))
	}
}
