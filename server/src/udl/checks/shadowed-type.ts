/** A definition with the name of a built-in type. */
import { upperCamelCase } from '../../base/casing';
import { inNamespace } from '../../diagnostics/examples';
import type { Rule } from '../../diagnostics/rule';
import { BUILTIN_TYPES, KEYWORD_TYPES } from '../../uniffi/builtin-types';
import type { Model } from '../model/model';
import { rewriteName } from '../model/references';
import { textOf } from '../syntax/spans';
import type { Name } from '../syntax/tree';
import type { Check, FixDraft } from './check';

const shadowedType: Rule = {
  code: 'shadowed-type',
  group: 'lint',
  level: 'warning',
  summary: 'A type has the name of a built-in one, so nothing can refer to it.',
  explanation: 'UniFFI looks a name up among its own types first.',
  wrong: inNamespace('duration opening_time();', 'dictionary duration {\n  u32 hours;\n};'),
  right: inNamespace('Hours opening_time();', 'dictionary Hours {\n  u32 hours;\n};'),
};

function isShadowed(name: Name): boolean {
  const builtin = BUILTIN_TYPES.get(name.text);
  // `sequence` and `record` are built in only before a `<`.
  if (!builtin || builtin.parameters) return false;
  const isEscapedKeyword = KEYWORD_TYPES.has(name.text) && textOf(name).startsWith('_');
  return !isEscapedKeyword;
}

function renameDeclaration(model: Model, name: Name): FixDraft[] {
  const newName = `Own${upperCamelCase(name.text)}`;
  if (model.namedLike(newName).length > 0) return [];
  return [{ title: `Rename it to \`${newName}\``, edits: [rewriteName(name, newName)] }];
}

export const shadowedTypeCheck: Check = {
  rules: [shadowedType],
  definition({ kind, name }, { model, report }) {
    if (kind === 'namespace' || !name || !isShadowed(name)) return;
    const message =
      `Wherever \`${name.text}\` is used it means the built-in type, never this one. ` +
      'Give it another name.';
    report(shadowedType, name, message, { fixes: () => renameDeclaration(model, name) });
  },
};
