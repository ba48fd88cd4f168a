//go:build candle

package lamp

func Flicker() {}
