package program

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"strings"

	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/source"
	"docproof.invalid/analyzer/typecheck"
)

// A Probe is a block as one file of the program in probe/runtime, which reports the value of each statement that has a
// comment. The caller decides whether such a comment shows a value.
type Probe struct {
	Text     string         `json:"text"`
	Comments []ValueComment `json:"comments"`
}

// A ValueComment is a comment on a statement that has a value. The type of that name in src/go/type-checker.ts
// describes the fields.
type ValueComment struct {
	source.Position
	Lines     []string `json:"lines"`
	Names     []string `json:"names,omitempty"`
	IsPrinted bool     `json:"isPrinted,omitempty"`
	IsBelow   bool     `json:"isBelow,omitempty"`
}

// probeSuffix and the block's index are added to its top-level names, so that all blocks of a page can be compiled as
// one package. The runtime removes them from what it reports.
const probeSuffix = "ˑ"

// runtimeStub declares what a probe uses of the runtime, so that it can be type-checked alone.
const runtimeStub = `package main
var docproofBlocks map[int]func()
func docproofSee(int) func(...interface{}) []interface{} { return nil }`

// nondeterministic matches the standard functions whose results depend on the machine or the time.
var nondeterministic = regexp.MustCompile(`^(os\.([^S]|St[^d]|Stdin|Set)|os/|net\.(Dial|Listen|Lookup)|net/http\.(Get|Post|Head|Listen|Do$)|runtime|syscall|flag|database/|path/filepath\.(Abs|Glob|Walk)|time\.(Now|Since|Until|Local$)|fmt\.Scan)`)

// ToProbe returns the probe for a block. It returns nil if no statement with a value has a comment, or if the block
// cannot run alone with the same result everywhere.
func ToProbe(r *typecheck.Result) *Probe {
	b, block, entry, result := &builder{Result: r}, r.Block, r.Block.EntryPoint(), &Probe{}
	varies := func(object types.Object) bool {
		return nondeterministic.MatchString(object.Pkg().Path() + "." + object.Name())
	}
	if entry == "" || !b.isSelfContained() || len(block.Comments) == 0 || block.Occurrences["init"] > 0 || block.IsOld() ||
		r.UsesAny(varies) {
		return nil
	}
	for _, statement := range block.BodyOf(entry) {
		if lines := block.CommentsOn(statement); len(lines) > 0 {
			comment := ValueComment{
				Position: source.PositionIn(block.Text, lines[0].Start),
				Lines:    lists.Map(lines, func(line source.Token) string { return line.Text[len("//"):] }),
				IsBelow:  strings.Contains(block.Text[block.OffsetOf(statement.End()):lines[0].Start], "\n"),
			}
			if b.probeValues(statement, fmt.Sprintf("docproofSee(%d)", len(result.Comments)), &comment) {
				result.Comments = append(result.Comments, comment)
			}
		}
	}
	if len(result.Comments) == 0 || lists.Any(block.Imports, func(line fragment.Import) bool { return b.isPrivate(line.Path) }) {
		return nil
	}
	suffix := fmt.Sprint(probeSuffix, block.Index)
	for _, names := range []map[*ast.Ident]types.Object{r.Info.Defs, r.Info.Uses} {
		for ident, object := range names {
			if object != nil && object.Pkg() == r.Scope.Pkg && object.Parent() == r.Scope.Pkg.Scope() && block.Contains(object.Pos()) {
				b.insert(suffixLayer, ident.End(), suffix)
			}
		}
	}
	b.qualify(func(index int, pkg *types.Package) string {
		alias := fmt.Sprint("library", probeSuffix, index)
		b.insert(prefixLayer, block.File.Name.End(), fmt.Sprintf("\nimport %s %q", alias, pkg.Path()))
		return alias
	})
	b.insert(prefixLayer, block.End(), fmt.Sprintf("func init() { docproofBlocks[%d] = %s }\n", block.Index, entry+suffix))
	result.Text = b.render("block.go")
	if !b.compiles(File{Name: "block.go", Text: result.Text}, File{Name: "stub.go", Text: runtimeStub}) {
		return nil
	}
	return result
}

// probeValues hands a statement's values to the function see, and notes in the comment what they are. It reports whether
// the statement has any.
func (b *builder) probeValues(statement ast.Stmt, see string, comment *ValueComment) (hasValues bool) {
	switch statement := statement.(type) {
	case *ast.AssignStmt:
		comment.Names = assignedNames(statement)
		call, isCall := statement.Rhs[0].(*ast.CallExpr)
		areNames := len(comment.Names) > 0 && len(lists.Filter(comment.Names, token.IsIdentifier)) == len(comment.Names)
		hasValues = isCall && b.Callee(call) != nil && areNames
	case *ast.ExprStmt:
		if call, isCall := statement.X.(*ast.CallExpr); isCall && b.IsPrint(call) {
			comment.IsPrinted = true
			return b.probePrinted(call, see)
		}
		hasValues = b.Info.Types[statement.X].IsValue()
	}
	if hasValues {
		b.passValues(statement, see)
	}
	return hasValues
}

// probePrinted is like probeValues for a call that prints, where a comment shows the arguments and not the results.
func (b *builder) probePrinted(call *ast.CallExpr, see string) bool {
	selector, isQualified := call.Fun.(*ast.SelectorExpr)
	switch {
	case !isQualified || len(call.Args) == 0 || call.Ellipsis.IsValid():
		return false
	case types.ExprString(selector) == "fmt.Printf":
		b.surround(call.Pos(), call.End(), see+"(", ")")
		b.replace(selector.Sel, "Sprintf")
	case selector.Sel.Name == "Println" || len(call.Args) == 1:
		b.surround(call.Lparen+1, call.Args[len(call.Args)-1].End(), see+"(", ")...")
	default:
		return false
	}
	return true
}
