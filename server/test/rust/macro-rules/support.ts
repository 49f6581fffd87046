/** Expands a whole text, as a stand-in for the index. */
import { Budget, defineMacro, expand, PASTE, readGroup } from '../../../src/rust/macro-rules';
import { lexemeAt } from '../../../src/rust/macro-rules/lexer';

export class Refusal extends Error {}

export function valueOf(outcome) {
  if (!outcome.ok) throw new Refusal(`${outcome.failure.kind}: ${outcome.failure.cause}`);
  return outcome.value;
}

export const groupIn = (text, path = 'lib.rs', start = 0) =>
  valueOf(readGroup({ text, path, start }));

export const freshContext = () => ({ depth: 0, budget: new Budget(), cratePath: () => 'crate' });

export function lexemesOf(text) {
  const lexemes = [];
  for (let start = 0; start < text.length;) {
    const { kind, end } = lexemeAt(text, start);
    if (kind !== 'space') lexemes.push({ kind, start, end, text: text.slice(start, end) });
    start = end;
  }
  return lexemes;
}

/** Leaves out what printers differ in: spaces, and commas before a closing bracket. */
export const normalized = text =>
  lexemesOf(text)
    .map(lexeme => lexeme.text)
    .join(' ')
    .replace(/, (?=[)}\]])/g, '')
    .replaceAll('>>', '> >');

function indexOfCloser(lexemes, opener) {
  let depth = 0;
  for (let index = opener; index < lexemes.length; index++) {
    if (lexemes[index].kind === 'open') depth++;
    if (lexemes[index].kind === 'close' && --depth === 0) return index;
  }
  return lexemes.length - 1;
}

/** Replaces the calls of known macros, and drops the definitions. */
export function expandText(source, { edition = 2021 } = {}) {
  const macros = new Map([['paste', PASTE]]);
  const context = freshContext();
  const visit = (text, expansion, depth) => {
    const lexemes = lexemesOf(text);
    let output = '';
    let copied = 0;
    for (let index = 0; index + 2 < lexemes.length; index++) {
      const { text: name, start } = lexemes[index];
      const isDefinition = name === 'macro_rules';
      if (lexemes[index + 1].text !== '!' || !(isDefinition || macros.has(name))) continue;
      const defined = lexemes[index + 2].text;
      index = indexOfCloser(lexemes, index);
      const group = expansion?.groupAfter(start) ?? groupIn(text.slice(start, lexemes[index].end));
      const isItem = !/[=+*(]\s*$/.test(text.slice(0, start).slice(-10));
      if (isItem && lexemes[index + 1]?.text === ';') index++;
      output += text.slice(copied, start).replace(/(?:crate|paste)::$/, '');
      copied = lexemes[index].end;
      if (isDefinition) {
        macros.set(defined, valueOf(defineMacro(group, { id: 'shop', edition })));
      } else {
        const inner = valueOf(expand(macros.get(name), group, { ...context, depth }));
        output += visit(inner.text, inner, depth + 1);
      }
    }
    return output + text.slice(copied);
  };
  return visit(source, undefined, 0).trim();
}

/** The pieces that `$($piece:specifier)*` cuts a text into. */
export function piecesOf(specifier, text, options?) {
  const rules = `macro_rules! cut { ($($piece:${specifier})*) => { $($piece "cut")* } }`;
  const pieces = expandText(`${rules} cut!(${text});`, options).split('"cut"');
  return pieces.slice(0, -1).map(normalized);
}
