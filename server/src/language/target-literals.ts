/** UniFFI copies a default's or a docstring's text into the bindings as it is. These find what a language then misreads. */
import type { Language } from './targets';

export interface Misreading {
  readonly index: number;
  readonly length: number;
  readonly kind: 'escape' | 'interpolation' | 'line-break';
}

interface StringSyntax {
  /** Matches at a backslash that the language accepts. */
  readonly escape: RegExp;
  readonly interpolation?: RegExp;
  readonly spansLines?: boolean;
}

const PYTHON_ESCAPE =
  /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|N\{[^}\n]{1,100}\}|[^xuUN])/y;

const STRING_SYNTAX: Readonly<Record<Language, StringSyntax>> = {
  kotlin: { escape: /\\(?:[tbnr'\\$]|u[\da-fA-F]{4})/y, interpolation: /\$[\p{L}_{]/uy },
  swift: { escape: /\\(?:[0tnr'\\]|u\{[\da-fA-F]{1,8}\})/y },
  python: { escape: PYTHON_ESCAPE },
  ruby: {
    escape: /\\(?:x[\da-fA-F]|u[\da-fA-F]{4}|u\{|[^xu])/y,
    interpolation: /#(?:\{|[@$][A-Za-z_])/y,
    spansLines: true,
  },
};

function matchAt(pattern: RegExp | undefined, text: string, index: number): number {
  if (!pattern) return 0;
  pattern.lastIndex = index;
  return pattern.exec(text)?.[0].length ?? 0;
}

function misreadings(
  text: string,
  { escape, interpolation, spansLines }: StringSyntax,
): Misreading[] {
  const found: Misreading[] = [];
  const special = /[\\$#]|\r?\n/g;
  for (let match = special.exec(text); match; match = special.exec(text)) {
    const { index, 0: sign } = match;
    if (sign === '\\') {
      const length = matchAt(escape, text, index);
      if (length > 0) special.lastIndex = index + length;
      else found.push({ index, length: 1, kind: 'escape' });
    } else if (sign.endsWith('\n')) {
      if (!spansLines) found.push({ index, length: sign.length, kind: 'line-break' });
    } else if (matchAt(interpolation, text, index) > 0) {
      found.push({ index, length: 1, kind: 'interpolation' });
    }
  }
  return found;
}

/** What goes wrong when this text stands between double quotes. */
export const misreadInString = (text: string, language: Language): Misreading[] =>
  misreadings(text, STRING_SYNTAX[language]);

/** A Python docstring is a string too, so `\u` in a line of one must begin a well-formed escape. */
export const misreadInPythonDocstring = (line: string): Misreading[] =>
  misreadings(`${line}\n`, { escape: PYTHON_ESCAPE, spansLines: true });

/** Where a decimal point may lack the digits on one side. */
export const BARE_POINTS: Readonly<
  Record<Language, { readonly leading: boolean; readonly trailing: boolean }>
> = {
  kotlin: { leading: true, trailing: false },
  swift: { leading: false, trailing: false },
  python: { leading: true, trailing: true },
  ruby: { leading: false, trailing: false },
};
