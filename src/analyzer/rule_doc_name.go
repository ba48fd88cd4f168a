package main

import (
	"go/token"
	"go/types"
	"strings"
)

// A doc comment opens with a name that is not its declaration's: it was copied from another, or left after a rename.
var _ = registerForProse("doc-name", func(p *page, m mention) []finding {
	object, owner := p.described(m.Describes)
	written, own := m.Text, lastPart(m.Describes)
	f := finding{message: "the comment on " + own + " opens with " + written, hint: didYouMean(own), name: written, isSlip: true}
	// The rest of a comment that was copied may be wrong too, so only a slip or a rename is mended.
	found := []finding{p.withName(f, &apiName{Name: written}, []string{own})}
	switch {
	case m.Kind != "opening" || strings.EqualFold(written, own) && written[0] != own[0]:
		return nil
	case isOtherCase(written, own) || isSlip(written, own) && !strings.HasPrefix(written, own):
		return found
	case object == nil:
		// Export data has only what can be imported.
		if isAlike := len(hump.FindAllString(written, 2)) > 1 && sharesWord(written, own); isAlike && token.IsExported(written) == token.IsExported(own) {
			return found
		}
		return nil
	}
	other := exported(p.own, written)
	if owner != nil && memberOf(owner, written) != nil {
		other = memberOf(owner, written)
	}
	_, isFunction := object.(*types.Func)
	_, isOtherFunction := other.(*types.Func)
	// One word may be plain English, as in "Client settings" or "Returns false".
	isCopied := other != nil && (isFunction == isOtherFunction && (isFunction || owner == nil) || severalHumps.MatchString(written) && isFunction)
	isStale := other == nil && severalHumps.MatchString(written) && (isFunction || owner == nil) &&
		(p.declaredBy(p.ownPath)[written] || sharesWord(written, own))
	if isCopied {
		return []finding{f}
	}
	if isStale {
		return found
	}
	return nil
})

func sharesWord(a, b string) bool {
	return some(hump.FindAllString(a, -1), func(word string) bool { return contains(hump.FindAllString(b, -1), word) })
}
