// Typecheck judges the Go blocks of a site's pages. It reads a request from the JSON file that its argument names, and
// prints the verdicts. src/go/type-checker.ts describes both; docs/fragments.md has the rules.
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
	verdicts, err := checkSite(req)
	if err != nil {
		return err
	}
	return json.NewEncoder(os.Stdout).Encode(verdicts)
}
