import {
  certainElementsOf,
  isCallable,
  type Api,
  type Definition,
  type Element,
  type Type,
} from '../../api';
import { inNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { RUBY_REWRITTEN_IN } from '../../uniffi/binding-changes';
import { shortVersion } from '../../uniffi/versions';
import { defaultsIn } from '../shared/defaults';
import { generatorFailsCheck, type GeneratorFailure } from '../shared/generator-fails';
import { isInValueMethod } from '../shared/value-methods';

const rubyGeneratorFails: Rule = {
  code: 'ruby-generator-fails',
  group: 'ruby',
  level: 'error',
  evidence: 'compiled',
  summary: "UniFFI's Ruby generator fails on this construct.",
  explanation:
    'Before UniFFI 0.32 it panics on an argument or a result that is a custom type or a callback ' +
    'interface, and on a bare `default` in a proc-macro.',
  wrong: inNamespace('void sell(Sku item);', '[Custom]\ntypedef string Sku;'),
  right: inNamespace('void sell(string item);'),
  exampleVersion: '0.31',
};

function innermostValue(type: Type): Type {
  if (type.kind === 'map') return innermostValue(type.value);
  return type.kind === 'optional' || type.kind === 'sequence' ? innermostValue(type.inner) : type;
}

/**
 * The generator looks inside a parameter's optionals, sequences and map values, but not a result's.
 */
function inspectedType(element: Element): Type | undefined {
  if (element.kind === 'parameter') return innermostValue(element.type);
  return isCallable(element) ? element.result : undefined;
}

function failureAt(element: Element, api: Api): GeneratorFailure[] {
  const type = inspectedType(element);
  if (type?.kind !== 'named') return [];
  const kind = api.kindOf(type);
  if (kind !== 'custom' && kind !== 'callback') return [];
  const what = kind === 'callback' ? 'callback interface' : 'custom type';
  const message =
    `The Ruby generator fails on the ${what} ${shown(type.name)}. ` +
    `It has ${what}s from UniFFI ${shortVersion(RUBY_REWRITTEN_IN)}.`;
  return [{ element, anchor: element.origin.type(), message }];
}

/** The old generator writes no defaults for a variant, and no methods for a record or an enum. */
const isWrittenOut = (element: Element): boolean =>
  element.parent?.kind !== 'variant' && !isInValueMethod(element);

function bareDefaultFailures(definition: Definition): GeneratorFailure[] {
  const message =
    `The Ruby generator takes a bare \`default\` only from UniFFI ` +
    `${shortVersion(RUBY_REWRITTEN_IN)}. Write the value out.`;
  return defaultsIn(definition)
    .filter(({ owner, value }) => value.kind === 'type-default' && isWrittenOut(owner))
    .map(({ owner }) => ({
      element: owner,
      anchor: owner.origin.default(),
      message,
      fixes: () => owner.origin.fixesFor({ kind: 'remove-default' }),
    }));
}

export function rubyFailures(definition: Definition, api: Api): GeneratorFailure[] {
  if (api.version >= RUBY_REWRITTEN_IN || definition.kind === 'callback') return [];
  const written = certainElementsOf(definition).filter(isWrittenOut);
  return [
    ...written.flatMap(element => failureAt(element, api)),
    ...bareDefaultFailures(definition),
  ];
}

export const rubyGeneratorFailsCheck = generatorFailsCheck({
  rule: rubyGeneratorFails,
  language: 'ruby',
  findFailures: rubyFailures,
});
