// Package check answers a request by calling the other packages in order:
//
//	load       finds the packages, and has Go compile those that the pages need
//	fragment   parses each block
//	resolve    binds the names that a block uses and does not declare
//	typecheck  runs go/types on it
//	rules      turn the result, and the names in the prose, into diagnostics
//	program    makes a block without errors into files that Go can run
//	apidoc     describes the names for readers
package check

import (
	"docproof.invalid/analyzer/apidoc"
	"docproof.invalid/analyzer/fragment"
	"docproof.invalid/analyzer/lists"
	"docproof.invalid/analyzer/load"
	"docproof.invalid/analyzer/prose"
	"docproof.invalid/analyzer/resolve"
	"docproof.invalid/analyzer/rules"
	"docproof.invalid/analyzer/typecheck"
	"docproof.invalid/analyzer/typeutil"
)

// A checker holds what the pages of one request share.
type checker struct {
	explains bool // This asks also for what readers are shown.
	docs     *apidoc.Index
}

// Run returns the facts about the pages of a request. It fails only if the go command does.
func Run(request Request) (Answer, error) {
	packages, err := load.New(request.Config)
	if err != nil {
		return Answer{}, err
	}
	site := resolve.NewSite(packages, request.Language)
	pages := lists.Map(request.Pages, func(page Page) *resolve.Page { return site.NewPage(page.PageInput) })
	if err := packages.Compile(neededPackages(request, packages, pages)); err != nil {
		return Answer{}, err
	}
	for _, page := range pages {
		page.Index()
	}
	for _, page := range pages {
		learnVariables(page)
	}
	c := checker{request.Explains, apidoc.NewIndex(packages)}
	answer := Answer{Pages: make([][]BlockFacts, len(pages)), Prose: make([]ProseFacts, len(pages))}
	for i, page := range pages {
		answer.Pages[i] = []BlockFacts{}
		if request.Pages[i].Report {
			answer.Pages[i] = c.checkBlocks(page)
			answer.Prose[i] = c.checkProse(page, request.Pages[i].Mentions)
		}
	}
	answer.Docs, answer.Fingerprint = c.docs.Docs, packages.Fingerprint()
	answer.API, answer.Unloaded = c.docs.API(publicPackages(packages, request.APIOf))
	return answer, nil
}

// learnVariables checks each block once without guessing at variables, to learn which type each name usually has on
// the site. Later guesses are based on that.
func learnVariables(page *resolve.Page) {
	for _, b := range lists.Filter(page.Parsed(), func(b *fragment.Block) bool { return !b.IsOld() }) {
		typeutil.Recover(func() {
			for _, v := range typecheck.Check(page.PackageScope(b)).Variables() {
				page.Site.Variables.Add(v, b)
			}
		})
	}
}

func (c checker) checkProse(page *resolve.Page, mentions []prose.Mention) (facts ProseFacts) {
	for i, m := range mentions {
		index := i
		if c.explains && m.Kind == "code" {
			typeutil.Recover(func() { facts.Names = append(facts.Names, c.docs.UsesInMention(page, m, index)...) })
		}
		for _, d := range rules.RunProse(page, m) {
			d.Mention = &index
			facts.Diagnostics = append(facts.Diagnostics, d.Located(m.Text))
		}
	}
	needed := lists.SetOf(packagesOfProse(page.Packages, mentions)...)
	for _, path := range page.Packages.Broken {
		if needed[path] || path == page.OwnPath && len(mentions) > 0 {
			facts.Absent = append(facts.Absent, page.Packages.WhyAbsent(path))
		}
	}
	return facts
}
