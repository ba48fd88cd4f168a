package main

import "fmt"

func main() {
	// START OMIT
	moons := map[string]int{"Venus": 0, "Earth": 1, "Mars": 2}
	for planet, count := range moons {
		fmt.Println(planet, count)
	}
	// END OMIT

	// Unordered output:
	// Venus 0
	// Earth 1
	// Mars 2
}
