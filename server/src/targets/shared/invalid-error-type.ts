/** The error types that a `Result` can have in Rust, and that no generator can throw. */
import {
  certainElementsOf,
  isCallable,
  isWrittenIn,
  resolveAs,
  type Api,
  type Definition,
  type NamedType,
  type Type,
} from '../../api';
import type { ApiCheck } from '../../diagnostics/api-check';
import { inCrate } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import {
  CUSTOM_TYPES_THROWN_SINCE,
  OTHER_CRATES_ERRORS_THROWN_SINCE,
} from '../../uniffi/binding-changes';
import { BUILTIN_TYPES } from '../../uniffi/builtin-types';
import { shortVersion } from '../../uniffi/versions';
import { isExcludedAnywhere, type GeneratorFailure } from './generator-fails';

const throwing = (error: string): string =>
  `#[uniffi::export]\npub fn sell() -> Result<(), ${error}> {\n    Ok(())\n}`;

const invalidErrorType: Rule = {
  code: 'rust-invalid-error-type',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: "An exported `Result` has an error type that UniFFI's bindings cannot throw.",
  explanation:
    'Only an enum or an object can be thrown. With a `String`, a record or a `Box` the crate ' +
    'compiles, and then the generator fails with "unknown throw type". An error of another crate ' +
    'needs UniFFI 0.29, and a custom type around an error 0.30.',
  wrong: inCrate(throwing('String')),
  right: inCrate(
    '#[derive(Debug, thiserror::Error, uniffi::Error)]\npub enum ShopError {\n' +
      `    #[error("sold out")]\n    SoldOut,\n}\n\n${throwing('ShopError')}`,
  ),
};

const ADVICE = 'Use an enum that derives `uniffi::Error`, or an object.';

function isPlainData(api: Api, type: Type): boolean {
  if (type.kind === 'named') return api.kindOf(type) === 'record';
  return type.kind !== 'unresolved';
}

function whyNotThrowable(api: Api, type: NamedType): string | undefined {
  const kind = api.kindOf(type);
  const name = shown(type.name);
  if (kind === undefined)
    return BUILTIN_TYPES.has(type.name)
      ? `UniFFI cannot throw a built-in type. ${ADVICE}`
      : undefined;
  if (kind === 'record') return `UniFFI cannot throw the record ${name}. ${ADVICE}`;
  if (type.isBoxed) return `UniFFI cannot throw a \`Box\`. Return ${name} itself.`;
  const custom = resolveAs(api, type, ['custom']);
  if (custom && isPlainData(api, custom.type))
    return `UniFFI cannot throw the custom type ${name}, which holds no error. ${ADVICE}`;
  if (custom && api.version < CUSTOM_TYPES_THROWN_SINCE)
    return `UniFFI can throw a custom type only from ${shortVersion(CUSTOM_TYPES_THROWN_SINCE)}.`;
  if (type.crate === undefined || api.version >= OTHER_CRATES_ERRORS_THROWN_SINCE) return undefined;
  const since = shortVersion(OTHER_CRATES_ERRORS_THROWN_SINCE);
  return `UniFFI can throw an error of another crate only from ${since}.`;
}

export function errorTypeFailures(definition: Definition, api: Api): GeneratorFailure[] {
  return certainElementsOf(definition).flatMap(element => {
    if (!isCallable(element) || !element.throws || !isWrittenIn('rust', element)) return [];
    const message = whyNotThrowable(api, element.throws);
    return message ? [{ element, anchor: element.origin.thrownType(), message }] : [];
  });
}

export const invalidErrorTypeCheck: ApiCheck = {
  rules: [invalidErrorType],
  definition(definition, { api, report }) {
    for (const { element, anchor, message } of errorTypeFailures(definition, api))
      if (!isExcludedAnywhere(api, element)) report(invalidErrorType, anchor, message);
  },
};
