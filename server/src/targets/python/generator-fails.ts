import type { Api, Definition } from '../../api';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { PYTHON_REFUSES_REPEATED_METHODS_SINCE } from '../../uniffi/binding-changes';
import { ASYNC_CONSTRUCTOR_EXAMPLES, asyncConstructorFailures } from '../shared/async-constructor';
import { generatorFailsCheck, type GeneratorFailure } from '../shared/generator-fails';

const pythonGeneratorFails: Rule = {
  code: 'python-generator-fails',
  group: 'python',
  level: 'error',
  evidence: 'compiled',
  summary: "UniFFI's Python generator fails on this construct.",
  explanation: 'From UniFFI 0.32 it refuses a plain constructor that is `[Async]`.',
  ...ASYNC_CONSTRUCTOR_EXAMPLES,
};

export const pythonFailures = (definition: Definition, api: Api): GeneratorFailure[] =>
  asyncConstructorFailures(definition, api, 'python');

/**
 * Rust refuses these too, so `duplicate-member` reports them. This only explains a failed preview.
 */
export function repeatedMethodFailures(definition: Definition, api: Api): GeneratorFailure[] {
  if (definition.kind !== 'callback') return [];
  if (api.version < PYTHON_REFUSES_REPEATED_METHODS_SINCE) return [];
  const failures: GeneratorFailure[] = [];
  const seen = new Set<string>();
  for (const method of definition.members) {
    if (seen.has(method.name)) {
      const message = `The Python generator refuses a second method ${shown(method.name)} in a callback interface.`;
      failures.push({ element: method, anchor: method.origin.head(), message });
    }
    seen.add(method.name);
  }
  return failures;
}

export const pythonGeneratorFailsCheck = generatorFailsCheck({
  rule: pythonGeneratorFails,
  language: 'python',
  findFailures: pythonFailures,
});
