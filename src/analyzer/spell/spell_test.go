package spell

import (
	"fmt"
	"testing"
)

func TestIsTypo(t *testing.T) {
	for pair, want := range map[[2]string]bool{
		{"Ligth", "Light"}: true, {"lampp", "lamp"}: true, {"Cont", "Count"}: true, {"mian", "main"}: true,
		{"item", "items"}: false, {"userA", "userB"}: false, {"key", "key2"}: false, {"Reader", "reader"}: false,
		{"min", "xmin"}: false, {"Get", "Set"}: false, {"same", "same"}: false,
	} {
		if IsTypo(pair[0], pair[1]) != want {
			t.Errorf("IsTypo%v is not %v", pair, want)
		}
	}
}

func TestSuggestionsStartWithTheNearest(t *testing.T) {
	if got := Suggestions("Lighter", []string{"Lights", "Dark", "Lighters", "Lighter"}); fmt.Sprint(got) != "[Lighters Lights]" {
		t.Error(got)
	}
}

func TestOnlyCorrectionRefusesAChoice(t *testing.T) {
	if one, two := OnlyCorrection("SetUrl", []string{"SetURL", "Get"}), OnlyCorrection("Cont", []string{"Count", "Const"}); one != "SetURL" || two != "" {
		t.Error(one, two)
	}
}
