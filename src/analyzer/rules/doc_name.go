package rules

import (
	"go/token"
	"go/types"
	"strings"

	"docproof.invalid/analyzer/analysis"
	"docproof.invalid/analyzer/astutil"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/load"
	"docproof.invalid/analyzer/prose"
	"docproof.invalid/analyzer/resolve"
	"docproof.invalid/analyzer/spell"
	"docproof.invalid/analyzer/typeutil"
)

func init() {
	register(&analysis.Rule{
		Name:     "doc-name",
		Severity: analysis.Warning,
		Doc: "Reports a doc comment that starts with the wrong name. That can be another declaration's name, a typo of " +
			"its own, or what looks like its former one. The comment was usually copied, or not updated after a " +
			"rename.",
		Example: analysis.Example{File: "doc-name.go", Text: `package lamp

// Light turns all lamps off.
func Darken() {}
`},
		IsAboutProse: true,
		RunProse:     docName,
	})
}

func docName(page *resolve.Page, m prose.Mention) []analysis.Diagnostic {
	object, owner := page.Described(m.Describes)
	written, own := m.Text, astutil.LastPart(m.Describes)
	diag := analysis.Diagnostic{Message: "the comment on " + own + " opens with " + written, Help: spell.DidYouMean(own),
		Subject: written, Name: written, IsTypo: true}
	// The rest of a copied comment may be wrong too, so only a typo or a rename gets a fix.
	found := []analysis.Diagnostic{withRename(page.Packages, diag, &load.APIName{Name: written}, []string{own})}
	switch {
	case m.Kind != "opening" || strings.EqualFold(written, own) && written[0] != own[0]:
		return nil
	case spell.IsOtherCase(written, own) || spell.IsTypo(written, own) && !strings.HasPrefix(written, own):
		return found
	case object == nil:
		// The declaration is not in the export data, so only the two names can be compared.
		isAlike := len(spell.Word.FindAllString(written, 2)) > 1 && sharesWord(written, own)
		if isAlike && token.IsExported(written) == token.IsExported(own) {
			return found
		}
		return nil
	}
	other := typeutil.Exported(page.Own, written)
	if owner != nil && typeutil.MemberOf(owner, written) != nil {
		other = typeutil.MemberOf(owner, written)
	}
	_, isFunction := object.(*types.Func)
	_, isOtherFunction := other.(*types.Func)
	// One word may be plain English, as in "Client settings" or "Returns false".
	isCopied := other != nil && (isFunction == isOtherFunction && (isFunction || owner == nil) ||
		spell.SeveralWords.MatchString(written) && isFunction)
	isStale := other == nil && spell.SeveralWords.MatchString(written) && (isFunction || owner == nil) &&
		(page.Packages.DeclaredBy(page.OwnPath)[written] || sharesWord(written, own))
	if isCopied {
		return []analysis.Diagnostic{diag}
	}
	if isStale {
		return found
	}
	return nil
}

func sharesWord(a, b string) bool {
	return lists.Any(spell.Word.FindAllString(a, -1), func(word string) bool {
		return lists.Contains(spell.Word.FindAllString(b, -1), word)
	})
}
