package comments

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"docproof.invalid/analyzer/lists"
)

const file = `package p

// Old is the first [Type.Method].
//
//	Old(1)
//
// Deprecated: Use
// New.
//
//go:fix inline
//docproof:ignore doc-link
func Old(n int) int { return New(n) }

type Type struct {
	// A is /* here */ a field.
	A, b int // This is not its doc comment.
}

// hidden is not shown.
func hidden() {}
`

func TestParseGivesPartsWithTheirPositions(t *testing.T) {
	all := Parse(file)
	if got := lists.Map(all, func(c Comment) string { return fmt.Sprint(c.Describes, " ", c.IsOfOne, c.IsShown) }); fmt.Sprint(got) !=
		"[Old true true Type.A false true hidden true false]" {
		t.Fatal(got)
	}
	if parts := all[0].Parts; fmt.Sprint(parts[0].Links, parts[1], all[0].Ignores) != "[Type.Method] {code [{Old(1) 5 4}] []} [doc-link]" {
		t.Error(parts, all[0].Ignores)
	}
}

func TestDeprecationsIn(t *testing.T) {
	path := filepath.Join(t.TempDir(), "p.go")
	if err := os.WriteFile(path, []byte(file), 0o600); err != nil {
		t.Fatal(err)
	}
	if got := DeprecationsIn(path); len(got) != 1 || got[12] != (Deprecation{"Deprecated: Use New.", "New"}) {
		t.Error(got)
	}
}

func TestDeclarations(t *testing.T) {
	got := lists.Map(Declarations(file), func(d Declaration) string {
		return strings.Join([]string{d.Name, d.Kind, d.Signature, d.Body, d.Deprecation, d.Follows}, "|")
	})
	want := []string{"Old|function|(n int) int|{ return New(n) }|Deprecated: Use New.|", "Type|type|struct|{ A, b int }||Old", "Type.A|field|int|||Type"}
	if !reflect.DeepEqual(got, want) {
		t.Error(got)
	}
}

func TestEveryPrefixOfAFileCanBeRead(t *testing.T) {
	text := file + "func (t *Type) M() /* a\r\nb */ {}\ntype I interface{ M() }\nvar (\n\tV = 1\n)\n"
	for end := range text {
		Parse(text[:end])
		Declarations(text[:end])
	}
}
