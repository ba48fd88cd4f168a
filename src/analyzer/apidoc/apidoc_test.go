package apidoc_test

import (
	"reflect"
	"strings"
	"testing"

	"docproof.invalid/analyzer/apidoc"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/testdata/lamptest"
)

func TestUsesInBlock(t *testing.T) {
	index := apidoc.NewIndex(lamptest.Catalog(t))
	keys := lists.Map(index.UsesInBlock(lamptest.Check(t, "desk := lamp.Light(1)\ndesk.Dim(unknown)")), func(u apidoc.Use) string { return u.Key })
	if want := []string{"var desk *lamp.Lamp", lamptest.Path + "#Light", "var desk *lamp.Lamp", lamptest.Path + "#Lamp.Dim"}; !reflect.DeepEqual(keys, want) {
		t.Fatal(keys)
	}
	if doc := index.Docs[keys[1]]; doc.Signature != "func Light(watts int) *Lamp" || doc.Summary != "Light turns a lamp on." {
		t.Errorf("%+v", doc)
	}
}

func TestAPIListsMembersAndIgnoresParameterNames(t *testing.T) {
	entries, unloaded := apidoc.NewIndex(lamptest.Catalog(t)).API([]string{lamptest.Path, "example.org/other"})
	shapes := map[string]string{}
	for _, entry := range entries {
		shapes[entry.Name] = entry.Shape
	}
	if shapes["Lamp.Watts"] != "var int" || !strings.HasPrefix(shapes["Lamp.Dim"], "method *func(int)") || len(unloaded) != 1 {
		t.Error(shapes, unloaded)
	}
}
