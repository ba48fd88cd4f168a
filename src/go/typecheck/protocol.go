package main

// These mirror the types in src/go/type-checker.ts, which says what each field means.

type request struct {
	Go       string // the go command
	Root     string // its GOROOT
	Places   []place
	Language string
	Pages    []pageInput
}

type place struct {
	Dir      string
	Env      map[string]string
	Project  []projectModule
	Listed   []string
	Requires []string
}

type projectModule struct{ Path, Dir string }

type pageInput struct {
	Report     bool
	IsInternal bool
	Fragments  []fragment
	Packages   []writtenPackage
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
	IsFile         bool
	StartsSection  bool
	IsReference    bool
	LeavesOut      bool
	MustNotCompile bool
	MayFail        bool
	OldLines       []int
}

type answer struct {
	Pages       [][]blockFacts `json:"pages"`
	Fingerprint string         `json:"fingerprint"`
}

type blockFacts struct {
	Unread       *unread         `json:"unread,omitempty"`
	Parses       bool            `json:"parses"`
	IsWhole      bool            `json:"isWhole"`
	Findings     []report        `json:"findings,omitempty"`
	Gaps         []report        `json:"gaps,omitempty"`
	Unknown      []string        `json:"unknown,omitempty"`
	Assumed      []string        `json:"assumed,omitempty"`
	Absent       []absentPackage `json:"absent,omitempty"`
	UsesRealCode bool            `json:"usesRealCode"`
	Calls        calls           `json:"calls"`
	Program      *program        `json:"program,omitempty"`
}

type unread struct {
	Kind   string `json:"kind"`
	Reason string `json:"reason"`
}

type report struct {
	Rule         string `json:"rule"`
	Line         int    `json:"line"`
	Column       int    `json:"column"`
	Message      string `json:"message"`
	Hint         string `json:"hint,omitempty"`
	Name         string `json:"name,omitempty"`
	IsOfLibrary  bool   `json:"isOfLibrary,omitempty"`
	IsSlip       bool   `json:"isSlip,omitempty"`
	IsCertain    bool   `json:"isCertain,omitempty"`
	RestsOnGuess bool   `json:"restsOnGuess,omitempty"`
	DeclaredIn   string `json:"declaredIn,omitempty"`
}

type absentPackage struct {
	Path       string `json:"path"`
	Why        string `json:"why"`
	Reason     string `json:"reason,omitempty"`
	IsProjects bool   `json:"isProjects,omitempty"`
}

type calls struct {
	Seen          int  `json:"seen"`
	Unseen        int  `json:"unseen"`
	MayBeLibrarys bool `json:"mayBeLibrarys"`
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
