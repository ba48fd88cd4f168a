package main

import "go/token"

// wrapperName names the function that holds a block's loose statements.
const wrapperName = hole + "main"

// assemble makes one file of the chunks: imports, then declarations, then a function with the statements.
func assemble(text string, chunks []*chunk) *source {
	var imports, declarations, statements []*chunk
	for _, c := range chunks {
		switch {
		case c.shape == asPackage:
		case c.shape == asImport:
			imports = append(imports, c)
		case c.shape.isStatement || len(statements) > 0 && c.code[0].is(token.VAR, token.CONST):
			statements = append(statements, c)
		default:
			declarations = append(declarations, c)
		}
	}
	s := &source{}
	s.wrap("package main\n")
	for _, c := range append(imports, declarations...) {
		c.writeTo(s, text)
	}
	if len(statements) > 0 {
		s.wrap("func " + wrapperName + "() {\n")
		for _, c := range statements {
			c.writeTo(s, text)
		}
		s.wrap("}\n")
	}
	return s
}

// isFileShaped says that the chunks are a package clause, imports and declarations, in that order.
func isFileShaped(chunks []*chunk) bool {
	if len(chunks) == 0 || chunks[0].shape != asPackage {
		return false
	}
	for i, c := range chunks[1:] {
		isImportInPlace := c.shape == asImport && chunks[i].shape != asDeclaration
		if !isImportInPlace && (c.shape != asDeclaration || c.qualifier != "") {
			return false
		}
	}
	return true
}
