package resolve_test

import (
	"fmt"
	"testing"

	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/resolve"
	"docproof.invalid/analyzer/testdata/lamptest"
)

func TestFreeNamesAreBound(t *testing.T) {
	for _, c := range []struct {
		name   string
		kind   resolve.Kind
		isWeak bool
		blocks []string
	}{
		{"fmt", resolve.Package, false, []string{"fmt.Println()"}},
		{"other", resolve.AbsentPackage, false, []string{`import "example.org/other"`, "other.Do()"}},
		{"desk", resolve.Variable, false, []string{"desk := lamp.Light(1)", "desk.Dim(1)"}},
		{"deskLamp", resolve.Variable, true, []string{"deskLamp.Dim(1)"}},
		{"Light", resolve.LibraryName, false, []string{"Light(1)"}},
		{"Light", resolve.LibraryName, true, []string{"lamp.CountLamps(Light(1))"}},
		{"setUp", resolve.Stub, false, []string{"desk := lamp.Light(1)", "desk := setUp()\ndesk.Dim(1)"}},
		{"data", 0, false, []string{"fmt.Println(data)"}},
	} {
		if got := lamptest.Check(t, c.blocks...).Scope.Bindings[c.name]; got.Kind != c.kind || got.IsWeak != c.isWeak {
			t.Errorf("%s in %q: got %+v", c.name, c.blocks, got)
		}
	}
}

func TestDeclarationsComeWithWhatTheyNeed(t *testing.T) {
	s := lamptest.Check(t, "type room struct{}\nfunc (room) lit() {}\nfunc unused() {}", "func enter() room { return room{} }", "enter()").Scope
	if got := lists.Map(s.Included, func(d *fragment.Declaration) string { return d.Name }); fmt.Sprint(got) != "[enter room room.lit]" {
		t.Error(got)
	}
}

func TestANameThatIsDeclaredTwiceIsUncertain(t *testing.T) {
	if got := lamptest.Check(t, "func f() {}", "func f(n int) {}", "f(1)").Scope.MaybeMisbound(); fmt.Sprint(got) != "[f]" {
		t.Error(got)
	}
}
