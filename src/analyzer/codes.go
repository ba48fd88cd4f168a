package main

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"reflect"
	"runtime"
)

// An errorCode is one of go/types' own, which it keeps stable and does not export. Its messages do change.
type errorCode int

// The field that x/tools reads too. A test sets it, to stand for a release that has dropped it.
var codeField = "go116code"

func codeOf(e types.Error) errorCode {
	if field := reflect.ValueOf(e).FieldByName(codeField); field.CanInt() {
		return errorCode(field.Int())
	}
	return 0
}

// requireCodes tries a known error. Without codes, no error could be told from another.
func requireCodes() error {
	files := token.NewFileSet()
	file, _ := parser.ParseFile(files, "", "package p; var _ = missing", 0)
	_, err := new(types.Config).Check("p", files, []*ast.File{file}, nil)
	if found := (types.Error{}); errors.As(err, &found) && codeOf(found) == undeclaredName {
		return nil
	}
	return fmt.Errorf("docproof cannot read the type errors of %s. Update docproof, or name an older Go with --go", runtime.Version())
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
