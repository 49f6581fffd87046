import {
  isCallable,
  type Api,
  type Callable,
  type Element,
  type RecordType,
  type Variant,
} from '../../api';
import type { ApiCheck, ApiCheckContext } from '../../diagnostics/api-check';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { generatedName } from '../naming';
import { COLLISION_EXAMPLES, nameCollisionCheck } from '../shared/name-collision';
import { hasVtable } from '../shared/name-positions';
import { alternativeName, renameFixes } from '../shared/rename-fixes';
import { fieldsNamedLikeMethods } from '../shared/value-methods';
import { isLikeProperty } from './contents';
import { hideEachOtherInHeader, includeGuardCheck } from './include-guards';
import { isSwitchedOn } from './options';
import { identityOf } from './type-names';

const swiftNameCollision: Rule = {
  code: 'swift-name-collision',
  group: 'swift',
  level: 'error',
  evidence: 'compiled',
  summary: 'Two names become one in Swift.',
  explanation:
    "UniFFI converts each name to the language's own style, and adds `…Protocol` for an " +
    'interface and `…Impl` for a foreign trait. Functions and the methods of an object can share ' +
    'a name if their labels, types or `async` differ, and a custom type counts as the type behind ' +
    'it. That does not hold for names that differ only in extra underscores, such as `add` and ' +
    "`add_`, since the C header then declares only one. A record's method without arguments cannot be named like one of its fields.",
  ...COLLISION_EXAMPLES,
};

/** Swift overloads on the result and on the labels too, but not on `throws`. */
function overloadSignature(callable: Callable, context: ApiCheckContext): string {
  const { api } = context;
  if (callable.kind === 'constructor' && callable.isPrimary) return 'init';
  const hasLabels = !isSwitchedOn(context, 'omit_argument_labels');
  const parameters = callable.parameters.map(parameter => {
    const label = hasLabels ? generatedName(api, 'swift', parameter) : '_';
    return `${label}: ${identityOf(api, parameter.type)}`;
  });
  const result = callable.result && identityOf(api, callable.result);
  return [callable.isAsync, result, ...parameters].join();
}

const labelsOf = (api: Api, { fields }: Variant): string =>
  fields.map(field => (field.isPositional ? '_' : generatedName(api, 'swift', field))).join();

const payloadOf = (api: Api, { fields }: Variant): string =>
  fields.map(field => identityOf(api, field.type)).join();

function areOverloads(element: Element, rival: Element, context: ApiCheckContext): boolean {
  const { api } = context;
  // The bindings match a case without its labels, which compiles only if the types are the same.
  if (element.kind === 'variant' && rival.kind === 'variant') {
    if (element.parent.isFlat || labelsOf(api, element) === labelsOf(api, rival)) return false;
    return payloadOf(api, element) === payloadOf(api, rival);
  }
  if (!isCallable(element) || !isCallable(rival)) return false;
  // The check of the header's guards reports these.
  if (hideEachOtherInHeader(api, element, rival)) return true;
  // A vtable is a struct of C, with a field for each method.
  if (element.parent && hasVtable(element.parent)) return false;
  return overloadSignature(element, context) !== overloadSignature(rival, context);
}

function checkMethodsAgainstFields(record: RecordType, context: ApiCheckContext): void {
  const { api } = context;
  for (const { method, field } of fieldsNamedLikeMethods(api, 'swift', record)) {
    if (!isLikeProperty(method)) continue;
    const name = generatedName(api, 'swift', method);
    const message = `This method and the field ${shown(field.name)} are both ${shown(name)} in Swift.`;
    const suggestions = [`get_${field.name}`, alternativeName(method)];
    context.report(swiftNameCollision, method.origin.head(), message, {
      related: [{ at: field.origin.head(), message: 'The other one' }],
      fixes: () => renameFixes(context, method, { language: 'swift', suggestions }),
    });
  }
}

const methodLikeFieldCheck: ApiCheck = {
  rules: [swiftNameCollision],
  definition(definition, context) {
    if (definition.kind === 'record') checkMethodsAgainstFields(definition, context);
  },
};

export const swiftNameCollisionChecks: readonly ApiCheck[] = [
  nameCollisionCheck({
    rule: swiftNameCollision,
    language: 'swift',
    companions: [
      { suffix: 'Protocol', of: ['object', 'trait'] },
      { suffix: 'Impl', of: ['foreign-trait'] },
    ],
    areOverloads,
  }),
  methodLikeFieldCheck,
  includeGuardCheck(swiftNameCollision),
];
