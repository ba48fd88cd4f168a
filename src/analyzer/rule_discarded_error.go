package main

import (
	"go/ast"
	"go/types"
)

// A call's error goes to _, and the next statement tests err.
var _ = register("discarded-error", func(p *pass) (found []finding) {
	for _, body := range p.b.bodies() {
		for i := 1; i < len(body); i++ {
			assignment, isAssignment := body[i-1].(*ast.AssignStmt)
			test, isTest := body[i].(*ast.IfStmt)
			if !isAssignment || !isTest || test.Init != nil || types.ExprString(test.Cond) != "err != nil" {
				continue
			}
			last := assignment.Lhs[len(assignment.Lhs)-1]
			results, ok := p.typeOf(assignment.Rhs[0]).(*types.Tuple)
			if ok && results.Len() > 0 && results.At(results.Len()-1).Type().String() == "error" && types.ExprString(last) == "_" {
				found = append(found, p.b.findingAt(last.Pos(), "the error is discarded, and the next line tests err", didYouMean("err")).certain())
			}
		}
	}
	return found
})
