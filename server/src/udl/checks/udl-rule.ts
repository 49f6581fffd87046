import type { Rule } from '../../diagnostics/rule';

/** A rule for something that UniFFI refuses. */
export function udlRule(
  code: string,
  summary: string,
  wrong: string,
  right: string,
  more: Partial<Rule> = {},
): Rule {
  return { code, group: 'udl', level: 'error', summary, wrong, right, ...more };
}

/** Puts an example's definitions below an empty namespace. */
export const withNamespace = (definitions: string): string =>
  `namespace shop {};\n\n${definitions}`;

/** Puts an example's functions in a namespace, with any definitions below it. */
export const inNamespace = (functions: string, definitions = ''): string =>
  `namespace shop {\n${functions.replace(/^/gm, '  ')}\n};${definitions && `\n\n${definitions}`}`;
