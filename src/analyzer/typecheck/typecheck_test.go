package typecheck_test

import (
	"fmt"
	"testing"

	"docproof.invalid/analyzer/source"
	"docproof.invalid/analyzer/testdata/lamptest"
)

func TestOnlyErrorsOfTheBlockItselfCount(t *testing.T) {
	for text, want := range map[string]int{
		"unused := 1": 0, "return 1, nil": 0, "break": 0, "lamp.Light(...)": 0, "lamp.Light(unknown)": 0,
		`lamp.Light("one")`: 1, "lamp.Light(unknown, 2)": 1, "package main\nfunc main() { unused := 1 }": 1,
	} {
		r := lamptest.Check(t, text)
		// Depending on the release, go/types may also report a call that BadCalls does.
		if got := len(r.TypeErrors()) + len(r.BadCalls()); (got > 0) != (want > 0) {
			t.Errorf("%q: got %d errors, want %d", text, got, want)
		}
	}
}

func TestAcceptsTriesAnEdit(t *testing.T) {
	r := lamptest.Check(t, "lamp.Light(1)")
	for text, want := range map[string]bool{"2": true, `"two"`: false, "unknown": false, "(": false} {
		if r.Accepts(source.Span{Start: 11, End: 12}.Replace(text)) != want {
			t.Errorf("Accepts(%s) is not %v", text, want)
		}
	}
}

func TestCoverageSaysWhatWasNotChecked(t *testing.T) {
	r := lamptest.Check(t, "import \"example.org/other\"\nlamp.Light(1)\nthing.Do(other.X)")
	if got := fmt.Sprint(r.UnknownNames(), r.AbsentPackages()[0].Why, r.Calls()); got != "[other thing]not-provided{1 1 false}" {
		t.Error(got)
	}
}
