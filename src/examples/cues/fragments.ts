// What a page's prose says about a Go block. The type checker gets the conclusions, and reads no prose itself.

const doesNotCompile = `(?:won't|will not|doesn't|does not|wouldn't|would not|can't|cannot|fails? to|no longer|shouldn't|should not|refuses? to) (?:even )?(?:compiles?|build|type-?check)`;
const compileError = '(?:compil(?:e|er|ation)(?:[- ]time)?|build|syntax|type) (?:errors?|failure)';

/** In the sentence that leads to a block, or the one that follows it. */
export const announcesError: RegExp = new RegExp(
  [
    doesNotCompile,
    `(?<!\\b(?:no|without|avoids?|fix(?:es)?|resolves?) (?:an? |the |any |this )?)\\b${compileError}`,
    'compiler (?:will |would |should )?(?:complain|reject|object|refuse)',
    'compilation (?:will )?fails?',
    String.raw`\berrors? (?:when|if) (?:you|we) (?:try to )?(?:compile|build)`,
    '编译.{0,8}(?:报错|错误|失败|不通过|不过)|(?:无法|不能)(?:通过)?编译',
    String.raw`\b(?:is|are|be) (?:illegal|not (?:legal|valid Go))\b`,
    String.raw`\b(?:this|following) (?:\w+ )?is (?:wrong|incorrect|invalid|not allowed)`,
  ].join('|'),
  'i',
);

/** A lead-in that only points at the block, so that the sentence before it speaks of the block too. */
export const pointsAtBlock: RegExp =
  /^(?:try\b|for (?:example|instance)\b|(?:see|consider|like) (?:this|the following))/i;

/** A sentence about an error that the next block mends, rather than makes. */
export const mendsError: RegExp = /\b(?:fix|solve|resolve|avoid|instead|to make|get rid of|so (?:we|you|add|let))/i;

/** A comment beside or above a line that is wrong on purpose. */
export const wrongCodeComment: RegExp = new RegExp(
  String.raw`${doesNotCompile}|${compileError}|\billegal\b|^\W*(?:invalid|wrong|incorrect|not (?:ok|allowed|permitted|valid))\s*(?:$|[:;,!(-])|^\W*(?:ERROR\b|error: (?:cannot|undefined|invalid|mismatched))|[❌✗]`,
  'i',
);

/** In a block that is not marked as Go, less is enough. */
export const doubtfulCodeComment: RegExp =
  /\b(?:illegal|invalid|error|wrong|bad|not (?:ok|allowed|permitted|valid))\b/i;

/** A line of a compiler's or vet's output; a failing test's has no column. The group is the message. */
export const compilerMessage: RegExp = /\.go:\d+:\d+: (.+)/;

/** A compiler's message that is quoted without its position. */
export const bareCompilerMessage: RegExp =
  /\b(?:undefined: \w+|[\w.]+ undefined \(|cannot (?:use|assign|convert|infer) |(?:declared|imported) (?:and|but) not used|(?:too many|not enough) (?:arguments|return values)|assignment mismatch|invalid operation:|does not implement |missing return|no new variables)[^\n]*/;

/** A title, tab, heading or lead-in that consists of a label for superseded code. */
export const outdatedLabel: RegExp =
  /^\W*(?:v\d[\w.]* )?\(?(?:before|old|previous(?:ly)?|legacy|deprecated|formerly)\b(?: (?:code|way|api|style|usage|syntax|approach|version|behaviou?r|signature|v\d[\w.]*))?\)?\s*(?:\(.*\)|[:-].*)?\W*$/i;

/** The label that ends such code. */
export const currentLabel: RegExp = /^\W*(?:v\d[\w.]* )?\(?(?:after|new|now|current)\b/i;

/** A label that is a version, but not of a web API. It is outdated when a higher one stands beside it. The group is the number. */
export const versionLabel: RegExp =
  /^(?!.*\b(?:api|routes?|group|endpoints?)\b)\W*(?:\w+ )?v(\d+)(?:\.[\dx]+)*\b(?:\W*$|\s*[:(-]|(?: \S+){1,4}$)/i;

/** A sentence that leads to superseded code. */
export const outdatedLeadIn: RegExp =
  /^(?:previously|formerly|in (?:the )?(?:previous|earlier|older) (?:versions?|releases?))\b|\b(?:used to (?:be|look|write|have)|instead of(?: this| writing)?:$|(?:change|update|migrate|replace|convert|rewrite)\b.*\bfrom:$|^(?:change|replace) this:$)/i;

/** A title or lead-in of a declaration that is copied from the library. */
export const referenceLabel: RegExp =
  /^\W*(?:signatures?|struct|interface|definitions?|declarations?|prototypes?)\W*$|\b(?:is|are) (?:defined|declared) as(?: follows)?:$/i;

/** A comment that stands for code. */
export const leftOutComment: RegExp =
  /^\W*(?:etc\b|snip\b|(?:the )?rest of\b|(?:some |any )?(?:other|more|existing|remaining|previous) (?:code|fields|methods|imports|stuff|tests)\b|(?:same )?as (?:before|above)\b)|\b(?:omitted|elided|for brevity|not shown|(?:code|logic|implementation) (?:goes )?here)\b/i;
