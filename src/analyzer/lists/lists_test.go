package lists

import (
	"fmt"
	"testing"
)

func TestFilterLeavesItsInputAlone(t *testing.T) {
	all := []int{1, 2, 3}
	if odd := Filter(all, func(n int) bool { return n%2 == 1 }); fmt.Sprint(odd, all) != "[1 3] [1 2 3]" {
		t.Error(odd, all)
	}
}

func TestSetsAreListedInOrder(t *testing.T) {
	if got := AppendNew(SortedKeys(SetOf("b", "c", "a", "b")), "a"); fmt.Sprint(got) != "[a b c]" {
		t.Error(got)
	}
}
