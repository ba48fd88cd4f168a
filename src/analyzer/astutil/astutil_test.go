package astutil

import (
	"fmt"
	"go/parser"
	"go/token"
	"testing"

	"docproof.invalid/analyzer/lists"
)

func TestDeclarationsNameMethodsByTheirTypes(t *testing.T) {
	file, err := parser.ParseFile(token.NewFileSet(), "", `package p; import "os"; var a, b int; type T[E any] int; func (*T[E]) M() {}`, 0)
	if err != nil {
		t.Fatal(err)
	}
	if got := lists.Map(Declarations(file), func(d Declaration) string { return d.Name }); fmt.Sprint(got) != "[a b T T.M]" {
		t.Error(got)
	}
}
