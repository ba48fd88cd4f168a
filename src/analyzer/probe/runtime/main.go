// Runtime runs a page's blocks that show values in comments, and reports what the values really are. It is never built
// by itself: program.ToProbe makes a file of each block, and the checker compiles those together with this one. Its
// names start with "docproof" so that they do not collide with a block's.
//
// Its argument is the number of the one block to run, so that no block sees what another has left behind.
package main

import (
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"regexp"
	"sort"
	"strconv"
)

var docproofBlocks = map[int]func(){}

// docproofReport writes to file descriptor 3, because blocks print to the standard ones.
var docproofReport = json.NewEncoder(os.NewFile(3, "report"))

var docproofBlock int

func main() {
	docproofBlock, _ = strconv.Atoi(os.Args[1])
	docproofBlocks[docproofBlock]()
	docproofSee(-1)()
}

// docproofSee returns a function that reports a statement's values for a comment, and passes them on. The comment
// number -1 says that the block has ended.
func docproofSee(comment int) func(...interface{}) []interface{} {
	return func(values ...interface{}) []interface{} {
		seen := []docproofValue{}
		for _, value := range values {
			seen = append(seen, docproofDescribe(reflect.ValueOf(value), 0))
		}
		_ = docproofReport.Encode(map[string]interface{}{"block": docproofBlock, "comment": comment, "values": seen})
		return values
	}
}

// A docproofValue mirrors Seen in src/check/compare/values.ts.
type docproofValue struct {
	Kind    string          `json:"kind"`
	Text    string          `json:"text"`
	Long    string          `json:"long"`
	Plain   string          `json:"plain"`
	Type    string          `json:"type,omitempty"`
	IsError bool            `json:"isError,omitempty"`
	Keys    []docproofValue `json:"keys,omitempty"`
	Items   []docproofValue `json:"items,omitempty"`
}

const docproofDeepest, docproofLongest = 6, 200

var docproofSuffix = regexp.MustCompile(`ˑ\d+|\bmain\.`)

func docproofDescribe(v reflect.Value, depth int) (seen docproofValue) {
	if !v.IsValid() {
		return docproofValue{Kind: "nil", Text: "<nil>", Long: "<nil>"}
	}
	if v.Kind() == reflect.Interface {
		return docproofDescribe(v.Elem(), depth)
	}
	seen = docproofValue{Kind: "other", Text: fmt.Sprint(v), Long: fmt.Sprintf("%+v", v), Type: docproofSuffix.ReplaceAllString(v.Type().String(), "")}
	if v.CanInterface() {
		_, seen.IsError = v.Interface().(error)
	}
	add := func(list *[]docproofValue, part reflect.Value) {
		*list = append(*list, docproofDescribe(part, depth+1))
	}
	switch kind := v.Kind(); {
	case depth > docproofDeepest:
	case kind == reflect.Pointer:
		inner := docproofDescribe(v.Elem(), depth+1)
		if inner.IsError = seen.IsError && !v.IsNil(); v.Type().NumMethod() > 0 && !v.IsNil() {
			inner.Text = seen.Text
		}
		return inner
	case kind == reflect.Bool:
		seen.Kind, seen.Plain = "bool", fmt.Sprint(v.Bool())
	case kind == reflect.String:
		seen.Kind, seen.Plain = "string", v.String()
	case v.CanInt():
		seen.Kind, seen.Plain = "number", fmt.Sprint(v.Int())
	case v.CanUint():
		seen.Kind, seen.Plain = "number", fmt.Sprint(v.Uint())
	case v.CanFloat():
		seen.Kind, seen.Plain = "number", strconv.FormatFloat(v.Float(), 'g', -1, v.Type().Bits())
	case kind == reflect.Struct:
		seen.Kind = "struct"
		for i := 0; i < v.NumField(); i++ {
			add(&seen.Keys, reflect.ValueOf(docproofSuffix.ReplaceAllString(v.Type().Field(i).Name, "")))
			add(&seen.Items, v.Field(i))
		}
	case kind != reflect.Map && kind != reflect.Slice && kind != reflect.Array || v.Len() > docproofLongest:
	case kind == reflect.Map:
		seen.Kind = "map"
		keys := v.MapKeys()
		sort.Slice(keys, func(i, j int) bool { return fmt.Sprint(keys[i]) < fmt.Sprint(keys[j]) })
		for _, key := range keys {
			add(&seen.Keys, key)
			add(&seen.Items, v.MapIndex(key))
		}
	default:
		seen.Kind = "list"
		for i := 0; i < v.Len(); i++ {
			add(&seen.Items, v.Index(i))
		}
	}
	return seen
}
