package fragment

import (
	"fmt"
	"go/token"
	"strings"
	"testing"

	"docproof.invalid/analyzer/lists"
)

func parse(text string) *Block { return Parse(token.NewFileSet(), Input{Text: text, IsMarked: true}) }

func TestEachShapeParses(t *testing.T) {
	for text, want := range map[string]*Shape{
		"package p": AsPackage, `import "os"`: AsImport, "type T int": AsDeclaration, "x := f(...)": AsStatement,
		"bytes.Count(s, sep []byte) int": AsSignature, "Watts: 60,": AsEntries, ".Dim(1)": AsChain, "case 1:\n\tf()": AsCases,
		"Watts int `json:\"watts\"`": AsField, "if ok {\n\t// ...": AsStatement,
	} {
		if b := parse(text); b.File == nil || b.Repair != nil || b.Chunks[0].Shape != want {
			t.Errorf("%q: got %v %v", text, b.Unread, b.SyntaxErrors)
		}
	}
}

func TestOtherTextIsUnread(t *testing.T) {
	for text, want := range map[string]string{
		"$ go run .": "shell session", "module example.com/m": "go.mod", "x := f(<your key>)": "pseudo-code",
		strings.Repeat("f(", maxNesting+1): "too large",
	} {
		if b := parse(text); b.Unread == nil || !strings.Contains(b.Unread.Reason, want) {
			t.Errorf("%q: got %v, want %s", text, b.Unread, want)
		}
	}
}

func TestPositionsSurviveReordering(t *testing.T) {
	b := parse("x := helper(…)\nimport \"os\"\nfunc helper() { os.Exit(code) }")
	if use := b.UsesOf("code")[0]; b.TextOf(use) != "code" || b.LineOf(use.Pos()) != 3 {
		t.Error(b.TextOf(use), b.LineOf(use.Pos()))
	}
	if got := lists.SortedKeys(b.Free); fmt.Sprint(got) != "[code os]" {
		t.Error(got)
	}
}

func TestOneSyntaxErrorIsRepaired(t *testing.T) {
	if b := parse("x := f(g(1)"); b.Repair == nil || b.Text != "x := f(g(1))" || b.Repair.Written != "x := f(g(1)" {
		t.Error(b.Text, b.Repair)
	}
}

func TestAFileIsWholeOnlyWithNothingLeftOut(t *testing.T) {
	for body, want := range map[string]bool{"func main() {}": true, "func main() { ... }": false, "func F() int": false} {
		if parse("package main\n"+body).IsWhole != want {
			t.Errorf("%s: IsWhole is not %v", body, want)
		}
	}
}
