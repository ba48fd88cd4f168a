package check_test

import (
	"fmt"
	"testing"

	"docproof.invalid/analyzer/analysis"
	"docproof.invalid/analyzer/check"
	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/load"
	"docproof.invalid/analyzer/prose"
	"docproof.invalid/analyzer/source"
	"docproof.invalid/analyzer/testdata/lamptest"
)

func factsOf(t *testing.T, texts ...string) []check.BlockFacts {
	page := check.Page{Report: true}
	page.Fragments = lists.Map(texts, func(text string) fragment.Input { return fragment.Input{Text: text, IsMarked: true} })
	answer, err := check.Run(check.Request{Config: lamptest.Config(), Language: "1.19", Pages: []check.Page{page}})
	if err != nil {
		t.Fatal(err)
	}
	return answer.Pages[0]
}

func TestAnErrorThatRestsOnAGuessIsMarked(t *testing.T) {
	facts := factsOf(t, `deskLamp.Dim("half")`, `lamp.Light("half")`, "deskLamp.Dimm(1)")
	for i, want := range []bool{true, false, false} {
		if d := facts[i].Diagnostics; len(d) != 1 || d[0].RestsOnGuess != want {
			t.Errorf("block %d: %+v", i, d)
		}
	}
}

func TestARepairedBlockIsCheckedAtItsWrittenPositions(t *testing.T) {
	facts := factsOf(t, "lamp.CountLamps(nil nil)\nlamp.Ligth(1)")[0]
	got := lists.Map(facts.Diagnostics, func(d analysis.Diagnostic) string { return fmt.Sprint(d.Rule, d.Position, len(d.Edits)) })
	if facts.Parses || facts.Program != nil || fmt.Sprint(got) != "[syntax{1 21} 0 missing-name{2 6} 0]" {
		t.Error(got)
	}
}

func TestUndeclaredNamesAreFactsInAFragment(t *testing.T) {
	facts := factsOf(t, "lamp.Light(watts)")[0]
	if len(facts.Diagnostics) != 0 || len(facts.Undeclared) != 1 || facts.Undeclared[0].Subject != "watts" || !facts.UsesRealCode {
		t.Errorf("%+v", facts)
	}
}

func TestARenameFromGitBecomesTheFix(t *testing.T) {
	request := check.Request{Config: lamptest.Config(), Pages: []check.Page{{Report: true, Mentions: []prose.Mention{{Kind: "code", Text: "lamp.Ignite"}}}}}
	request.Renames = []load.Rename{{From: load.APIName{Package: lamptest.Path, Name: "Ignite"}, To: load.APIName{Package: lamptest.Path, Name: "Light"}}}
	answer, err := check.Run(request)
	if err != nil {
		t.Fatal(err)
	}
	if got := source.Apply("lamp.Ignite", answer.Prose[0].Diagnostics[0].Fix...); got != "lamp.Light" {
		t.Error(got)
	}
}
