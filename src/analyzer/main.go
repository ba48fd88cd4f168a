// Analyzer reads Go for docproof: it type-checks the code blocks of a site's pages, and parses doc comments. It reports
// facts and diagnostics, and leaves the verdicts to its caller.
//
// Usage:
//
//	analyzer check REQUEST.json          type-checks pages, as src/go/type-checker.ts describes
//	analyzer comments SOURCES.json       parses doc comments, as src/go/doc-comments.ts describes
//	analyzer declarations SOURCES.json   lists exported names, as src/history/declarations.ts describes
//	analyzer rules                       lists the rules with their documentation
//
// Each command prints JSON. Package check is the place to start reading.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"

	"docproof.invalid/analyzer/check"
	"docproof.invalid/analyzer/comments"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/rules"
	"docproof.invalid/analyzer/typeutil"
)

func main() {
	// Nearly all that is allocated stays in use, so collecting often gains nothing.
	debug.SetGCPercent(400)
	if err := run(os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(args []string, out io.Writer) error {
	switch {
	case len(args) == 2 && args[0] == "check":
		if err := typeutil.RequireCodes(); err != nil {
			return err
		}
		return answer(args[1], out, check.Run)
	case len(args) == 2 && args[0] == "comments":
		return answer(args[1], out, forEachSource(comments.Parse))
	case len(args) == 2 && args[0] == "declarations":
		return answer(args[1], out, forEachSource(comments.Declarations))
	case len(args) == 1 && args[0] == "rules":
		return json.NewEncoder(out).Encode(rules.All())
	}
	return errors.New("usage: analyzer check REQUEST.json | comments SOURCES.json | declarations SOURCES.json | rules")
}

// answer decodes a request from a JSON file, and prints as JSON what the function returns for it.
func answer[Request, Answer any](file string, out io.Writer, handle func(Request) (Answer, error)) error {
	var request Request
	data, err := os.ReadFile(file)
	if err == nil {
		err = json.Unmarshal(data, &request)
	}
	if err != nil {
		return err
	}
	result, err := handle(request)
	if err != nil {
		return err
	}
	return json.NewEncoder(out).Encode(result)
}

// forEachSource turns a function of one Go file's text into one that answers a list of texts.
func forEachSource[T any](read func(text string) T) func([]string) ([]T, error) {
	return func(sources []string) ([]T, error) { return append([]T{}, lists.Map(sources, read)...), nil }
}
