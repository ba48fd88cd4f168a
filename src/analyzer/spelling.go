package main

import (
	"go/token"
	"regexp"
	"sort"
	"strings"
	"unicode"
)

// Shorter names are one letter away from too many others.
const shortestSlip = 4

var (
	hump         = regexp.MustCompile(`[A-Z]+[a-z]*|^[a-z]+`)
	severalHumps = regexp.MustCompile(`^[A-Z].*(?:[a-z\d][A-Z]|[A-Z][a-z]{2})`)
)

// distance counts insertions, deletions, changes and swaps of neighbours. Above limit it may give any larger number.
func distance(a, b string, limit int) int {
	if len(a)-len(b) > limit || len(b)-len(a) > limit {
		return limit + 1
	}
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if a == "" || b == "" || limit == 0 {
		return len(a) + len(b)
	}
	rests := [][2]string{{a[1:], b}, {a, b[1:]}, {a[1:], b[1:]}}
	if len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0] {
		rests = append(rests, [2]string{a[2:], b[2:]})
	}
	best := limit + 1
	for _, rest := range rests {
		best = clamp(1+distance(rest[0], rest[1], limit-1), best)
	}
	return best
}

// nearest gives the candidate to suggest for a name, or "".
func nearest(name string, candidates []string) string {
	return append(nearestFirst(name, candidates), "")[0]
}

// mostSuggested bounds how many spellings are tried for one name.
const mostSuggested = 5

func nearestFirst(name string, candidates []string) []string {
	limit, distances := clamp(1+len(name)/4, 3), map[string]int{}
	near := filter(candidates, func(candidate string) bool {
		distances[candidate] = distance(strings.ToLower(name), strings.ToLower(candidate), limit)
		return distances[candidate] <= limit && distances[candidate] < len(name)-1 && candidate != name
	})
	sort.SliceStable(near, func(i, j int) bool { return distances[near[i]] < distances[near[j]] })
	return near[:clamp(mostSuggested, len(near))]
}

// onlySlipOf gives the one candidate of which a name is a slip, or "".
func onlySlipOf(name string, candidates []string) string {
	if slips := filter(candidates, func(candidate string) bool { return isSlipOfMember(name, []string{candidate}) }); len(slips) == 1 {
		return slips[0]
	}
	return ""
}

// isSlip says that written is a mistyping of meant, rather than its relative: item and items, userA and userB, key and
// key2, Reader and reader, min and xmin.
func isSlip(written, meant string) bool {
	if len(written) < shortestSlip && len(meant) < shortestSlip || len(written) < 3 || distance(written, meant, 1) != 1 {
		return false
	}
	at := 0
	for at < len(written) && at < len(meant) && written[at] == meant[at] {
		at++
	}
	short, long := written, meant
	if len(short) > len(long) {
		short, long = long, short
	}
	isLower := func(name string) bool { return unicode.IsLower(rune(name[at])) }
	if len(short) < len(long) {
		if isDoubled := at > 0 && long[at] == long[at-1]; isDoubled && unicode.IsLetter(rune(long[at])) {
			return true
		}
		isSuffix := at == len(short) && strings.IndexByte("sdr", long[at]) >= 0
		return at > 0 && isLower(long) && !isSuffix
	}
	return isSwapOf(written, meant) || at > 0 && len(written) > shortestSlip && isLower(written) && isLower(meant)
}

// isSwapOf says that two neighbouring letters have changed places, which is a slip even in a short name.
func isSwapOf(written, meant string) bool {
	changed := 0
	for at := 0; at < len(written) && len(written) == len(meant); at++ {
		if written[at] != meant[at] {
			changed++
		}
	}
	return changed == 2 && distance(written, meant, 1) == 1
}

func slipOf(written string, candidates []string) string {
	for _, candidate := range candidates {
		if isSlip(written, candidate) {
			return candidate
		}
	}
	return ""
}

// isSlipOfMember allows shorter names, since the candidates are few and the qualifier must fit too.
func isSlipOfMember(written string, members []string) bool {
	return some(members, func(member string) bool { return isSlip("."+written, "."+member) || isOtherCase(written, member) })
}

// isOtherCase finds SetUrl for SetURL. The first letter's case says what is exported, and is no slip.
func isOtherCase(written, meant string) bool {
	return written != meant && strings.EqualFold(written, meant) && written[0] == meant[0]
}

func nearestKeyword(word string) string {
	return slipOf(word, []string{
		token.RETURN.String(), token.FUNC.String(), token.DEFER.String(), token.IMPORT.String(),
		token.PACKAGE.String(), token.SWITCH.String(),
	})
}

func didYouMean(name string) string {
	if name == "" {
		return ""
	}
	return "Did you mean " + name + "?"
}
