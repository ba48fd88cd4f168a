package program

import (
	"go/ast"
	"path"
	"strconv"

	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/importpath"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/load"
	"docproof.invalid/analyzer/typecheck"
)

// A Program is files that Go can compile and run. The block's own file comes first.
type Program struct {
	Files []File `json:"files"`
	// IsWrapped says that the file was made from a fragment, and so lacks the block's Output comment.
	IsWrapped bool `json:"isWrapped,omitempty"`
}

// A File is one file of a program, with the index of the block that it comes from.
type File struct {
	Name     string `json:"name"`
	Text     string `json:"text"`
	Fragment int    `json:"fragment"`
}

// ToRun returns the program that a block is, or nil. A file is taken as written, with the other files that it needs. A
// fragment becomes a program only if it has an Output comment and needs no other block.
func ToRun(r *typecheck.Result) *Program {
	b, entry, result := &builder{Result: r}, r.Block.EntryPoint(), &Program{}
	if r.Block.PackageName != "" {
		result.Files = withSiblings(r)
	} else if r.Block.HasOutput() && entry != "" && b.isSelfContained() {
		if entry == fragment.WrapperName {
			b.replace(r.Block.File.Decls[len(r.Block.File.Decls)-1].(*ast.FuncDecl).Name, "main")
		} else if entry != "main" {
			b.insert(prefixLayer, r.Block.End(), "func main() { "+entry+"() }\n")
		}
		result.Files, result.IsWrapped = []File{{"main.go", b.render("main.go"), r.Block.Index}}, true
	}
	// The page's own packages will be on disk beside the program, so even its internal ones can be imported.
	isForbidden := func(line fragment.Import) bool {
		return importpath.IsInternal(line.Path) && r.Page.Written[line.Path] == nil
	}
	if result.Files == nil || lists.Any(r.Block.Imports, isForbidden) || !b.compiles(result.Files...) {
		return nil
	}
	return result
}

// maxSiblings bounds the number of files that one block is compiled with.
const maxSiblings = 20

// withSiblings returns the block's file, followed by the other blocks of its package that it needs. It returns nil for
// a main package that has no function main.
func withSiblings(r *typecheck.Result) []File {
	blocks := []*fragment.Block{r.Block}
	add := func(d *fragment.Declaration) bool {
		if d != nil && lists.Contains(blocks, d.Block) {
			return true
		}
		if d == nil || !areSiblings(r.Block, d.Block) || len(blocks) > maxSiblings || isRewritten(r, d) {
			return false
		}
		blocks = append(blocks, d.Block)
		return true
	}
	isDeclared := func(name string) bool {
		return lists.Any(blocks, func(b *fragment.Block) bool { return b.Declares(name) })
	}
	for i := 0; i < len(blocks); i++ {
		needed := lists.SortedKeys(blocks[i].Free)
		for _, d := range blocks[i].Declarations {
			for _, method := range r.Page.Methods[d.Name] {
				if member := method[len(d.Name)+1:]; lists.Any(blocks, func(b *fragment.Block) bool {
					return b.Occurrences[member] > 0
				}) {
					needed = append(needed, method)
				}
			}
		}
		for _, name := range needed {
			if !isDeclared(name) {
				add(r.Page.Visible(name, r.Block))
			}
		}
		isProgram := r.Block.PackageName == "main" && !load.IsTestFile(r.Block.FileName())
		if i == len(blocks)-1 && isProgram && !isDeclared("main") && (r.Block.Name == "" || !add(r.Page.Visible("main", r.Block))) {
			return nil
		}
	}
	var files []File
	taken := lists.Set{}
	for _, b := range blocks {
		name := b.FileName()
		if taken[name] {
			name = "block" + strconv.Itoa(b.Index+1) + "_" + name
		}
		taken[name] = true
		files = append(files, File{name, b.Text + "\n", b.Index})
	}
	return files
}

// isRewritten reports whether the block is a test and the page later changes a declaration. The test may then be meant
// to fail with the present one.
func isRewritten(r *typecheck.Result, d *fragment.Declaration) bool {
	all := r.Page.Declarations[d.Name]
	return load.IsTestFile(r.Block.FileName()) && all[len(all)-1] != d
}

// areSiblings reports whether two blocks can be files of one package. Two versions of one file cannot, nor can files in
// different folders.
func areSiblings(a, b *fragment.Block) bool {
	areNamed := a.Name != "" && b.Name != ""
	return a.PackageName == b.PackageName && (!areNamed || a.Name != b.Name && path.Dir(a.Name) == path.Dir(b.Name))
}
