package typeutil

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"testing"
)

func checkSource(text string) (pkg *types.Package, errs []types.Error) {
	files := token.NewFileSet()
	file, _ := parser.ParseFile(files, "", text, 0)
	config := types.Config{Error: func(err error) { errs = append(errs, err.(types.Error)) }}
	pkg, _ = config.Check("p", files, []*ast.File{file}, nil)
	return pkg, errs
}

// The codes and extents are unexported, so this fails when a release of Go changes them.
func TestErrorsHaveCodesAndExtents(t *testing.T) {
	for code, want := range map[string]Code{
		"_ = x": UndeclaredName, "x := 1": UnusedVar, "f(1)": WrongArgCount, "_ = T{}.x": MissingFieldOrMethod,
		"_ = T{x: 1}": MissingLitField, "1 + 2": UnusedExpr, "break": MisplacedBreak, "_ = func() int {}": MissingReturn,
	} {
		if _, errs := checkSource("package p; type T struct{}; func f() { " + code + " }"); len(errs) != 1 || CodeOf(errs[0]) != want {
			t.Errorf("%s: got %v, want code %d", code, errs, want)
		}
	}
	_, errs := checkSource(`package p; var _ int = "one"`)
	if start, end := ExtentOf(errs[0]); int(end-start) != len(`"one"`) {
		t.Error(start, end)
	}
}

func TestAGoWithoutCodesIsRefused(t *testing.T) {
	defer func(name string) { codeField = name }(codeField)
	if codeField = "gone"; RequireCodes() == nil {
		t.Error("there was no error")
	}
}

func TestMemberNamesFollowEmbeddingThroughCycles(t *testing.T) {
	pkg, _ := checkSource("package p; type A struct{ *B; X, y int }; type B struct{ *A }; func (*B) M() {}")
	if got := MemberNames(Exported(pkg, "A").Type()); fmt.Sprint(got) != "[A B M X]" {
		t.Error(got)
	}
}
