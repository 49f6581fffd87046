import { builtinType } from '../../api';
import { withTitle, type ApiCheck, type ApiCheckContext } from '../../diagnostics/api-check';
import { withNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { BUILTIN_TYPES } from '../../uniffi/builtin-types';
import { LANGUAGES } from '../../uniffi/targets';
import { defaultsIn, isWrittenInSwift, type Default } from './defaults';
import { severityIfBuilt } from './severity';

const defaultOutOfRange: Rule = {
  code: 'default-out-of-range',
  group: 'lint',
  level: 'error',
  evidence: 'compiled',
  summary: "A default is outside its integer type's range.",
  explanation:
    'UniFFI only needs it to fit 64 bits. Kotlin and Swift do not compile, ' +
    'and Python and Ruby raise an error when the value is passed.',
  wrong: withNamespace('dictionary Item {\n  u8 count = 256;\n};'),
  right: withNamespace('dictionary Item {\n  u16 count = 256;\n};'),
};

export function fits(value: bigint, typeName: string): boolean {
  const range = BUILTIN_TYPES.get(typeName)?.integer;
  return range !== undefined && value >= range.min && value <= range.max;
}

function checkRange(entry: Default, { project, report }: ApiCheckContext): void {
  const { owner, value, type } = entry;
  if (value.kind !== 'integer' || type.kind !== 'builtin') return;
  const range = BUILTIN_TYPES.get(type.name)?.integer;
  if (!range || fits(value.value, type.name)) return;
  const signedness = type.name.charAt(0);
  const wider = [16, 32, 64]
    .map(bits => `${signedness}${bits}`)
    .find(name => fits(value.value, name));
  // UniFFI itself refuses what does not fit the widest type of the same sign.
  if (wider === undefined) return;
  const { min, max } = range;
  const { origin } = owner;
  const nearest = value.value < min ? min : max;
  const message = `${shown(value.written)} does not fit \`${type.name}\`, which runs from ${min} to ${max}.`;
  const broken = LANGUAGES.filter(language => language !== 'swift' || isWrittenInSwift(entry));
  report(defaultOutOfRange, origin.default(), message, {
    severity: severityIfBuilt(project, broken),
    fixes: () => [
      ...origin.fixesFor({ kind: 'set-default', value: { kind: 'integer', value: nearest } }),
      ...withTitle(
        `Change the type to \`${wider}\``,
        origin.fixesFor({ kind: 'change-type', part: type, to: builtinType(wider) }),
      ),
    ],
  });
}

export const defaultOutOfRangeCheck: ApiCheck = {
  rules: [defaultOutOfRange],
  definition(definition, context) {
    for (const entry of defaultsIn(definition)) checkRange(entry, context);
  },
};
