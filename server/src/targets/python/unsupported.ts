/** Definitions whose Python comes out broken, though the generator does not complain. */
import { certainElementsOf, isCallable, resolveAs, type Api, type NamedType } from '../../api';
import type { ApiCheck } from '../../diagnostics/api-check';
import { fixedIn, shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import {
  OTHER_CRATES_ERRORS_THROWN_SINCE,
  TRAIT_IMPLS_STAY_IN_CRATE,
} from '../../uniffi/binding-changes';
import { ASYNC_CONSTRUCTOR_EXAMPLES, asyncConstructorCheck } from '../shared/async-constructor';
import { emptyEnumCheck } from '../shared/empty-enum';
import { unreachableTraitsOf } from '../shared/implemented-traits';
import { isFlatError, missingMethodCheck } from '../shared/value-methods';
import { tupleVariantCheck } from './tuple-variants';

const pythonUnsupported: Rule = {
  code: 'python-unsupported',
  group: 'python',
  level: 'error',
  evidence: 'compiled',
  summary: 'The Python bindings have no working form for this definition.',
  explanation:
    'Before UniFFI 0.32 a plain constructor that is `[Async]` always raises an error. ' +
    'An enum without variants fails at `import`. A flat error loses its methods. In an error, a ' +
    'tuple variant cannot hold a list, a map or a set. An enum or an object of another crate can ' +
    'be thrown only if that crate throws it too, or derives `uniffi::Error` for it. On 0.29, an ' +
    "object cannot implement another crate's trait.",
  ...ASYNC_CONSTRUCTOR_EXAMPLES,
  exampleVersion: '0.31',
};

/** Each crate's module is written without regard to what the others throw. */
function isNoErrorInItsCrate(api: Api, type: NamedType): boolean {
  const home = type.crate === undefined ? undefined : api.apiOfCrate?.(type.crate);
  if (!home || home.isIncomplete) return false;
  const definition = resolveAs(api, type, ['enum', 'object']);
  return definition !== undefined && !home.isThrown(definition);
}

const otherCratesCheck: ApiCheck = {
  rules: [pythonUnsupported],
  definition(definition, { api, version, report }) {
    const view = api.viewFor('python');
    for (const trait of unreachableTraitsOf(definition, api)) {
      const message =
        `The Python bindings do not import ${shown(trait.name)} from its crate, so the module ` +
        `fails at \`import\`. ${fixedIn(TRAIT_IMPLS_STAY_IN_CRATE.until)}`;
      report(pythonUnsupported, definition.origin.typeName(trait), message);
    }
    if (version < OTHER_CRATES_ERRORS_THROWN_SINCE) return;
    for (const callable of certainElementsOf(definition).filter(isCallable)) {
      const { throws, origin } = callable;
      if (!throws || !isNoErrorInItsCrate(api, throws) || view.isExcluded(callable)) continue;
      const message =
        `In Python ${shown(throws.name)} is no exception, since its own crate never throws it. ` +
        'Export a function there that does, or derive `uniffi::Error` if it is an enum.';
      report(pythonUnsupported, origin.thrownType(), message);
    }
  },
};

export const pythonUnsupportedChecks: readonly ApiCheck[] = [
  emptyEnumCheck({ rule: pythonUnsupported, language: 'python' }),
  asyncConstructorCheck({
    rule: pythonUnsupported,
    language: 'python',
    describe: subject => `In Python ${subject} always raises an error`,
  }),
  missingMethodCheck({
    rule: pythonUnsupported,
    language: 'python',
    whatIsLeftOut: (_method, type, api) =>
      isFlatError(api, type) ? 'the methods of a flat error' : undefined,
  }),
  tupleVariantCheck(pythonUnsupported),
  otherCratesCheck,
];
