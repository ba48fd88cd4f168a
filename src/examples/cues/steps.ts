// What a page's English says about where a block goes and how a reader uses it.

const either = (...patterns: string[]): RegExp => new RegExp(patterns.join('|'), 'i');

// Cues about files and directories.

export const goFileName: RegExp =
  /(?<![\w./$~%\\*-])((?:\/(?=home\/|Users\/))?(?:[\w.$~{}-]+\/)*[A-Za-z\d][\w.-]*\.go)(?![\w/-]|\.\w)/g;
export const rootedPath: RegExp = /(?<![\w/%])(?:\$\{?(?:HOME|GOPATH)\}?|~)(?:\/[\w.-]*\w)+/g;

/** The first group is a directory that exists, the second one that is new. */
export const namedDirectory: RegExp =
  /\b(?:in|into|inside|from|to|under) (?:the|your) ([\w./-]+) (?:directory|folder)|\b(?:directory|folder) (?:named|called) ([\w./-]*\w)/gi;
export const lastDirectory: RegExp = /\b(that|this|the new) (directory|folder)\b|\b(inside|in) it\b/i;

/** Where the reader is to type a command. The group is the directory's name. */
export const commandDirectory: RegExp =
  /\b(?:(?:command (?:line|prompt)|terminal|shell)(?: window)?,? in|(?:^|\. |, )(?:from|in|inside|within|back in)|(?:change|go|switch|move|navigate|cd|return)(?: back)? (?:in)?to|run\b[^.]{0,60} (?:from|in|inside)) (?:the|your) ([\w./-]+?)\/? (?:directory|folder)/i;

/** Matches a directory that is identified by a file in it. The group is the file's name. */
export const directoryOfFile: RegExp =
  /\b(?:directory|folder) (?:containing|that contains|with|where you (?:saved|created)) ([\w./-]+\.go)/i;
export const packageDirectory: RegExp = /\bif you\b[^.]*\b(in|from) the package('s)?( source)? directory/i;

/** The group is the name of a file that is not Go. */
export const dataFileToCreate: RegExp =
  /\b(?:create|save|(?:put|paste|copy|write) (?:this|these|the following))\b(?:[^.]|\.\w){0,80}?\s((?:[\w.-]+\/)*(?:[\w-]*\.(?!(?:go|com|org|dev|io|net)\b)[a-z]{2,8}|Makefile|Dockerfile))(?![\w/-]|\.\w)(?:[^.]|\.\w)*[.:]?$/i;

/** Either group is the name of a file that is not Go. */
export const dataFileToEdit: RegExp =
  /\b(?:add|paste|change|edit|update|replace|append|put|modify|create|save)\b.*\s([\w-]*\.(?!(?:go|com|org|dev|io|net)\b)[a-z]{2,8})\b(?![./]\w)|^In (?:the |your )?([\w-]*\.(?!go\b)[a-z]{2,8})\b.*\b(?:add|paste|change|update|replace)\b/i;

// Cues about edits.

export const asksForEdit: RegExp = either(
  String.raw`\b(?:paste|add|adding|insert|append|replace|replacing|change|edit|modify|update|rewrite|create|save|put|define|declare|implement|write)\b`,
  String.raw`\b(?:should|will|must) (?:now )?(?:look like|read)\b|\bnow looks like\b`,
  String.raw`\b(?:need to|ensure|make sure|remember to|forget to)\b[^.]*\bimport|(?:^|, )import\b`,
);

/** Matches a sentence that shows what could be written, and does not ask the reader to write it. */
export const isHypothetical: RegExp = either(
  String.raw`\b(?:you|we|one) (?:could|might|would|may|can also|could also)\b`,
  String.raw`\b(?:alternatively|instead of writing|is equivalent to|is the same as|is short(?:hand)? for|imagine|suppose|if (?:you|we) (?:were|had|wanted|prefer))\b`,
);

export const asksToReplace: RegExp =
  /\b(?:replac(?:e|ing)|in place of|chang(?:e|ing)|modify|update|rewrite|convert|swap)\b/i;

/** The group holds the name of what is replaced. */
export const replaced: RegExp =
  /\b(?:replac(?:e|ing)|in place of|rename)\b((?:[^.]|\.\w)*?)(?:\bwith\b|\bto\b|\.\s|[.:]?$)/i;

/** Matches a sentence that introduces old code, which the next block replaces. */
export const showsOldCode: RegExp =
  /\b(?:replace|change|find|locate)\b[^.]*\b(?:this|these|following|lines?)\b(?![^.]*\b(?:with|to|so|as)\b)[^.]*:$|^(?:replace|change):$/i;
export const showsNewCode: RegExp = /^\W*(?:and )?(?:(?:replace|change) (?:it|them|that) )?(?:with|to|into|by)\b/i;
export const asksToRemove: RegExp =
  /(?:^|\. |, |\b(?:now|then|can) )(?:remove|delete)\b(?![^.]*\b(?:add|replace|paste|with|so|like)\b)[^.]*:$/i;
export const showsAll: RegExp = /\b(?:looks? like|should (?:now )?(?:be|read))\b/i;

export const atTop: RegExp =
  /\b(?:(?:at|near|to) the (?:very )?(?:top|start|beginning)|(?:beneath|below|after|under) the (?:package|import))/i;
export const atEnd: RegExp =
  /\b(?:(?:at|to) the (?:very )?(?:end|bottom)|append|(?:beneath|below|after) (?:the|your|all)(?: \w+){0,2} (?:code|you already have|you added))\b/i;

/** The first group says on which side, and the second holds the name of the neighbour. */
export const beside: RegExp = /\b(?:(above|before)|after|below|beneath|under|following the)\b((?:[^.,:]|\.\w){1,60})/gi;

/** An edit that the prose describes and no block shows. */
export const editInWords: RegExp =
  /(?:^|\. |\b(?:now|then|next|first),? )(?:remove|delete|change|replace|rename|comment out|uncomment|edit|modify|update|fix)\b(?! (?:in)?to\b| director)(?:[^.]|\.\w)*(?:\.go\b|\b(?:imports?|lines?|functions?|code|calls?|values?|program)\b)/i;

export const completedCode: RegExp =
  /\b(?:completed?|full|final|finished|entire|whole) (?:\w+ )?(?:code|program|file|listing|source|example|version)\b|\b(?:it|everything) (?:all )?together\b/i;

export const asksForMore: RegExp = /\b(?:add(?:ed|ing)?|replace|chang(?:e|ed|es|ing)|updated?|modify)\b/i;

// Cues about commands.

export const otherSystem: RegExp =
  /\b(?:windows|powershell|cmd(?:\.exe)?|mac ?os(?: ?x)?|os ?x|macs?|homebrew|darwin|freebsd)\b/i;
export const thisSystem: RegExp =
  /\b(?:linux|unix|ubuntu|debian|wsl|bash|posix|(?:all|any|every|other) (?:platforms?|systems?))\b/i;

/** A sentence that is about one system, and does not just mention it. */
export const addressesSystem: RegExp = new RegExp(
  String.raw`(?:\b(?:on|for|in|under|using|with|use|running|via)\s+(?:an? |the |microsoft )?|^\W*(?:tab\W+)?)(?:${otherSystem.source})`,
  'i',
);

/** Matches an aside, such as "(on Windows too)", which does not restrict the sentence to one system. */
export const aside: RegExp = /\([^()]*\)|\b(?:works?|same|too|also)\b.*/gi;

export const asksToRun: RegExp = /\b(?:run|running|execute|type|enter|try|commands?|terminal)\b/i;

/** Matches a go command that is mentioned in prose. The first group is the command, and the second its verb. */
export const commandInWords: RegExp =
  /\b(go (?:mod )?(init|tidy|get|generate|download))\b(?= [\w.]+[./]\w| to\b| and\b|[.,)]|$)/gm;

export const otherTerminal: RegExp =
  /\b(?:another|second|new|separate|different|other) (?:command[- ](?:line|prompt)|terminal|shell|console|window|tab)\b/i;

/** A sentence that leads to the output of what came before. */
export const leadsToOutput: RegExp = either(
  String.raw`\byou(?:'ll| will| should)?(?: now| then)? (?:see|get)\b(?: (?:the following|this|something|(?:an? |the )?(?:\w+ )?(?:output|result|response|message)))?[^.]{0,40}:$`,
  String.raw`\b(?:outputs?|prints?(?: out)?|produces?|displays?|responds? with)\b[^.]{0,50}[:.]$`,
  String.raw`^\W*(?:the )?(?:expected |example |sample |program )?(?:output|results?|response)\b[^.]{0,40}$`,
);

/** The first line of a block, where it is a caption and no part of the output. */
export const outputCaption: RegExp = /^(?:Output:?|\[secondary_label Output\])\s*$/;

/**
 * Matches prose that has the reader do something else first, so that the output shown is not that of the previous
 * block.
 */
export const otherSource: RegExp =
  /\b(?:browser|visit|open|navigate|if|when you|unless|without|with the \S+ flag|curl|go (?:test|vet|build)|instead|error)\b|\s--?[a-z]/i;

export const mayDiffer: RegExp =
  /\b(?:something (?:like|similar)|similar to|(?:might|may|will|could|can)(?: \w+)? (?:differ|vary|be different)|roughly|along (?:these|the) lines|resembl|truncated|abridged|abbreviated)/i;

/** A key that the reader presses, as sessions of shell completion show it. */
export const keyName: RegExp = /\[(?:tab|TAB)\]|<(?:ENTER|TAB|tab)>$/;

/** What a reader must fill in, in a word of a command. */
export const placeholder: RegExp = new RegExp(
  [
    String.raw`\bpath[/\\]to[/\\]`,
    String.raw`(?<![<\w$])<[A-Za-z][\w .:/@-]*[\w]>|<(?:ENTER|TAB|tab)>`,
    String.raw`(?<![\w$])(?:YOUR|your)[-_][\w-]+|\byour(?:user)?name\b(?!\/)`,
    String.raw`(?<=\s)\[[a-zA-Z][\w .|-]{2,}\](?=\s|$)|\[(?:tab|TAB)\]`,
    String.raw`(?<=[\s/=])\{[A-Za-z][\w-]+\}`,
    String.raw`(?<!(?:-f|format|template)[ =]\S*)\{\{+ ?\.?[A-Za-z][\w.]* ?\}\}+`,
    String.raw`(?<=\s)(?:\.\.\.|…)(?=\s|$)`,
    String.raw`\bFuzz\w*\/[\da-f]{16,}`,
  ].join('|'),
);

/** A package that the prose introduces, and so has the reader import. One of the groups is its name. */
export const namedPackage: RegExp = /\b(\w+)`? (?:standard )?package\b|\bpackage `?(\w+)/g;
