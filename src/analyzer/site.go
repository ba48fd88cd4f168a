package main

import (
	"go/build"
	"go/token"
	"go/types"
	"strings"
)

// A site is all the pages, with what they agree on.
type site struct {
	*catalog
	fset      *token.FileSet
	goVersion string
	pages     []*page

	imported  map[string][]string    // by name, the paths that any page imports
	mentioned []*types.Package       // the library packages that any page uses
	freeIn    map[string]int         // in how many blocks each name is free
	variables map[string]*typeCounts // the types that each name has, anywhere
	docs      map[string]nameDoc     // by the keys of the names that have been explained
}

func checkSite(req request) (answer, error) {
	s := &site{
		fset: token.NewFileSet(), goVersion: languageVersion(req.Language),
		imported: map[string][]string{}, freeIn: map[string]int{}, variables: map[string]*typeCounts{}, docs: map[string]nameDoc{},
	}
	var err error
	if s.catalog, err = newCatalog(req, s.fset); err != nil {
		return answer{}, err
	}
	for _, input := range req.Pages {
		s.pages = append(s.pages, readPage(s, input))
	}
	if err := s.compile(s.neededPackages()); err != nil {
		return answer{}, err
	}
	for _, p := range s.pages {
		p.survey()
	}
	s.countVariables()
	result := answer{Pages: make([][]blockFacts, len(s.pages)), Prose: make([]proseFacts, len(s.pages)), Fingerprint: s.fingerprint()}
	for i, p := range s.pages {
		result.Pages[i] = []blockFacts{}
		if p.Report {
			result.Pages[i] = p.facts()
			result.Prose[i] = p.proseFacts()
		}
	}
	result.Docs = s.docs
	result.Api, result.Unloaded = s.api()
	return result, nil
}

// languageVersion gives "", the newest, for a version that this toolchain does not know.
func languageVersion(language string) string {
	if parts := strings.SplitN(language, ".", 3); len(parts) >= 2 {
		if version := "go" + parts[0] + "." + parts[1]; contains(build.Default.ReleaseTags, version) {
			return version
		}
	}
	return ""
}

// qualifiers lists the free names that may be packages.
func (b *block) qualifiers() []string {
	found := nameSet{}
	for name, u := range b.free {
		if len(u.members) > 0 {
			found[name] = true
		}
	}
	for _, c := range b.chunks {
		if c.qualifier != "" {
			found[c.qualifier] = true
		}
	}
	return sortedKeys(found)
}

// countVariables checks every block once without guessing at variables, to learn what their names usually mean.
func (s *site) countVariables() {
	for _, p := range s.pages {
		for _, b := range p.parsed() {
			if b.isOld() {
				continue
			}
			guarded(func() {
				names := p.bareScope(b)
				names.supplyPackages()
				for _, v := range names.check().variables() {
					countType(s.variables, v, b)
				}
			})
		}
	}
}

// guarded keeps a fault of go/types on strange code from taking the other blocks with it.
func guarded(work func()) (fault any) {
	defer func() { fault = recover() }()
	work()
	return nil
}
