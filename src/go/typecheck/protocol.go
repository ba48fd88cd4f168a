package main

type request struct {
	Go       string // the go command
	Root     string // its GOROOT
	Dir      string
	Project  []string
	Modules  []string
	Language string
	Pages    []pageInput
}

type pageInput struct {
	Report    bool
	Fragments []fragment
	Packages  []writtenPackage
}

// A writtenPackage is one that the page itself puts on disk.
type writtenPackage struct {
	ImportPath string
	Files      []sourceFile
}

type fragment struct {
	Text           string
	IsMarked       bool
	Name           string
	IsContext      bool
	StartsSection  bool
	IsReference    bool
	IsOutdated     bool
	LeavesOut      bool
	MustNotCompile bool
	AnnouncesError bool
	ShownErrors    []string
	WrongLines     []int
	OutdatedLines  []int
}

type verdict struct {
	Status         string   `json:"status"`
	Proof          string   `json:"proof,omitempty"`
	Note           string   `json:"note,omitempty"`
	Unknown        []string `json:"unknown"`
	MissingImports []string `json:"missingImports"`
	Errors         []report `json:"errors"`
	ExpectedErrors []report `json:"expectedErrors,omitempty"`
	Program        *program `json:"program,omitempty"`
}

type report struct {
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Message string `json:"message"`
	Hint    string `json:"hint,omitempty"`
}

type program struct {
	Files     []sourceFile `json:"files"`
	IsWrapped bool         `json:"isWrapped,omitempty"`
}

type sourceFile struct {
	Name     string `json:"name"`
	Text     string `json:"text"`
	Fragment int    `json:"fragment"`
}

func newVerdict(status, note string) verdict {
	return verdict{Status: status, Note: note, Unknown: []string{}, MissingImports: []string{}, Errors: []report{}}
}
