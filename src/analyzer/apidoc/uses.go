// Package apidoc describes the exported names of packages: for readers, who can point at a name on a page to see its
// documentation, and for the comparison of two releases. Nothing in it affects a diagnostic.
package apidoc

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"
	"unicode/utf8"

	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/prose"
	"docproof.invalid/analyzer/resolve"
	"docproof.invalid/analyzer/source"
	"docproof.invalid/analyzer/typecheck"
)

// A Use is a name in a block or in a mention whose documentation is in the Index under Key.
type Use struct {
	source.Position
	Length  int    `json:"length"`
	Key     string `json:"key"`
	Mention int    `json:"mention,omitempty"`
}

// UsesInBlock lists a block's variables, and the exported names of real packages in it.
func (x *Index) UsesInBlock(r *typecheck.Result) (uses []Use) {
	b, owners := r.Block, map[*ast.Ident]types.Type{}
	ast.Inspect(b.File, func(node ast.Node) bool {
		if selector, ok := node.(*ast.SelectorExpr); ok {
			owners[selector.Sel] = r.TypeOf(selector.X)
		}
		ident, ok := node.(*ast.Ident)
		if !ok || ident.Name == "_" {
			return true
		}
		if key := x.keyOf(r.Info.ObjectOf(ident), owners[ident]); key != "" && b.IsWritten(ident.Pos()) && b.Repair == nil {
			uses = append(uses, Use{source.PositionIn(b.Text, b.OffsetOf(ident.Pos())), utf8.RuneCountInString(ident.Name), key, 0})
		}
		return true
	})
	return uses
}

// UsesInMention lists the names in the page's mention at an index that can only mean one thing of the libraries.
func (x *Index) UsesInMention(page *resolve.Page, m prose.Mention, index int) (uses []Use) {
	for _, c := range m.Chains() {
		first, all := c.Names[0].Text, prose.LookUp(page, c)
		if len(c.Names) == 1 && c.IsAll && token.IsExported(first) && strings.ToUpper(first) != first &&
			!x.packages.IsMemberSomewhere(first) {
			if paths := x.packages.Declaring(first); len(paths) == 1 && page.Load(paths[0]) != nil {
				all = []prose.Lookup{prose.Follow(page, page.Load(paths[0]), c.Names)}
			}
		}
		all = lists.Filter(all, func(l prose.Lookup) bool { return l.Found != nil && l.Missing == nil })
		if len(all) != 1 || !x.packages.IsLibrary(all[0].Pkg) || page.Declarations[first] != nil && page.Quoted[first] == nil {
			continue
		}
		name := lists.Filter(c.Names, func(l source.Token) bool { return l.Text == all[0].Found.Name() })[0]
		if key := x.keyOf(all[0].Found, nil); key != "" {
			uses = append(uses, Use{source.PositionIn(m.Text, name.Start), utf8.RuneCountInString(name.Text), key, index})
		}
	}
	return uses
}
