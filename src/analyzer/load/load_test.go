package load_test

import (
	"testing"

	"docproof.invalid/analyzer/load"
	"docproof.invalid/analyzer/testdata/lamptest"
)

func TestCorrectPath(t *testing.T) {
	for written, want := range map[string]string{
		"example.com/lamp": lamptest.Path, "example.com/Lamp/v2/bulb": lamptest.Path + "/bulb",
		lamptest.Path: "", "example.com/lamb": "", "example.com/lamp/absent": "",
	} {
		if got := lamptest.Catalog(t).CorrectPath(written); got != want {
			t.Errorf("%s: got %q, want %q", written, got, want)
		}
	}
}

func TestMissingFrom(t *testing.T) {
	for path, want := range map[string]string{
		lamptest.Path + "/shade": lamptest.Path, "net/htpp": load.StandardLibrary, "net/http": "", "myapp/store": "", "example.org/other": "",
	} {
		if got := lamptest.Catalog(t).MissingFrom(path); got != want {
			t.Errorf("%s: got %q, want %q", path, got, want)
		}
	}
}

func TestOnlyRequestedPackagesLoad(t *testing.T) {
	if c := lamptest.Catalog(t); c.Load("fmt") == nil || c.Load("strconv") != nil || c.LoadDependency("strconv") == nil {
		t.Error("a dependency must load only through LoadDependency")
	}
}

func TestTheSourceTellsWhatExportDataLacks(t *testing.T) {
	c := lamptest.Catalog(t)
	if got := c.OtherBuildsOf(lamptest.Path)["Flicker"]; got != "flicker.go" {
		t.Error(got)
	}
	if got := c.DeprecationOf(c.Load(lamptest.Path).Scope().Lookup("Kindle")).Note; got != "Deprecated: Use Light." {
		t.Error(got)
	}
}
