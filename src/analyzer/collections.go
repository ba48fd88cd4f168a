package main

import "sort"

type nameSet map[string]bool

func setOf(names ...string) nameSet {
	set := nameSet{}
	for _, name := range names {
		set[name] = true
	}
	return set
}

// sortedKeys keeps the answer independent of the order of maps.
func sortedKeys[V any](m map[string]V) []string {
	keys := make([]string, 0, len(m))
	for key := range m {
		keys = append(keys, key)
	}
	sort.Strings(keys)
	return keys
}

func contains[T comparable](list []T, wanted T) bool {
	return some(list, func(item T) bool { return item == wanted })
}

func some[T any](list []T, test func(T) bool) bool {
	for _, item := range list {
		if test(item) {
			return true
		}
	}
	return false
}

func filter[T any](list []T, keep func(T) bool) []T {
	var kept []T
	for _, item := range list {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}

func mapped[T, U any](list []T, change func(T) U) (changed []U) {
	for _, item := range list {
		changed = append(changed, change(item))
	}
	return changed
}

func appendNew[T comparable](list []T, item T) []T {
	if contains(list, item) {
		return list
	}
	return append(list, item)
}
