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
import { generatorFailsCheck, type GeneratorFailure } from '../shared/generator-fails';

const rubyGeneratorFails: Rule = {
  code: 'ruby-generator-fails',
  group: 'ruby',
  level: 'error',
  evidence: 'compiled',
  summary: "UniFFI's Ruby generator fails on this construct.",
  explanation:
    'Before UniFFI 0.32 it panics on an argument or a result that is a custom type or a callback ' +
    'interface.',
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

export function rubyFailures(definition: Definition, api: Api): GeneratorFailure[] {
  if (api.version >= RUBY_REWRITTEN_IN || definition.kind === 'callback') return [];
  return certainElementsOf(definition).flatMap(element => failureAt(element, api));
}

export const rubyGeneratorFailsCheck = generatorFailsCheck({
  rule: rubyGeneratorFails,
  language: 'ruby',
  findFailures: rubyFailures,
});
