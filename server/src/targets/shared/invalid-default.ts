/** Literals in proc-macros that compile, and that UniFFI refuses as it reads the library. */
import {
  isBuiltin,
  isFloat,
  isWrittenIn,
  resolveAs,
  type Api,
  type BuiltinType,
  type DefaultValue,
  type Type,
  type Value,
} from '../../api';
import type { ApiCheck } from '../../diagnostics/api-check';
import { inCrate } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { BUILTIN_TYPES } from '../../uniffi/builtin-types';
import { CUSTOM_TYPE_DEFAULTS_SINCE } from '../../uniffi/metadata-format';
import { shortVersion } from '../../uniffi/versions';
import { fits } from './default-out-of-range';
import { defaultsIn, hasKnownKind, type Default } from './defaults';

const example = (value: string): string =>
  inCrate(
    '#[derive(uniffi::Record)]\npub struct Item {\n' +
      `    #[uniffi(default = ${value})]\n    count: Option<u32>,\n}`,
  );

const invalidDefault: Rule = {
  code: 'rust-invalid-default',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'The `default` in a proc-macro is not a value of its type.',
  explanation:
    'The macros do not check a default, so the crate compiles, and then every generator refuses ' +
    'the library. An `Option` needs `Some(…)` or `None`, a float needs a point, and a string ' +
    'cannot name a variant. A custom type takes a literal from UniFFI 0.30.',
  wrong: example('1'),
  right: example('Some(1)'),
};

interface Refusal {
  readonly message: string;
  /** The front end adds the `Some` that an `Option` needs. */
  readonly replacement?: Value;
}

const isInteger = (type: Type): type is BuiltinType =>
  type.kind === 'builtin' && BUILTIN_TYPES.get(type.name)?.integer !== undefined;

/** `default-out-of-range` reports what would fit a wider type. */
function fitsWidestOfItsSign(value: bigint, { name }: BuiltinType): boolean {
  // UniFFI reads a negative `u64` as an `i64`.
  const isSigned = name.startsWith('i') || (name === 'u64' && value < 0n);
  return fits(value, isSigned ? 'i64' : 'u64');
}

function isLiteralOf(value: DefaultValue, type: Type): boolean {
  switch (value.kind) {
    case 'string':
      return isBuiltin(type, 'string');
    case 'integer':
      return isInteger(type) && fitsWidestOfItsSign(value.value, type);
    case 'float':
      return isFloat(type);
    case 'null':
      return type.kind === 'optional';
    default:
      return true;
  }
}

/** UniFFI's reader looks through one custom type. */
function typeAsRead(api: Api, type: Type): Type {
  if (api.version < CUSTOM_TYPE_DEFAULTS_SINCE) return type;
  return resolveAs(api, type, ['custom'])?.type ?? type;
}

function refusalOf(api: Api, { owner, value }: Default): Refusal | undefined {
  if (value.kind === 'unresolved') return undefined;
  const refusalFor = (type: Type): string =>
    `UniFFI refuses ${shown(value.written)} as a default for ` +
    `${shown(owner.origin.notation.formatType(type))}.`;
  let type = typeAsRead(api, owner.type);
  for (let count = value.someCount ?? 0; count > 0 && hasKnownKind(api, type); count--) {
    if (type.kind !== 'optional') {
      const replacement = isLiteralOf(value, type) ? value : undefined;
      return { message: refusalFor(owner.type), replacement };
    }
    type = typeAsRead(api, type.inner);
  }
  if (!hasKnownKind(api, type) || isLiteralOf(value, type)) return undefined;

  const problem = refusalFor(owner.type);
  if (type.kind === 'optional' && type === owner.type && isLiteralOf(value, type.inner))
    return { message: `${problem} Write ${shown(`Some(${value.written})`)}.`, replacement: value };
  if (value.kind === 'integer' && isFloat(type)) {
    const replacement = { kind: 'float', digits: `${value.value}.0` } as const;
    return { message: `${problem} A float needs a point.`, replacement };
  }
  const custom = resolveAs(api, type, ['custom']);
  if (!custom || !isLiteralOf(value, custom.type)) return { message: problem };
  const since = shortVersion(CUSTOM_TYPE_DEFAULTS_SINCE);
  return { message: `${problem} A custom type takes a literal from UniFFI ${since}.` };
}

export const invalidDefaultCheck: ApiCheck = {
  rules: [invalidDefault],
  definition(definition, { api, report }) {
    for (const entry of defaultsIn(definition)) {
      const refusal = isWrittenIn('rust', entry.owner) ? refusalOf(api, entry) : undefined;
      if (!refusal) continue;
      const { origin } = entry.owner;
      const { message, replacement: value } = refusal;
      report(invalidDefault, origin.default(), message, {
        fixes: () => [
          ...(value ? origin.fixesFor({ kind: 'set-default', value }) : []),
          ...origin.fixesFor({ kind: 'remove-default' }),
        ],
      });
    }
  },
};
