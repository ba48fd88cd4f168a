package main

import (
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// Prose may name anything that the libraries' code has, so a word that is nowhere in it is the first sign of a mistake.

var capitalised = regexp.MustCompile(`\b\p{Lu}[\pL\d_]*`)

// wordsOf gives the capitalised words in a package's code and strings, with those of its tests.
func (c *catalog) wordsOf(path string) nameSet {
	if c.sourceWords[path] == nil {
		words, dir := nameSet{}, c.libraries[path].Dir
		entries, _ := os.ReadDir(dir)
		for _, entry := range filter(entries, func(entry os.DirEntry) bool { return strings.HasSuffix(entry.Name(), ".go") }) {
			text, _ := os.ReadFile(filepath.Join(dir, entry.Name()))
			eachToken(text, func(kind token.Token, literal string) {
				if kind == token.IDENT && token.IsExported(literal) {
					words[literal] = true
				} else if kind == token.STRING {
					for _, word := range capitalised.FindAllString(literal, -1) {
						words[word] = true
					}
				}
			})
		}
		c.sourceWords[path] = words
	}
	return c.sourceWords[path]
}

// librariesWith lists the packages whose code has a word.
func (c *catalog) librariesWith(word string) []string {
	return filter(sortedKeys(c.libraries), func(path string) bool { return c.wordsOf(path)[word] })
}

// declaring lists the public packages that export a name.
func (c *catalog) declaring(name string) []string {
	return filter(c.librariesWith(name), func(path string) bool { return c.isPublic(path) && c.allNamesOf(path)[name] != "" })
}

func (c *catalog) isPublic(path string) bool { return contains(c.byName[c.libraries[path].Name], path) }

// isMemberSomewhere says that some type of the libraries has a field or method of this name.
func (c *catalog) isMemberSomewhere(name string) bool {
	return some(c.librariesWith(name), func(path string) bool {
		return some(sortedKeys(c.allNamesOf(path)), func(declared string) bool { return strings.HasSuffix(declared, "."+name) })
	})
}

// librariesNamed includes those that readers cannot import, since docs for contributors speak of them.
func (c *catalog) librariesNamed(name string) []string {
	return filter(sortedKeys(c.libraries), func(path string) bool { return c.libraries[path].Name == name && name != "main" })
}

// exportedLike lists the public names, fields and methods of which a word is clearly a slip.
func (c *catalog) exportedLike(word string) (found []string) {
	for _, path := range filter(shortestFirst(sortedKeys(c.libraries)), c.isPublic) {
		for _, other := range sortedKeys(c.wordsOf(path)) {
			if (isSlip(word, other) || isOtherCase(word, other)) && c.declaredBy(path)[other] {
				found = appendNew(found, other)
			}
		}
	}
	return found
}
