package load

import (
	"go/types"
	"path/filepath"

	"docproof.invalid/analyzer/comments"
)

// DeprecationOf returns how a library's object is deprecated, if it is. It reads the source, because export data has no
// comments.
func (c *Catalog) DeprecationOf(object types.Object) comments.Deprecation {
	if object == nil || !c.IsLibrary(object.Pkg()) {
		return comments.Deprecation{}
	}
	at := c.Fset.Position(object.Pos())
	file := filepath.Join(c.Libraries[object.Pkg().Path()].Dir, filepath.Base(at.Filename))
	if c.deprecations[file] == nil {
		c.deprecations[file] = comments.DeprecationsIn(file)
	}
	return c.deprecations[file][at.Line]
}

// CommentOn returns the text of the doc comment on an object of any loaded package.
func (c *Catalog) CommentOn(object types.Object) string {
	if object.Pkg() == nil {
		return ""
	}
	at := c.Fset.Position(object.Pos())
	file := filepath.Join(c.Listed[object.Pkg().Path()].Dir, filepath.Base(at.Filename))
	if c.docComments[file] == nil {
		c.docComments[file] = comments.ByName(file)
	}
	return c.docComments[file][comments.Name{Name: object.Name(), Line: at.Line}]
}
