package analysis

import (
	"go/token"

	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/load"
	"docproof.invalid/analyzer/resolve"
	"docproof.invalid/analyzer/source"
	"docproof.invalid/analyzer/typecheck"
)

// A Pass is all that a rule can know about one block.
type Pass struct {
	// Block has the block's text and syntax tree, and the names that it declares, imports and leaves free.
	Block *fragment.Block
	// Types has what go/types says about the block, and can try an edit by checking it again.
	Types *typecheck.Result
	// Scope says what each free name was taken to mean, and how sure that is.
	Scope *resolve.Scope
	// Page has what the page's blocks declare and import.
	Page *resolve.Page
	// Site has how all pages use each name.
	Site *resolve.Site
	// Packages has the standard library, the project and the listed modules.
	Packages *load.Catalog
}

// NewPass returns the pass for a type-checked block.
func NewPass(r *typecheck.Result) *Pass {
	return &Pass{Block: r.Block, Types: r, Scope: r.Scope, Page: r.Page, Site: r.Page.Site, Packages: r.Packages}
}

// Diagnostic returns a diagnostic at a position of the block's syntax tree. The help may be empty.
func (p *Pass) Diagnostic(pos token.Pos, subject, message, help string) Diagnostic {
	return Diagnostic{Offset: p.Block.OffsetOf(pos), Subject: subject, Message: message, Help: help}
}

// TryFix returns the diagnostic with the edits as its fix, unless they would add an error or an unknown name.
func (p *Pass) TryFix(d Diagnostic, edits ...source.Edit) Diagnostic {
	if p.Types.Accepts(edits...) {
		d.Fix = edits
	}
	return d
}
