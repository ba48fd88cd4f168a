// Typecheck tells the facts about the Go blocks of a site's pages, and judges nothing. It reads a request from the JSON
// file that its argument names, and prints the answer; src/go/type-checker.ts describes both.
//
// A block is parsed (block.go), its free names are given meanings (scope.go), and go/types checks it once (pass.go).
// Each rule (rule_NAME.go) reads that pass and gives findings, which facts.go collects. What the prose names goes the same
// way through mentions.go.
//
// For readers it also explains each name (name_uses.go), completes fragments (completion.go), and lists an API (api.go).
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
)

func main() {
	// Nearly all that is allocated stays in use, so collecting often gains nothing.
	debug.SetGCPercent(400)
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) != 1 {
		return errors.New("usage: typecheck REQUEST.json")
	}
	if err := requireCodes(); err != nil {
		return err
	}
	data, err := os.ReadFile(args[0])
	if err != nil {
		return err
	}
	var req request
	if err := json.Unmarshal(data, &req); err != nil {
		return err
	}
	answer, err := checkSite(req)
	if err != nil {
		return err
	}
	return json.NewEncoder(os.Stdout).Encode(answer)
}
