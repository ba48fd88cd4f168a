package main

// These mirror the types in src/go/type-checker.ts, which says what each field means.

type request struct {
	Go       string  // the go command
	Root     string  // its GOROOT
	Places   []place `json:"contexts"`
	Language string
	Pages    []pageInput
	Listings string
	Renames  []rename
	Explains bool
	ApiOf    []string
}

type apiName struct {
	Package string `json:"package,omitempty"`
	Owner   string `json:"owner,omitempty"`
	Name    string `json:"name,omitempty"`
}

type rename struct{ From, To apiName }

type textEdit struct {
	position
	EndLine   int    `json:"endLine"`
	EndColumn int    `json:"endColumn"`
	Text      string `json:"text"`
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
	Mentions   []mention
	Folder     string
}

type mention struct{ Kind, Text, Describes string }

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
	Describes      string
	Presents       []string
	Implements     []string
}

type answer struct {
	Pages       [][]blockFacts     `json:"pages"`
	Prose       []proseFacts       `json:"prose"`
	Fingerprint string             `json:"fingerprint"`
	Docs        map[string]nameDoc `json:"docs,omitempty"`
	Api         []apiEntry         `json:"api,omitempty"`
	Unloaded    []absentPackage    `json:"unloaded,omitempty"`
}

type nameUse struct {
	position
	Length  int    `json:"length"`
	Key     string `json:"key"`
	Mention int    `json:"mention,omitempty"`
}

type nameDoc struct {
	Package     string `json:"package,omitempty"`
	Name        string `json:"name,omitempty"`
	Signature   string `json:"signature"`
	Summary     string `json:"summary,omitempty"`
	Deprecation string `json:"deprecation,omitempty"`
	Version     string `json:"version,omitempty"`
	IsProjects  bool   `json:"isProjects,omitempty"`
}

type apiEntry struct {
	nameDoc
	PackageName string `json:"packageName"`
	Shape       string `json:"shape"`
	AliasOf     string `json:"aliasOf,omitempty"`
}

type completion struct {
	Text  string `json:"text"`
	Front int    `json:"front"`
}

type proseFacts struct {
	Findings []mentionReport `json:"diagnostics,omitempty"`
	Absent   []absentPackage `json:"absent,omitempty"`
	Names    []nameUse       `json:"names,omitempty"`
}

type mentionReport struct {
	report
	Mention int `json:"mention"`
}

type blockFacts struct {
	Unread       *unread         `json:"unread,omitempty"`
	Parses       bool            `json:"parses"`
	IsWhole      bool            `json:"isWhole"`
	Findings     []report        `json:"diagnostics,omitempty"`
	Gaps         []report        `json:"undeclared,omitempty"`
	Unknown      []string        `json:"unknown,omitempty"`
	Assumed      []string        `json:"assumed,omitempty"`
	Absent       []absentPackage `json:"absent,omitempty"`
	UsesRealCode bool            `json:"usesRealCode"`
	Calls        calls           `json:"calls"`
	Program      *program        `json:"program,omitempty"`
	Probe        *probe          `json:"probe,omitempty"`
	Names        []nameUse       `json:"names,omitempty"`
	Completion   *completion     `json:"completion,omitempty"`
}

type probe struct {
	Text     string         `json:"text"`
	Comments []valueComment `json:"comments"`
}

type valueComment struct {
	position
	Lines     []string `json:"lines"`
	Names     []string `json:"names,omitempty"`
	IsPrinted bool     `json:"isPrinted,omitempty"`
	IsBelow   bool     `json:"isBelow,omitempty"`
}

type unread struct {
	Kind   string `json:"kind"`
	Reason string `json:"reason"`
}

type position struct {
	Line   int `json:"line"`
	Column int `json:"column"`
}

type report struct {
	position
	Rule         string     `json:"rule"`
	Message      string     `json:"message"`
	Formerly     string     `json:"formerly,omitempty"`
	Hint         string     `json:"help,omitempty"`
	Name         string     `json:"name,omitempty"`
	IsOfLibrary  bool       `json:"isOfLibrary,omitempty"`
	IsSlip       bool       `json:"isTypo,omitempty"`
	IsCertain    bool       `json:"isCertain,omitempty"`
	RestsOnGuess bool       `json:"restsOnGuess,omitempty"`
	DeclaredIn   string     `json:"declaredIn,omitempty"`
	IsAdvice     bool       `json:"isNonBlocking,omitempty"`
	NeedsHistory bool       `json:"needsHistory,omitempty"`
	Subject      *apiName   `json:"api,omitempty"`
	Mend         []textEdit `json:"fix,omitempty"`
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
