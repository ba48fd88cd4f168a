package main

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"sort"
	"strings"
)

// A probe is a block as one file of the program in src/go/probe, which reports the value of each statement that has a
// comment. Whether that comment shows a value is not decided here.

// probeSuffix lets the blocks of a page share a package. The program takes it out of what it reports.
const probeSuffix = "ˑ"

const probeStub = `package main
var docproofBlocks map[int]func()
func docproofSee(int) func(...interface{}) []interface{} { return nil }`

// What these give depends on the machine or the moment.
var looksOutside = regexp.MustCompile(`^(os\.([^S]|St[^d]|Stdin|Set)|os/|net\.(Dial|Listen|Lookup)|net/http\.(Get|Post|Head|Listen|Do$)|runtime|syscall|flag|database/|path/filepath\.(Abs|Glob|Walk)|time\.(Now|Since|Until|Local$)|fmt\.Scan)`)

func (p *pass) probe() *probe {
	entry, ok := p.entryPoint()
	isOutside := func(object types.Object) bool {
		return looksOutside.MatchString(object.Pkg().Path() + "." + object.Name())
	}
	if !ok || len(p.b.comments) == 0 || p.b.mentions["init"] > 0 || p.b.isOld() || p.usesAny(isOutside) {
		return nil
	}
	result, edits := &probe{}, []edit{}
	for _, statement := range p.b.bodyOf(entry) {
		comment, hasComment := p.b.commentOn(statement)
		if see := p.seeing(statement, len(result.Comments), &comment); hasComment && see != nil {
			result.Comments, edits = append(result.Comments, comment), append(edits, see...)
		}
	}
	if len(result.Comments) == 0 {
		return nil
	}
	suffix := fmt.Sprint(probeSuffix, p.b.index)
	for _, names := range []map[*ast.Ident]types.Object{p.info.Defs, p.info.Uses} {
		for ident, object := range names {
			if object != nil && object.Pkg() == p.pkg && object.Parent() == p.pkg.Scope() && p.b.holds(object.Pos()) {
				edits = append(edits, p.b.insertion(ident.End(), suffix))
			}
		}
	}
	enrol := edit{at: len(p.b.source.text), text: fmt.Sprintf("func init() { docproofBlocks[%d] = %s }\n", p.b.index, entry+suffix)}
	// Of the edits at one place, a name's suffix comes first; what opens goes outside in, and what closes inside out.
	isClosing := func(e edit) bool { return strings.ContainsAny(e.text[:1], ");") || e.text == suffix }
	sort.SliceStable(edits, func(i, j int) bool { return edits[i].text == suffix && edits[j].text != suffix })
	opening := filter(edits, func(e edit) bool { return !isClosing(e) })
	all := append(append(filter(edits, isClosing), p.completions()...), p.qualified(opening)...)
	result.Text = p.b.applyEdits(append(all, enrol), "block.go")
	if some(p.b.imports, func(line importLine) bool { return isInternal(line.path) || p.written[line.path] != nil }) ||
		!p.compiles([]sourceFile{{Name: "block.go", Text: result.Text}, {Name: "stub.go", Text: probeStub}}) {
		return nil
	}
	return result
}

// qualified adds the edits that let bare names of a library compile.
func (p *pass) qualified(edits []edit) []edit {
	for i, name := range p.namesOf(aLibraryName) {
		alias := fmt.Sprint("library", probeSuffix, i)
		edits = append(edits, p.b.insertion(p.b.file.Name.End(), fmt.Sprintf("\nimport %s %q", alias, p.pkg.Scope().Lookup(name).Pkg().Path())))
		for _, ident := range p.b.usesOf(name) {
			edits = append(edits, p.b.insertion(ident.Pos(), alias+"."))
		}
	}
	return edits
}

// commentOn gives the comment at the end of a statement's line, or else those directly below it.
func (b *block) commentOn(statement ast.Stmt) (found valueComment, ok bool) {
	end := b.offsetOf(statement.End())
	for _, comment := range filter(b.comments, func(comment lexeme) bool { return comment.start >= end }) {
		gap := b.Text[end:comment.start]
		if strings.TrimSpace(gap) != "" || strings.Count(gap, "\n") > 1 || !strings.HasPrefix(comment.text, "//") {
			break
		}
		if !ok {
			found.position, found.IsBelow = b.locate(comment.start), strings.Contains(gap, "\n")
		}
		found.Lines, end, ok = append(found.Lines, comment.text[2:]), comment.end, true
	}
	return found, ok
}

// seeing gives the edits that report a statement's values, and notes in the comment what they are.
func (p *pass) seeing(statement ast.Stmt, id int, comment *valueComment) []edit {
	see := fmt.Sprintf("docproofSee(%d)(", id)
	around := func(from, to token.Pos, closing string) []edit {
		return []edit{p.b.insertion(from, see), p.b.insertion(to, closing)}
	}
	switch statement := statement.(type) {
	case *ast.AssignStmt:
		comment.Names = filter(mapped(statement.Lhs, types.ExprString), func(name string) bool { return name != "_" })
		call, isCall := statement.Rhs[0].(*ast.CallExpr)
		areNames := len(comment.Names) > 0 && len(filter(comment.Names, token.IsIdentifier)) == len(comment.Names)
		if isCall && p.calleeOf(call) != nil && areNames {
			return []edit{p.b.insertion(statement.End(), "; "+see+strings.Join(comment.Names, ", ")+")")}
		}
	case *ast.ExprStmt:
		call, isCall := statement.X.(*ast.CallExpr)
		if isCall && p.isPrint(call) {
			comment.IsPrinted = true
			selector, isQualified := call.Fun.(*ast.SelectorExpr)
			switch {
			case !isQualified || len(call.Args) == 0 || call.Ellipsis.IsValid():
			case types.ExprString(selector) == "fmt.Printf":
				return append(around(call.Pos(), call.End(), ")"), edit{int(selector.Sel.Pos()) - p.b.base, len("Printf"), "Sprintf"})
			case selector.Sel.Name == "Println" || len(call.Args) == 1:
				return around(call.Lparen+1, call.Args[len(call.Args)-1].End(), ")...")
			}
		} else if value, ok := p.info.Types[statement.X]; ok && value.IsValue() {
			return around(statement.Pos(), statement.End(), ")")
		}
	}
	return nil
}
