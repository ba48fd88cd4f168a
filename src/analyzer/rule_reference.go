package main

// A signature or type that is shown for reference differs from the real one. See reference.go.
var _ = register("reference", func(p *pass) []finding { return p.differences })
