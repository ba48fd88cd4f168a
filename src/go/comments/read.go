package main

import (
	"go/ast"
	"go/doc/comment"
	"go/token"
	"regexp"
	"strings"
	"unicode/utf8"
)

type docComment struct {
	Describes string   `json:"describes"`
	IsOfOne   bool     `json:"isOfOne"`
	IsShown   bool     `json:"isShown"`
	Ignores   []string `json:"ignores,omitempty"`
	Parts     []part   `json:"parts"`
}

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

// linesOf takes off the comment's marks, as go/ast does, but keeps the place of each line.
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

const directiveMark = "\x00"

// read has go/doc/comment find the parts. That gives no places, so each part is given the next lines that are as many.
func read(lines []line, describes string, isOfOne bool) docComment {
	result := docComment{Describes: describes, IsOfOne: isOfOne, Parts: []part{}}
	var texts []string
	var rest []line
	for _, l := range lines {
		if names := strings.TrimPrefix(l.Text, directiveMark+"docproof:ignore"); names != l.Text {
			result.Ignores = append(result.Ignores, strings.Fields(names)...)
		} else if !strings.HasPrefix(l.Text, directiveMark) {
			texts, rest = append(texts, l.Text), append(rest, l)
		}
	}
	// Whatever has the form of a link is one. Whether it resolves is a question for the type checker.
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
				next.Kind, text = "heading", next.spell(block.Text)
			case *comment.Paragraph:
				next.Kind, text = "paragraph", next.spell(block.Text)
			}
			next.Lines, rest = place(strings.Split(text, "\n"), rest, next.Kind == "code")
			if len(next.Lines) > 0 {
				result.Parts = append(result.Parts, next)
			}
		}
	}
	add(reader.Parse(strings.Join(texts, "\n")).Content)
	return result
}

// spell gives a part's text nearly as it is written, and notes its links.
func (p *part) spell(texts []comment.Text) (all string) {
	for _, text := range texts {
		switch text := text.(type) {
		case comment.Plain:
			all += string(text)
		case comment.Italic:
			all += string(text)
		case *comment.Link:
			all += p.spell(text.Text)
		case *comment.DocLink:
			name := p.spell(text.Text)
			p.Links, all = append(p.Links, name), all+name
		}
	}
	return all
}

var notAWord = regexp.MustCompile(`[^\pL\d]+`)

// place finds some lines of a part in the source, which may have more punctuation, and lines that define links between.
func place(texts []string, source []line, isCode bool) (found, rest []line) {
	first := notAWord.ReplaceAllString(texts[0], "")
	for start := 0; start+len(texts) <= len(source); start++ {
		if strings.TrimSpace(source[start].Text) == "" || !strings.HasSuffix(notAWord.ReplaceAllString(source[start].Text, ""), first) {
			continue
		}
		found = append(found, source[start:start+len(texts)]...)
		for i, text := range texts {
			if indent := strings.TrimSuffix(found[i].Text, text); isCode {
				found[i].Text, found[i].Column = text, found[i].Column+utf8.RuneCountInString(indent)
			}
		}
		return found, source[start+len(texts):]
	}
	return nil, source
}
