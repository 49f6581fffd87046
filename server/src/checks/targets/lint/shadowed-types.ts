import { BUILTIN_TYPES, KEYWORD_TYPES } from '../../../language/builtin-types';
import { upperCamelCase } from '../../../language/naming';
import { rewriteName } from '../../../model/references';
import type { Check } from '../../rule';
import { inNamespace } from '../../udl/udl-rule';
import { acceptedRule } from '../target-rule';

const shadowedType = acceptedRule(
  'lint',
  'shadowed-type',
  'A type has the name of a built-in one, so nothing can refer to it.',
  inNamespace('duration opening_time();', 'dictionary duration {\n  u32 hours;\n};'),
  inNamespace('Hours opening_time();', 'dictionary Hours {\n  u32 hours;\n};'),
  {
    level: 'warning',
    evidence: undefined,
    explanation: 'UniFFI looks a name up among its own types first.',
  },
);

export const shadowedTypeCheck: Check = {
  rules: [shadowedType],
  definition({ kind, name }, { model, report }) {
    const builtin = name && kind !== 'namespace' ? BUILTIN_TYPES.get(name.text) : undefined;
    // `sequence` and `record` are built in only before a `<`, and the parser's keywords can be escaped with `_`.
    if (
      !name ||
      !builtin ||
      builtin.parameters ||
      (KEYWORD_TYPES.has(name.text) && name.piece.text[name.start] === '_')
    )
      return;
    const better = `Own${upperCamelCase(name.text)}`;
    report(
      shadowedType,
      name,
      `Wherever \`${name.text}\` is used it means the built-in type, never this one. Give it another name.`,
      {
        fixes: () =>
          model.alike(better).length > 0
            ? []
            : [{ title: `Rename it to \`${better}\``, edits: [rewriteName(name, better)] }],
      },
    );
  },
};
