/**
 * Matches the name of an EditorConfig section, by rewriting it as the shell's globs that mean the
 * same.
 */
import { expand } from 'brace-expansion';
import picomatch from 'picomatch/posix';

/** The longest section name that the specification requires. */
const MAX_GLOB_LENGTH = 1024;
const MAX_ALTERNATIVES = 256;
/** The time that a match may take grows with the power of the number of wildcards. */
const MAX_WILDCARDS = 4;
/** With more, a number may not be exact. */
const MAX_DIGITS = 15;
/** A noncharacter, which no path holds. */
const NOTHING = '\uffff';

const OPTIONS = {
  dot: true,
  fastpaths: false,
  literalBrackets: false,
  noextglob: true,
  nonegate: true,
  posix: true,
  strictSlashes: true,
};

/**
 * An escaped character, a set, a range of numbers, a run of stars, or any one character. A set
 * holds no `/`.
 */
const TOKEN = /\\.|\[(?:\\.|[^\\\]/])+\]|\{[+-]?\d+\.\.[+-]?\d+\}|\*+|./gs;

const tokensOf = (glob: string): string[] => glob.match(TOKEN) ?? [];

/** Every number that can be read somewhere in the text, written without leading zeros. */
function numbersIn(text: string): number[] {
  const numbers = new Set<number>();
  for (let start = 0; start < text.length; start++) {
    for (let length = 1; length <= MAX_DIGITS; length++) {
      const part = text.slice(start, start + length);
      if (/^(?:0|-?[1-9]\d*)$/.test(part)) numbers.add(Number(part));
    }
  }
  return [...numbers];
}

/** A range may be huge, so it becomes a choice of only those numbers that the path has. */
function rangeAsChoice(range: string, path: string): string {
  const [low = 0, high = 0] = range.slice(1, -1).split('..').map(Number);
  const numbers = numbersIn(path).filter(number => low <= number && number <= high);
  return numbers.length > 1 ? `{${numbers.join(',')}}` : String(numbers[0] ?? NOTHING);
}

/**
 * The globs without braces. The shell also expands `{a..z}` and spares `${`, which EditorConfig
 * does not.
 */
function alternativesOf(glob: string, path: string): string[] {
  const tokens = tokensOf(glob).map(token => {
    if (token.startsWith('{') && token.length > 1) return rangeAsChoice(token, path);
    if (token === '$') return '[$]';
    // The expansion takes one backslash off each of these.
    if (token === '\\\\') return '[\\\\\\\\]';
    if (token.startsWith('[')) return token.replace(/[{},]/g, '\\$&');
    return token === '.' ? '\\.' : token;
  });
  return expand(tokens.join(''), { max: MAX_ALTERNATIVES + 1 });
}

/**
 * In EditorConfig `**` crosses folders wherever it stands; in the shell only as a whole part of the
 * path.
 */
function shellForms(
  token: string,
  before: string | undefined,
  after: string | undefined,
): string[] {
  if (token.startsWith('**')) {
    const isWholePart = (before ?? '/') === '/' && (after ?? '/') === '/';
    return isWholePart ? ['**'] : ['*', '*/**/*'];
  }
  const isSpecialOnlyInPicomatch = /^[[\]{}()|+"]$/.test(token);
  if (isSpecialOnlyInPicomatch) return [`\\${token}`];
  // To picomatch, `\d` would be a digit.
  return [token.replace(/^\\(\w)$/, '$1')];
}

function shellGlobsOf(alternative: string): string[] {
  const tokens = tokensOf(alternative);
  if (tokens.filter(token => token.startsWith('*')).length > MAX_WILDCARDS) return [];
  let globs = [''];
  for (const [index, token] of tokens.entries()) {
    const forms = shellForms(token, tokens[index - 1], tokens[index + 1]);
    globs = globs.flatMap(start => forms.map(form => start + form));
  }
  return globs.filter(glob => glob !== '');
}

/**
 * `path` is from the folder of the `.editorconfig` file. A name that passes the limits above
 * matches nothing.
 */
export function matchesSection(name: string, path: string): boolean {
  if (name.length > MAX_GLOB_LENGTH) return false;
  const alternatives = alternativesOf(name.replace(/^\//, ''), path);
  if (alternatives.length > MAX_ALTERNATIVES) return false;
  const anyFolder = name.includes('/') ? '' : '**/';
  return alternatives
    .flatMap(shellGlobsOf)
    .some(glob => picomatch.makeRe(anyFolder + glob, OPTIONS).test(path));
}
