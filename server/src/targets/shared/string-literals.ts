/**
 * UniFFI copies a default's or a docstring's text into the bindings. This finds what a language
 * misreads.
 */
import type { Range } from '../../base/ranges';

export interface Misreading extends Range {
  readonly kind: 'escape' | 'interpolation' | 'line-break' | 'quote';
}

/** The patterns are sticky. */
export interface StringSyntax {
  /** Matches at a backslash that the language accepts. */
  readonly escape: RegExp;
  readonly interpolation?: RegExp;
  readonly spansLines?: boolean;
  /** It stands between triple quotes. */
  readonly allowsQuotes?: boolean;
}

function matchLength(pattern: RegExp | undefined, text: string, offset: number): number {
  if (!pattern) return 0;
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0].length ?? 0;
}

/** What goes wrong when this text stands between double quotes. */
export function misreadings(text: string, syntax: StringSyntax): Misreading[] {
  const found: Misreading[] = [];
  const special = /[\\$#"]|\r?\n/g;
  for (let match = special.exec(text); match; match = special.exec(text)) {
    const [sign] = match;
    const start = match.index;
    const end = start + sign.length;
    if (sign === '\\') {
      const escapeLength = matchLength(syntax.escape, text, start);
      if (escapeLength > 0) special.lastIndex = start + escapeLength;
      else found.push({ kind: 'escape', start, end });
    } else if (sign === '"') {
      if (!syntax.allowsQuotes) found.push({ kind: 'quote', start, end });
    } else if (sign.endsWith('\n')) {
      if (!syntax.spansLines) found.push({ kind: 'line-break', start, end });
    } else if (matchLength(syntax.interpolation, text, start) > 0) {
      found.push({ kind: 'interpolation', start, end });
    }
  }
  return found;
}
