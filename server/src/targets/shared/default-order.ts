/** Parameters without a default that follow one with a default, which Python and Ruby restrict. */
import {
  certainElementsOf,
  isCallable,
  isFloat,
  type Callable,
  type Definition,
  type Parameter,
  type Type,
  type Value,
} from '../../api';
import { combineFixes, withTitle, type ApiFix } from '../../diagnostics/api-check';
import { shown } from '../../diagnostics/messages';
import { BUILTIN_TYPES } from '../../uniffi/builtin-types';
import { defaultsIn } from './defaults';

export interface Misordering {
  readonly callable: Callable;
  /** The first parameter without a default that follows one with a default. */
  readonly parameter: Parameter;
  /** The start of a message, with no full stop. */
  readonly description: string;
  readonly fixes: () => ApiFix[];
}

export const hasDefault = (parameter: Parameter): boolean => parameter.default !== undefined;

const isRequired = (parameter: Parameter): boolean => !hasDefault(parameter);

function moveDefaultsLast({ parameters, origin }: Callable): ApiFix[] {
  const reordered = [...parameters.filter(isRequired), ...parameters.filter(hasDefault)];
  const order = reordered.map(parameter => parameters.indexOf(parameter));
  const fixes = origin.fixesFor({ kind: 'reorder-parameters', order });
  return withTitle('Move the arguments with defaults to the end', fixes);
}

function emptyValueOf(type: Type): Value | undefined {
  // UniFFI takes no literal for a `Box`, whatever is in it.
  if (type.isBoxed) return undefined;
  if (type.kind === 'optional') return { kind: 'null' };
  if (type.kind === 'sequence') return { kind: 'empty-sequence' };
  if (type.kind !== 'builtin') return undefined;
  if (type.name === 'string') return { kind: 'string', content: '' };
  if (type.name === 'boolean') return { kind: 'boolean', value: false };
  if (isFloat(type)) return { kind: 'float', digits: '0.0' };
  return BUILTIN_TYPES.get(type.name)?.integer ? { kind: 'integer', value: 0n } : undefined;
}

function addDefaults(parameters: readonly Parameter[]): ApiFix[] {
  const steps = parameters.map(({ type, origin }) => {
    const value = emptyValueOf(type);
    return value ? origin.fixesFor({ kind: 'set-default', value }) : [];
  });
  if (steps.length === 1) return steps.flat();
  return combineFixes('Give the later arguments defaults', steps);
}

function removeEarlyDefaults({ parameters }: Callable): ApiFix[] {
  const early = parameters.slice(0, parameters.findLastIndex(isRequired)).filter(hasDefault);
  const title = early.length === 1 ? 'Remove the earlier default' : 'Remove the earlier defaults';
  const steps = early.map(({ origin }) => origin.fixesFor({ kind: 'remove-default' }));
  return combineFixes(title, steps);
}

function misorderingOf(callable: Callable): Misordering | undefined {
  const { parameters } = callable;
  const firstOptional = parameters.find(hasDefault);
  if (!firstOptional) return undefined;
  const lateRequired = parameters.slice(parameters.indexOf(firstOptional)).filter(isRequired);
  const [parameter] = lateRequired;
  if (!parameter) return undefined;
  return {
    callable,
    parameter,
    description:
      `${shown(parameter.name)} has no default but follows ${shown(firstOptional.name)}, ` +
      'which has one',
    fixes: () => [
      ...moveDefaultsLast(callable),
      ...addDefaults(lateRequired),
      ...removeEarlyDefaults(callable),
    ],
  };
}

export function misorderingsIn(definition: Definition): Misordering[] {
  if (defaultsIn(definition).length === 0) return [];
  return certainElementsOf(definition)
    .filter(isCallable)
    .map(misorderingOf)
    .filter(misordering => misordering !== undefined);
}
