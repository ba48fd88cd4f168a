package main

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestCommandsPrintJSON(t *testing.T) {
	sources := filepath.Join(t.TempDir(), "sources.json")
	if err := os.WriteFile(sources, []byte(`["// Package p is small.\npackage p\nfunc F() {}"]`), 0o600); err != nil {
		t.Fatal(err)
	}
	for want, args := range map[string][]string{
		`"text":"Package p is small."`:                           {"comments", sources},
		`[[{"name":"F","kind":"function"`:                        {"declarations", sources},
		`"name":"doc-link","reads":"prose","severity":"warning"`: {"rules"},
		`"name":"syntax","reads":"code","severity":"error"`:      {"rules"},
	} {
		var out bytes.Buffer
		if err := run(args, &out); err != nil || !strings.Contains(out.String(), want) {
			t.Errorf("%v: got %v and %s, want %s", args, err, &out, want)
		}
	}
}

func TestBadArgumentsAreErrors(t *testing.T) {
	for _, args := range [][]string{nil, {"check"}, {"lint", "x"}, {"check", "absent.json"}, {"comments", "go.mod"}} {
		if run(args, io.Discard) == nil {
			t.Errorf("%v gave no error", args)
		}
	}
}
