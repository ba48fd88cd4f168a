// Package prose finds the Go names in what a page's prose mentions, and looks them up in packages. It hides the many
// ways in which authors write a name.
package prose

import (
	"go/parser"
	"go/token"
	"regexp"
	"strings"

	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/source"
)

// A Mention is something in a page's prose that may name code.
type Mention struct {
	// Kind is "code" for inline code, "word" for a word of a sentence, "url" for a link to pkg.go.dev, "import" for a
	// path after that word, "link" for a doc comment's [Link], or "opening" for a doc comment's first word.
	Kind string
	Text string
	// Describes is the declaration that a doc comment is on, as "Name" or "Type.Member".
	Describes string
}

// A Chain is names with dots between them, as prose writes them: Oven, kiln.Oven.Vent or (*Oven).Vent.
type Chain struct {
	Path     string // Path is the package's import path, if a link gives it.
	Names    source.Tokens
	IsCalled bool
	IsWord   bool // IsWord says that the chain stands in a sentence, not formatted as code.
	IsAll    bool // IsAll says that the mention has nothing but the chain and its arguments.
}

// String returns the names joined by dots.
func (c Chain) String() string {
	return strings.Join(lists.Map(c.Names, func(l source.Token) string { return l.Text }), ".")
}

var (
	pointerReceiver = regexp.MustCompile(`\(\*?[\w.]+\)\.`)
	typeArguments   = regexp.MustCompile(`\b\[[A-Z]\w?(, ?[A-Z]\w?)*\]\.`)
	packageOfLink   = regexp.MustCompile(`^\*?(.*/[^.]*(?:\.v\d+)?)(?:\.|$)`)
)

// Chains returns the dotted names in a mention. It returns none for inline code that is not Go.
func (m Mention) Chains() (found []Chain) {
	text, path := m.Text, ""
	if m.Kind == "url" {
		path, _, _ = strings.Cut(text, "#")
		text = strings.Repeat(" ", len(path)+1) + strings.TrimPrefix(text[len(path):], "#")
	} else if match := packageOfLink.FindStringSubmatch(text); m.Kind == "link" && match != nil {
		path, text = match[1], strings.Repeat(" ", len(match[0]))+text[len(match[0]):]
	}
	text = pointerReceiver.ReplaceAllStringFunc(text, func(receiver string) string {
		if strings.Contains(m.Text, " "+receiver) || strings.HasPrefix(m.Text, receiver) {
			return strings.NewReplacer("(", " ", "*", " ", ")", " ").Replace(receiver)
		}
		return receiver
	})
	text = typeArguments.ReplaceAllStringFunc(text, func(list string) string { return "." + strings.Repeat(" ", len(list)-1) })
	// Prose often writes a method with only a dot before it, as in .Vent().
	if strings.HasPrefix(text, ".") && strings.HasSuffix(text, ")") {
		text = " " + text[1:]
	}
	code, _ := source.Scan(text)
	if !readsAsGo(text) || lists.Any(code, func(l source.Token) bool { return l.Is(token.QUO, token.SUB, token.FUNC) }) {
		return nil
	}
	for i := 0; i < len(code); i++ {
		if !code[i].Is(token.IDENT) || code.At(i-1).Is(token.PERIOD) {
			continue
		}
		c := Chain{Path: path, IsWord: m.Kind == "word", Names: source.Tokens{code[i]}}
		c.IsAll = i == 0 || i == 1 && code[0].Is(token.MUL, token.AND)
		for ; code.At(i+1).Is(token.PERIOD) && code.At(i+2).Is(token.IDENT); i += 2 {
			c.Names = append(c.Names, code[i+2])
		}
		c.IsCalled = code.At(i + 1).Is(token.LPAREN)
		c.IsAll = c.IsAll && (code.At(i+1).IsLineEnd() || code.At(i+1).Opens())
		found = append(found, c)
	}
	return found
}

// readsAsGo reports whether a text is a statement, or a signature without its func.
func readsAsGo(text string) bool {
	filled, _ := fragment.FillElisions(text)
	if _, err := parser.ParseExpr("func() {" + filled + "\n}"); err == nil {
		return true
	}
	_, rest, _ := strings.Cut(filled, "(")
	_, err := parser.ParseExpr("func(" + rest + " {}")
	return err == nil && callOrName.MatchString(filled)
}

var callOrName = regexp.MustCompile(`^\s*[\w.]+\(`)
