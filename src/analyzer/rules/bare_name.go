package rules

import (
	"go/ast"
	"go/token"

	"docproof.invalid/analyzer/analysis"
	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/load"
	"docproof.invalid/analyzer/prose"
	"docproof.invalid/analyzer/resolve"
	"docproof.invalid/analyzer/source"
	"docproof.invalid/analyzer/spell"
)

func init() {
	register(&analysis.Rule{
		Name:     "bare-name",
		Severity: analysis.Warning,
		Doc: "Reports an unqualified name that is nowhere in the library's code. It applies only if the name is a " +
			"clear typo of an exported one, or git shows that the project once exported it. The rule reads prose, and " +
			"also unqualified calls in blocks.",
		Example:      analysis.Example{File: "bare-name.md", Text: "`CountLapms` counts them.\n"},
		IsAboutProse: true,
		Run:          bareName,
		RunProse:     bareNameInProse,
	})
}

func bareNameInProse(page *resolve.Page, m prose.Mention) (found []analysis.Diagnostic) {
	for _, c := range m.Chains() {
		name, ok := bareNameOf(page, c)
		// A single capitalised word in a sentence is often English, or another project's name.
		isName := c.IsCalled || len(c.Names) > 1 || spell.SeveralWords.MatchString(name.Text)
		if !ok || m.Kind != "code" && (m.Kind != "word" || !isName) {
			continue
		}
		for _, diag := range unknownToLibraries(page, name.Text, name.Start) {
			isInOtherCase := lists.Any(page.Packages.ExportedLike(name.Text), func(other string) bool {
				return spell.IsOtherCase(name.Text, other)
			})
			// Outside code formatting, WebSocket is the English word even if the library has Websocket.
			isEnglish := c.IsWord && !c.IsCalled && isInOtherCase
			isShort := !c.IsCalled && !spell.SeveralWords.MatchString(name.Text) && len(name.Text) <= spell.MinLength+2
			diag.NeedsHistory = diag.NeedsHistory || isEnglish || isShort
			// A plain word, or a name in another case, may be a key or a column, so it gets no fix.
			if !c.IsCalled && len(c.Names) == 1 && (!diag.IsTypo && !spell.SeveralWords.MatchString(name.Text) || isInOtherCase) {
				diag.Fix = nil
			}
			found = append(found, diag)
		}
	}
	return found
}

// bareNameOf returns the name in a chain that no package qualifies: its only name, its type, or a member of a library's
// variable.
func bareNameOf(page *resolve.Page, c prose.Chain) (source.Token, bool) {
	first := c.Names[0]
	if len(c.Names) == 2 && page.IsLibraryVariable(first.Text) && len(prose.LookUp(page, c)) == 0 {
		return c.Names[1], true
	}
	return first, c.IsAll && (len(c.Names) == 1 || len(c.Names) == 2 && token.IsExported(c.Names[1].Text))
}

func bareName(p *analysis.Pass) (found []analysis.Diagnostic) {
	for _, ident := range p.Types.Undeclared {
		if u := p.Block.UsageOf(ident.Name); u.IsCalled && !p.Scope.IsStandalone() &&
			correctionOf(p, ident.Name, u) == "" && withDot(p, ident) == "" {
			found = append(found, lists.Map(unknownToLibraries(p.Page, ident.Name, p.Block.OffsetOf(ident.Pos())),
				analysis.Diagnostic.NonBlocking)...)
		}
	}
	for _, d := range p.Block.Declarations {
		if function, ok := d.Node.(*ast.FuncDecl); ok && function.Body == nil && !p.Scope.Compared[d.Node] {
			found = append(found, lists.Map(unknownToLibraries(p.Page, d.Ident.Name, p.Block.OffsetOf(d.Ident.Pos())),
				analysis.Diagnostic.NonBlocking)...)
		}
	}
	return found
}

// unknownToLibraries reports a name that is nowhere in the libraries' code. Unless it is a typo, the diagnostic holds
// only if git shows that the project once exported it.
func unknownToLibraries(page *resolve.Page, name string, offset int) []analysis.Diagnostic {
	if !token.IsExported(name) || placeholderName.MatchString(name) || pageHasName(page, name) ||
		len(page.Packages.LibrariesWith(name)) > 0 {
		return nil
	}
	diag := analysis.Diagnostic{Offset: offset, Subject: name, Name: name, Message: "the code has no " + name,
		IsOfLibrary: true, IsCertain: true}
	typos := page.Packages.ExportedLike(name)
	diag.Help, diag.IsTypo, diag.NeedsHistory = spell.DidYouMean(append(typos, "")[0]), len(typos) > 0, len(typos) == 0
	api := &load.APIName{Name: name}
	if to, ok := page.Packages.RenameOf(api); ok && len(page.Packages.LibrariesWith(to.Name)) > 0 {
		typos = []string{to.Name}
	}
	return []analysis.Diagnostic{withRename(page.Packages, diag, api, typos)}
}

// pageHasName reports whether a block of the page declares the name, or selects it from a package that is not a
// library's.
func pageHasName(page *resolve.Page, name string) bool {
	isSelected := lists.Any(lists.SortedKeys(page.Selected), func(owner string) bool {
		return page.Selected[owner][name] && len(page.Packages.LibrariesNamed(owner)) == 0 &&
			(page.Packages.ByName[owner] != nil || page.Imports[owner] != nil)
	})
	return isSelected || lists.Any(page.Parsed(), func(b *fragment.Block) bool { return b.Defines(name) })
}
