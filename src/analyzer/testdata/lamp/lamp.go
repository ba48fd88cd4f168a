// Package lamp is the library that the analyzer's tests write documentation about.
package lamp

// A Lamp gives light.
type Lamp struct{ Watts int }

// Light turns a lamp on.
//
// The lamp stays on.
func Light(watts int) *Lamp { return &Lamp{watts} }

func (l *Lamp) Dim(by int) { l.Watts -= by }

func (l *Lamp) Tint(color string) *Lamp { return l }

type Shade interface{ Cover(l *Lamp) bool }

// Deprecated: Use Light.
//
//go:fix inline
func Kindle(watts int) *Lamp { return Light(watts) }

func CountLamps(lamps ...*Lamp) int { return len(lamps) }

func Measure(l *Lamp) (int, error) { return l.Watts, nil }
