package analysis_test

import (
	"encoding/json"
	"testing"

	"docproof.invalid/analyzer/analysis"
	"docproof.invalid/analyzer/source"
	"docproof.invalid/analyzer/testdata/lamptest"
)

func TestALocatedDiagnosticHasTheProtocolsFields(t *testing.T) {
	d := analysis.Diagnostic{Rule: "r", Offset: 5, Subject: "x", Message: "m"}.WithFix(source.Edit{At: 5, Length: 1, Text: "y"})
	got, _ := json.Marshal(d.Located("a\né x"))
	want := `{"subject":"x","message":"m","rule":"r","line":2,"column":3,"fix":[{"line":2,"column":3,"endLine":2,"endColumn":4,"text":"y"}]}`
	if string(got) != want {
		t.Error(string(got))
	}
}

func TestTryFixDropsAFixThatAddsAnError(t *testing.T) {
	p, argument := analysis.NewPass(lamptest.Check(t, "lamp.Light(1)")), source.Span{Start: 11, End: 12}
	if p.TryFix(analysis.Diagnostic{}, argument.Replace("2")).Fix == nil || p.TryFix(analysis.Diagnostic{}, argument.Replace("nil")).Fix != nil {
		t.Error("only the first fix type-checks")
	}
}
