package main

import "fmt"

func steps(n int) int {
	count := 0
	for ; n != 1; count++ { // HL
		if n%2 == 0 {
			n /= 2
		} else {
			n = 3*n + 1
		}
	}
	return count
}

func main() {
	fmt.Println("27 takes", steps(27), "steps")
	// Output: 27 takes 111 steps
}
