package main

import (
	"go/types"
	"reflect"
)

// An errorCode is one of go/types' own, which it keeps stable and does not export. Its messages do change.
type errorCode int

func codeOf(e types.Error) errorCode {
	if field := reflect.ValueOf(e).FieldByName("go116code"); field.CanInt() {
		return errorCode(field.Int())
	}
	return 0
}

const (
	badImportPath          errorCode = 5
	brokenImport           errorCode = 6
	unusedImport           errorCode = 8
	duplicateDecl          errorCode = 10
	wrongAssignCount       errorCode = 17
	noNewVar               errorCode = 19
	unusedVar              errorCode = 101
	missingReturn          errorCode = 102
	wrongResultCount       errorCode = 103
	notAnExpr              errorCode = 42
	undeclaredName         errorCode = 75
	undeclaredImportedName errorCode = 73
	unexportedName         errorCode = 74
	missingFieldOrMethod   errorCode = 76
	missingLitField        errorCode = 66
	wrongArgCount          errorCode = 126
	unusedExpr             errorCode = 100
	unusedResults          errorCode = 128
	uncalledBuiltin        errorCode = 82
	misplacedBreak         errorCode = 110
	misplacedContinue      errorCode = 111
	misplacedFallthrough   errorCode = 112
	undeclaredLabel        errorCode = 119
	unusedLabel            errorCode = 122
	duplicateLabel         errorCode = 120
	cannotInferTypeArgs    errorCode = 138
	duplicateLitField      errorCode = 67
	invalidStructLit       errorCode = 65
	untypedLit             errorCode = 70
	tooManyValues          errorCode = 41
)
