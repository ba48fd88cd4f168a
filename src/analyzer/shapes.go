package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
)

// A shape is one way to read a chunk: the Go that must stand around it.
type shape struct {
	before, after string
	isStatement   bool
}

// entriesType names the literal that holds loose `Key: value` entries.
const entriesType = hole + "entries"

var (
	asPackage     = &shape{}
	asImport      = &shape{}
	asDeclaration = &shape{}
	asSignature   = &shape{before: "func "}
	asType        = &shape{before: "var _ "}
	asSpec        = &shape{before: "var "}
	asField       = &shape{before: "type _ struct { ", after: " }"}
	asStatement   = &shape{isStatement: true}
	asEntries     = &shape{"_ = " + entriesType + "{", "}", true}
	asChain       = &shape{hole, "", true}
	asCases       = &shape{"switch " + hole + " { ", "\n}", true}
	asSelectCases = &shape{"select { ", "\n}", true}
)

// A chunk is one top-level declaration or statement of a block.
type chunk struct {
	span
	code      lexemes
	shape     *shape
	closers   string // for brackets that an elision at the end leaves open
	qualifier string // "bytes" in the signature `bytes.Count(s, sep []byte) int`
	fault     *finding
}

// readChunks finds the shape of each chunk, or its syntax error.
func readChunks(text string, code lexemes, endsInElision bool) []*chunk {
	var chunks []*chunk
	parts := splitChunks(code)
	for i := 0; i < len(parts); i++ {
		c := &chunk{span: span{parts[i][0].start, parts[i].last().end}, code: parts[i]}
		if c.code[0].is(token.CASE, token.DEFAULT) {
			i = len(parts) - 1
			c.end = parts[i].last().end
		}
		if endsInElision && i == len(parts)-1 {
			c.closers = closersOf(c.code)
		}
		c.classify(text, len(chunks) == 0 || chunks[len(chunks)-1].shape == asChain)
		chunks = append(chunks, c)
	}
	if some(chunks, func(c *chunk) bool { return c.fault != nil }) {
		readAsFields(text, chunks)
	}
	return chunks
}

func closersOf(code lexemes) string {
	unclosed, _ := brackets(code)
	closers := ""
	for _, l := range unclosed {
		closers = map[string]string{"(": ")", "[": "]", "{": "}"}[l.text] + closers
	}
	return closers
}

// candidates lists the shapes to try. The error of the first is the one to report.
func (c *chunk) candidates(mayChain bool) []*shape {
	first, second := c.code[0], c.code.at(1)
	switch {
	case first.is(token.PACKAGE):
		return []*shape{asPackage}
	case first.is(token.IMPORT):
		return []*shape{asImport}
	case first.is(token.TYPE, token.VAR, token.CONST):
		return []*shape{asDeclaration}
	case first.is(token.FUNC) && (second.is(token.IDENT) || startsMethod(c.code)):
		return []*shape{asDeclaration, asType, asStatement}
	case first.is(token.CASE, token.DEFAULT):
		return []*shape{asCases, asSelectCases}
	case first.is(token.PERIOD) && mayChain:
		return []*shape{asChain}
	case second.is(token.COLON) && first.kind.IsLiteral() && c.code.at(2).line == first.line:
		return []*shape{asEntries, asStatement}
	case c.code.last().is(token.COMMA):
		return []*shape{asEntries}
	case first.is(token.FUNC, token.MAP, token.CHAN, token.STRUCT, token.INTERFACE, token.LBRACK):
		return []*shape{asStatement, asType}
	case first.is(token.LBRACE):
		return []*shape{asStatement, asEntries}
	case endsInPointerResult(c.code) || takesPredeclaredType(c.code):
		return []*shape{asSignature, asStatement}
	case token.IsExported(first.text):
		return []*shape{asStatement, asSignature, asSpec}
	}
	return []*shape{asStatement, asSignature}
}

// endsInPointerResult tells the signature `Store() *Store` from a product, by its spaces.
func endsInPointerResult(code lexemes) bool {
	star := len(code) - 2
	if code.at(star).is(token.PERIOD) {
		star -= 2
	}
	return code.at(star).is(token.MUL) && code.at(star-1).is(token.RPAREN) && code[star-1].end < code[star].start &&
		code[star].end == code[star+1].start && !some(code, func(l lexeme) bool { return l.is(token.DEFINE, token.ASSIGN) })
}

// takesPredeclaredType tells the signature `kiln.Load(Oven, string)` from a call.
func takesPredeclaredType(code lexemes) bool {
	if len(filter(code, lexeme.opens)) != 1 || !code.last().is(token.RPAREN) || contains([]string{"make", "new"}, code[0].text) {
		return false
	}
	for i, l := range code {
		if isPredeclaredType(l.text) && code.at(i-1).is(token.LPAREN, token.COMMA) && code.at(i+1).is(token.COMMA, token.RPAREN) {
			return !some(code, func(l lexeme) bool { return l.is(token.DEFINE, token.ASSIGN) })
		}
	}
	return false
}

func startsMethod(code lexemes) bool {
	for i, l := range code {
		if l.is(token.RPAREN) {
			return code.at(i+1).is(token.IDENT) && code.at(i+2).is(token.LPAREN, token.LBRACK)
		}
	}
	return false
}

func (c *chunk) classify(text string, mayChain bool) {
	for _, candidate := range c.candidates(mayChain) {
		c.shape = candidate
		file, fault := c.parse(text)
		if fault == nil && isPlausible(candidate, file) {
			c.fault = nil
			c.qualifier, _ = c.qualifierSpan()
			return
		}
		if c.fault == nil {
			c.fault = fault
		}
	}
	c.shape = nil
}

// isPlausible keeps a call that lacks a comma, f(a b), from passing as a signature, and two words as a variable.
func isPlausible(s *shape, file *ast.File) bool {
	switch s {
	case asSpec:
		return len(file.Decls[0].(*ast.GenDecl).Specs[0].(*ast.ValueSpec).Values) > 0
	case asSignature:
		decl := file.Decls[0].(*ast.FuncDecl)
		isValue := func(field *ast.Field) bool {
			name, ok := field.Type.(*ast.Ident)
			return ok && !name.IsExported() && !isPredeclaredType(name.Name)
		}
		return decl.Body == nil && decl.Recv == nil && !some(decl.Type.Params.List, isValue) &&
			(decl.Type.Results == nil || !some(decl.Type.Results.List, isValue))
	}
	return true
}

func isPredeclaredType(name string) bool {
	_, ok := types.Universe.Lookup(name).(*types.TypeName)
	return ok
}

// readAsFields applies only to a whole block: among statements, `retrun x` is no field.
func readAsFields(text string, chunks []*chunk) {
	fields := make([]chunk, len(chunks))
	for i, c := range chunks {
		fields[i] = chunk{span: c.span, code: c.code, shape: asField}
		if _, fault := fields[i].parse(text); fault != nil || nearestKeyword(c.code[0].text) != "" {
			return
		}
	}
	for i := range chunks {
		*chunks[i] = fields[i]
	}
}

// qualifierSpan finds the "pkg." before a signature's name, which Go does not allow there.
func (c *chunk) qualifierSpan() (string, span) {
	at := 0
	if c.shape == asDeclaration && c.code[0].is(token.FUNC) {
		at = 1
	} else if c.shape != asSignature {
		return "", span{}
	}
	if name := c.code.at(at); name.is(token.IDENT) && c.code.at(at+1).is(token.PERIOD) {
		return name.text, span{name.start, c.code[at+1].end}
	}
	return "", span{}
}

func (c *chunk) writeTo(s *source, text string) {
	s.wrap(c.shape.before)
	if qualifier, cut := c.qualifierSpan(); qualifier != "" {
		s.quote(text, span{c.start, cut.start})
		s.quote(text, span{cut.end, c.end})
	} else {
		s.quote(text, c.span)
	}
	s.wrap(c.closers + c.shape.after + "\n")
}

func (c *chunk) parse(text string) (*ast.File, *finding) {
	var s source
	if c.shape != asPackage {
		s.wrap("package p\n")
	}
	if c.shape.isStatement {
		s.wrap("func _() {\n")
	}
	c.writeTo(&s, text)
	if c.shape.isStatement {
		s.wrap("}\n")
	}
	file, err := parser.ParseFile(token.NewFileSet(), "", s.text, parser.SkipObjectResolution)
	if err == nil {
		return file, nil
	}
	return nil, c.explain(err, &s)
}
