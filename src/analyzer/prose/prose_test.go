package prose_test

import (
	"fmt"
	"testing"

	"docproof.invalid/analyzer/prose"
	"docproof.invalid/analyzer/testdata/lamptest"
)

func TestChains(t *testing.T) {
	for text, want := range map[string]string{
		"lamp.Light(lamp.Max)": "[lamp.Light lamp.Max]", "(*Lamp).Dim": "[Lamp.Dim]", ".Dim()": "[Dim]", "List[T].Len": "[List.Len]",
		"Dim(by int)": "[Dim by int]", "cmd/switch": "[]", "go run .": "[]",
	} {
		if got := fmt.Sprint(prose.Mention{Kind: "code", Text: text}.Chains()); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestLookUpFindsTheFirstMissingName(t *testing.T) {
	for text, want := range map[string]string{"lamp.Lamp.Dim": "", "Lamp.Shine": "Shine", "lamp.Torch.Dim": "Torch", "lamp.Flicker": ""} {
		got, all := "", prose.LookUp(lamptest.Page(t), prose.Mention{Kind: "code", Text: text}.Chains()[0])
		if all[0].Missing != nil {
			got = all[0].Missing.Text
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
