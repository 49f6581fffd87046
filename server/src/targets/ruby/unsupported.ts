/** What Ruby's generator passes over in silence, leaving bindings that fail when they are used. */
import {
  certainElementsOf,
  isBuiltin,
  isCallable,
  isUsedAsError,
  mapKeysIn,
  namedTypesIn,
  withoutOptional,
  type Api,
  type Callable,
  type Element,
  type Method,
  type Parameter,
  type Type,
  type TypeKind,
} from '../../api';
import type { ApiCheck, ApiCheckContext } from '../../diagnostics/api-check';
import { inNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { RUBY_ERROR_ARGUMENTS_SINCE, RUBY_REWRITTEN_IN } from '../../uniffi/binding-changes';
import { shortVersion } from '../../uniffi/versions';
import { missedRenameCheck } from '../shared/missed-renames';
import { isInValueMethod, missingMethodCheck, type ValueType } from '../shared/value-methods';
import { rubyFailures } from './generator-fails';
import { otherCratesCheck } from './other-crates';

const rubyUnsupported: Rule = {
  code: 'ruby-unsupported',
  group: 'ruby',
  level: 'warning',
  evidence: 'compiled',
  summary: 'The Ruby bindings of this UniFFI version lack a feature.',
  explanation:
    'Before UniFFI 0.32, Ruby has no async functions, no custom types, no foreign traits and no ' +
    'map keys but strings. Nor has it thrown objects, methods of records and enums, or tuple ' +
    'variants, with which the file does not parse. Before 0.33 it cannot pass an error as an ' +
    "argument, or use another crate's type. No release writes the methods of an error or of an " +
    'enum without fields, or the async methods of a record or an enum, and their other methods ' +
    "and traits miss uniffi.toml's renames. The generator says " +
    'nothing, and the call fails.',
  wrong: inNamespace('[Async]\nu32 count();'),
  right: inNamespace('u32 count();'),
  exampleVersion: '0.31',
};

const FROM_REWRITE = `from UniFFI ${shortVersion(RUBY_REWRITTEN_IN)}`;

const UNTHROWABLE_KINDS: readonly TypeKind[] = ['object', 'trait', 'foreign-trait', 'custom'];

function mayBeString(api: Api, type: Type): boolean {
  if (type.kind === 'named') return api.kindOf(type) === undefined;
  return type.kind === 'unresolved' || isBuiltin(type, 'string');
}

function checkThrownType({ throws, origin }: Callable, { api, report }: ApiCheckContext): void {
  const kind = throws && throws.crate === undefined ? api.kindOf(throws) : undefined;
  if (!kind || !UNTHROWABLE_KINDS.includes(kind)) return;
  const message = `Ruby can raise an error that is not an enum only ${FROM_REWRITE}.`;
  report(rubyUnsupported, origin.thrownType(), message);
}

function checkBeforeRewrite(element: Element, context: ApiCheckContext): void {
  const { api, report } = context;
  const { origin } = element;
  if (isCallable(element)) checkThrownType(element, context);
  if (element.kind === 'variant' && element.fields.some(field => field.isPositional)) {
    const message = `Ruby has tuple variants only ${FROM_REWRITE}. Here the bindings do not parse. Give the fields names.`;
    report(rubyUnsupported, origin.head(), message, { severity: 'error' });
  }
  if (isCallable(element) && element.isAsync) {
    const message = `Ruby awaits a call only ${FROM_REWRITE}. Here it takes the future's handle for the result.`;
    report(rubyUnsupported, origin.modifier('async'), message);
  }
  if (element.kind === 'foreign-trait') {
    const message = `Ruby code can implement a trait only ${FROM_REWRITE}. Here it can only call Rust's implementations.`;
    report(rubyUnsupported, origin.modifier('foreign'), message);
  }
  for (const key of mapKeysIn(element)) {
    if (mayBeString(api, key)) continue;
    const message = `Ruby passes a map's keys as strings, whatever their type. It has other keys ${FROM_REWRITE}.`;
    report(rubyUnsupported, origin.type(key), message);
  }
  if (element.kind === 'custom') return;
  for (const type of namedTypesIn(element)) {
    if (api.kindOf(type) !== 'custom') continue;
    const message = `Ruby cannot pass the custom type ${shown(type.name)}. It has custom types ${FROM_REWRITE}.`;
    report(rubyUnsupported, origin.typeName(type), message);
  }
}

function checkErrorArgument(parameter: Parameter, { api, report }: ApiCheckContext): void {
  const type = withoutOptional(parameter.type);
  if (type.kind !== 'named' || api.kindOf(type) !== 'error') return;
  if (api.viewFor('ruby').isExcluded(parameter)) return;
  const since = shortVersion(RUBY_ERROR_ARGUMENTS_SINCE);
  const message = `Ruby can pass an error as an argument only from UniFFI ${since}.`;
  report(rubyUnsupported, parameter.origin.type(), message);
}

function whatIsLeftOut(method: Method, type: ValueType, api: Api): string | undefined {
  if (type.kind !== 'record' && isUsedAsError(api, type)) return 'the methods of an error';
  if (type.kind !== 'record' && type.isFlat) return 'the methods of an enum without fields';
  if (method.isAsync) return 'the async methods of a record or an enum';
  if (api.version >= RUBY_REWRITTEN_IN) return undefined;
  return `the methods of records and enums before UniFFI ${shortVersion(RUBY_REWRITTEN_IN)}`;
}

function hasMembers(api: Api, type: ValueType): boolean {
  if (api.version < RUBY_REWRITTEN_IN) return false;
  return type.kind === 'record' || !(type.isFlat || isUsedAsError(api, type));
}

const olderReleasesCheck: ApiCheck = {
  rules: [rubyUnsupported],
  definition(definition, context) {
    const { api, version } = context;
    if (version >= RUBY_ERROR_ARGUMENTS_SINCE || definition.kind === 'callback') return;
    const failing = new Set(rubyFailures(definition, api).map(failure => failure.element));
    for (const element of certainElementsOf(definition)) {
      if (version < RUBY_REWRITTEN_IN && isInValueMethod(element)) continue;
      if (version < RUBY_REWRITTEN_IN && !failing.has(element))
        checkBeforeRewrite(element, context);
      if (element.kind === 'parameter') checkErrorArgument(element, context);
    }
  },
};

export const rubyUnsupportedChecks: readonly ApiCheck[] = [
  olderReleasesCheck,
  missingMethodCheck({ rule: rubyUnsupported, language: 'ruby', whatIsLeftOut }),
  missedRenameCheck({ rule: rubyUnsupported, language: 'ruby', hasMembers }),
  otherCratesCheck(rubyUnsupported),
];
