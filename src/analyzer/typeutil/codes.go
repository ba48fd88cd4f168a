package typeutil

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

// A Code identifies a kind of error of go/types. That package keeps the codes stable but does not export them. Its
// messages change between releases, so they cannot be used instead.
type Code int

// codeField names the unexported field that holds the code, which x/tools reads too. It is a variable so that a test
// can imitate a release that has dropped the field.
var codeField = "go116code"

// CodeOf returns an error's code, or 0 if it cannot be read.
func CodeOf(e types.Error) Code { return Code(hiddenField(e, codeField)) }

// RequireCodes returns an error if this release of Go hides its codes, since no error could then be told from another.
func RequireCodes() error {
	files := token.NewFileSet()
	file, _ := parser.ParseFile(files, "", "package p; var _ = missing", 0)
	_, err := new(types.Config).Check("p", files, []*ast.File{file}, nil)
	if found := (types.Error{}); errors.As(err, &found) && CodeOf(found) == UndeclaredName {
		return nil
	}
	return fmt.Errorf("docproof cannot read the type errors of %s. Update docproof, or name an older Go with --go", runtime.Version())
}

// These are the codes that the analyzer tells apart. They are defined in Go's internal/types/errors.
const (
	BadImportPath          Code = 5
	BrokenImport           Code = 6
	UnusedImport           Code = 8
	DuplicateDecl          Code = 10
	WrongAssignCount       Code = 17
	NoNewVar               Code = 19
	UnusedVar              Code = 101
	MissingReturn          Code = 102
	WrongResultCount       Code = 103
	NotAnExpr              Code = 42
	UndeclaredName         Code = 75
	UndeclaredImportedName Code = 73
	UnexportedName         Code = 74
	MissingFieldOrMethod   Code = 76
	MissingLitField        Code = 66
	WrongArgCount          Code = 126
	UnusedExpr             Code = 100
	UnusedResults          Code = 128
	UncalledBuiltin        Code = 82
	MisplacedBreak         Code = 110
	MisplacedContinue      Code = 111
	MisplacedFallthrough   Code = 112
	UndeclaredLabel        Code = 119
	UnusedLabel            Code = 122
	DuplicateLabel         Code = 120
	CannotInferTypeArgs    Code = 138
	DuplicateLitField      Code = 67
	InvalidStructLit       Code = 65
	UntypedLit             Code = 70
	TooManyValues          Code = 41
	MismatchedTypes        Code = 46
)

// Recover runs the function and returns the value it panics with, if any. go/types can panic on odd code, and that must
// not stop the other blocks from being checked.
func Recover(work func()) (value any) {
	defer func() { value = recover() }()
	work()
	return nil
}

// ExtentOf returns the start and end of the code that an error is about, which go/types also keeps unexported. Both are
// zero for an error that only has a position.
func ExtentOf(e types.Error) (start, end token.Pos) {
	return token.Pos(hiddenField(e, "go116start")), token.Pos(hiddenField(e, "go116end"))
}

func hiddenField(e types.Error, name string) int64 {
	if field := reflect.ValueOf(e).FieldByName(name); field.CanInt() {
		return field.Int()
	}
	return 0
}
