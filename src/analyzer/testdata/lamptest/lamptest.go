// Package lamptest loads the module in testdata/lamp for the tests of the other packages. It lies in testdata so that
// it is no part of what users build.
package lamptest

import (
	"path/filepath"
	"runtime"
	"testing"

	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/load"
	"docproof.invalid/analyzer/resolve"
	"docproof.invalid/analyzer/typecheck"
)

// Path is the module's path.
const Path = "example.com/lamp/v2"

// Dir returns the module's folder.
func Dir() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "lamp")
}

// Config has the module as the project. It uses the Go that runs the test, since only that one's export data can be read.
func Config() load.Config {
	env := map[string]string{"GOPROXY": "off", "GOWORK": "off", "GOFLAGS": "", "GOTOOLCHAIN": "local"}
	context := load.Context{Dir: Dir(), Env: env, Project: []load.Module{{Path: Path, Dir: Dir()}}}
	intended := map[string][]string{
		"example.com/lamp": {Path}, "example.com/Lamp/v2/bulb": {Path + "/bulb"}, "example.com/lamp/absent": {Path + "/absent"},
	}
	return load.Config{Intended: intended, Go: filepath.Join(runtime.GOROOT(), "bin", "go"), Root: runtime.GOROOT(), Contexts: []load.Context{context}}
}

var catalog *load.Catalog

// Catalog returns a catalog in which the module and a few standard packages are compiled.
func Catalog(t *testing.T) *load.Catalog {
	if catalog == nil {
		c, err := load.New(Config())
		if err == nil {
			err = c.Compile(lists.SetOf(Path, Path+"/bulb", "fmt", "math/rand", "reflect", "sort", "strings"))
		}
		if err != nil {
			t.Fatal(err)
		}
		catalog = c
	}
	return catalog
}

// Page returns a page of blocks that are marked as Go.
func Page(t *testing.T, texts ...string) *resolve.Page {
	blocks := lists.Map(texts, func(text string) fragment.Input { return fragment.Input{Text: text, IsMarked: true} })
	page := resolve.NewSite(Catalog(t), "1.19").NewPage(resolve.PageInput{Fragments: blocks})
	page.Index()
	return page
}

// Check type-checks the blocks of a page in order, and returns the result for the last.
func Check(t *testing.T, texts ...string) (r *typecheck.Result) {
	page := Page(t, texts...)
	for _, b := range page.Blocks {
		r = typecheck.Check(page.NewScope(b, resolve.Options{}))
		for _, v := range r.Variables() {
			if b.Index < len(texts)-1 {
				page.Variables.Add(v, b)
			}
		}
	}
	return r
}
