//go:build go1.23 && !go1.27

// The old Go version in go.mod would turn alias types off, and generic aliases cannot be imported without them.
//go:debug gotypesalias=1

package main
