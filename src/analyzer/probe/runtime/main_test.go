package main

import (
	"errors"
	"reflect"
	"testing"
)

func TestDescribe(t *testing.T) {
	describe := func(value any) docproofValue { return docproofDescribe(reflect.ValueOf(value), 0) }
	if got := describe(map[string]float32{"b": 2, "a": 0.1}); got.Kind != "map" || got.Keys[0].Plain != "a" || got.Items[0].Plain != "0.1" {
		t.Errorf("%+v", got)
	}
	if got := describe(errors.New("dark")); !got.IsError || got.Text != "dark" {
		t.Errorf("%+v", got)
	}
	type node struct{ next *node }
	cycle := &node{}
	if cycle.next = cycle; describe(cycle).Kind != "struct" {
		t.Error("a pointer is described as what it points to")
	}
}
