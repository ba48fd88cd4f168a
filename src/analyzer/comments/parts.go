package comments

import (
	"go/ast"
	"go/doc/comment"
	"go/token"
	"regexp"
	"strings"
	"unicode/utf8"
)

type part struct {
	Kind  string   `json:"kind"`
	Lines []line   `json:"lines"`
	Links []string `json:"links,omitempty"`
}

type line struct {
	Text   string `json:"text"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

// linesOf removes the comment markers, as go/ast does, but keeps the position of each line.
func linesOf(doc *ast.CommentGroup, files *token.FileSet) (lines []line) {
	for _, c := range doc.List {
		start := files.PositionFor(c.Pos(), false)
		text := c.Text[2:]
		if c.Text[1] == '*' {
			text = strings.TrimSuffix(text, "*/")
		} else if strings.HasPrefix(text, " ") {
			text, start.Column = text[1:], start.Column+1
		} else if directive.MatchString(text) {
			text = directiveMark + text
		}
		for i, each := range strings.Split(text, "\n") {
			lines = append(lines, line{strings.TrimRight(each, " \t\r"), start.Line + i, start.Column + 2})
			start.Column = -1
		}
	}
	return lines
}

var directive = regexp.MustCompile(`^([a-z0-9]+:[a-z0-9]|line |export |extern |nolint)`)

// directiveMark starts the text of a line that is a directive, which is not part of the documentation.
const directiveMark = "\x00"

// flatten returns a part's text nearly as it is written, and records its links.
func (p *part) flatten(texts []comment.Text) (all string) {
	for _, text := range texts {
		switch text := text.(type) {
		case comment.Plain:
			all += string(text)
		case comment.Italic:
			all += string(text)
		case *comment.Link:
			all += p.flatten(text.Text)
		case *comment.DocLink:
			name := p.flatten(text.Text)
			p.Links, all = append(p.Links, name), all+name
		}
	}
	return all
}

var notAWord = regexp.MustCompile(`[^\pL\d]+`)

// findLines finds a part's lines among those of the comment, and also returns the lines after them. It compares only
// letters and digits, because the parser drops list markers and brackets.
func findLines(texts []string, all []line, isCode bool) (found, rest []line) {
	first := notAWord.ReplaceAllString(texts[0], "")
	for start := 0; start+len(texts) <= len(all); start++ {
		if strings.TrimSpace(all[start].Text) == "" || !strings.HasSuffix(notAWord.ReplaceAllString(all[start].Text, ""), first) {
			continue
		}
		found = append(found, all[start:start+len(texts)]...)
		for i, text := range texts {
			if indent := strings.TrimSuffix(found[i].Text, text); isCode {
				found[i].Text, found[i].Column = text, found[i].Column+utf8.RuneCountInString(indent)
			}
		}
		return found, all[start+len(texts):]
	}
	return nil, all
}

// parseParts splits a comment into paragraphs, headings and code with go/doc/comment. That package gives no positions,
// so each part is then looked for among the lines that are left.
func parseParts(lines []line) Comment {
	result := Comment{Parts: []part{}}
	var texts []string
	var rest []line
	for _, l := range lines {
		if names := strings.TrimPrefix(l.Text, directiveMark+"docproof:ignore"); names != l.Text {
			result.Ignores = append(result.Ignores, strings.Fields(names)...)
		} else if !strings.HasPrefix(l.Text, directiveMark) {
			texts, rest = append(texts, l.Text), append(rest, l)
		}
	}
	// Everything in the form of a link is taken for one, so that the rule doc-link can report those that do not resolve.
	reader := comment.Parser{
		LookupPackage: func(name string) (string, bool) { return name, true },
		LookupSym:     func(string, string) bool { return true },
	}
	var add func(blocks []comment.Block)
	add = func(blocks []comment.Block) {
		for _, block := range blocks {
			var next part
			var text string
			switch block := block.(type) {
			case *comment.List:
				for _, item := range block.Items {
					add(item.Content)
				}
				continue
			case *comment.Code:
				next.Kind, text = "code", strings.TrimSuffix(block.Text, "\n")
			case *comment.Heading:
				next.Kind, text = "heading", next.flatten(block.Text)
			case *comment.Paragraph:
				next.Kind, text = "paragraph", next.flatten(block.Text)
			}
			next.Lines, rest = findLines(strings.Split(text, "\n"), rest, next.Kind == "code")
			if len(next.Lines) > 0 {
				result.Parts = append(result.Parts, next)
			}
		}
	}
	add(reader.Parse(strings.Join(texts, "\n")).Content)
	return result
}
