/** Types that UniFFI lacks, or that have the wrong parameters. */
import { inNamespace } from '../../../diagnostics/examples';
import { shown } from '../../../diagnostics/messages';
import type { Rule } from '../../../diagnostics/rule';
import { BUILTIN_TYPES } from '../../../uniffi/builtin-types';
import { LIKELY_FOREIGN_TYPES } from '../../foreign-words';
import { isEscaped } from '../../model/types';
import { textOf } from '../../syntax/spans';
import type { Item, Name, TypeNode } from '../../syntax/tree';
import type { CheckContext } from '../check';
import { changeTo, suggestSpelling } from '../fixes';
import { unsupportedWebIdl } from '../syntax-rules';
import { reportForeignType, translateType } from './foreign-types';

export const invalidType: Rule = {
  code: 'invalid-type',
  group: 'udl',
  level: 'error',
  summary: 'A type is one that UniFFI lacks, or has the wrong parameters.',
  explanation:
    'Only `sequence<T>` and `record<K, V>` take parameters, and `void` is only for results. ' +
    "WebIDL's own types (`any`, `object`, `long`, `Error` and others) are refused even where a " +
    'definition has that name.',
  wrong: inNamespace('record<string> prices();'),
  right: inNamespace('record<string, u32> prices();'),
};

/** The built-in types that take parameters, as messages write them. */
export const GENERIC_FORMS: ReadonlyMap<string, string> = new Map([
  ['sequence', 'sequence<T>'],
  ['record', 'record<K, V>'],
]);

function reportUnknownGeneric(name: Name, { report }: CheckContext): void {
  const { hint, fixes } = suggestSpelling(name, GENERIC_FORMS.keys());
  const message = `UDL has no generic types but \`sequence<T>\` and \`record<K, V>\`.${hint}`;
  report(invalidType, name, message, { fixes: () => fixes });
}

/** For a type that is written with `<…>`. */
export function checkGeneric(node: TypeNode, user: Item, context: CheckContext): void {
  const name = node.name.text;
  const expectedCount = isEscaped(node) ? undefined : BUILTIN_TYPES.get(name)?.parameters;
  if (expectedCount === node.parameters?.length) return;
  const translation = translateType(node, user);
  if (translation) return reportForeignType(node, translation, context);
  if (expectedCount === undefined) return reportUnknownGeneric(node.name, context);
  const expected = expectedCount === 1 ? 'one type' : 'two types';
  const message = `\`${name}\` takes ${expected}: \`${GENERIC_FORMS.get(name)}\`.`;
  context.report(invalidType, node, message);
}

export function reportMissingParameters(name: Name, { report }: CheckContext): void {
  const form = GENERIC_FORMS.get(name.text);
  report(invalidType, name, `\`${name.text}\` needs its parameters: \`${form}\`.`);
}

export function reportVoidAsType(node: TypeNode, { report }: CheckContext): void {
  const message =
    `${shown(textOf(node))} is not a type. ` +
    "Plain `void` is allowed only as a function's result.";
  report(invalidType, node, message);
}

function reportHiddenByWebIdl(name: Name, { report }: CheckContext): void {
  const escaped = `_${name.text}`;
  const message =
    `UniFFI reads \`${name.text}\` as WebIDL's own type, not as yours. ` +
    `Rename your type, or write \`${escaped}\` here.`;
  report(invalidType, name, message, { fixes: () => [changeTo(name, escaped, { safe: true })] });
}

function reportUnsupported(name: Name, { report }: CheckContext): void {
  const likely = LIKELY_FOREIGN_TYPES.get(name.text);
  const advice = likely
    ? `Did you mean \`${likely}\`?`
    : 'Use a type of your own, under another name.';
  report(invalidType, name, `UniFFI does not support WebIDL's \`${name.text}\`. ${advice}`, {
    fixes: () => (likely ? [changeTo(name, likely)] : []),
  });
}

/** For a type that UniFFI's parser reads as one of WebIDL's own. */
export function reportWebIdlType(node: TypeNode, user: Item, context: CheckContext): void {
  const { name } = node;
  if (name.text.startsWith('(')) {
    const message =
      'UniFFI has no union types. Define an `[Enum] interface` with a variant for each.';
    return context.report(unsupportedWebIdl, name, message);
  }
  if (context.model.type(name.text)) return reportHiddenByWebIdl(name, context);
  const translation = translateType(node, user);
  if (translation) reportForeignType(node, translation, context);
  else reportUnsupported(name, context);
}
