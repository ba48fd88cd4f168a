package importpath

import "testing"

func TestLikelyName(t *testing.T) {
	for path, want := range map[string]string{
		"math/rand/v2": "rand", "gopkg.in/yaml.v3": "yaml", "example.com/go-big-lamp": "biglamp", "example.com/nats.go": "nats",
	} {
		if got := LikelyName(path); got != want {
			t.Errorf("%s: got %s, want %s", path, got, want)
		}
	}
}

func TestModulePrefixLenMatchesWholeElements(t *testing.T) {
	modules := []string{"a.com/m", "a.com/m/sub"}
	if ModulePrefixLen(modules, "a.com/m/sub/p") != len("a.com/m/sub") || ModulePrefixLen(modules, "a.com/more") != 0 {
		t.Error("the longest module that has the path was not chosen")
	}
}
