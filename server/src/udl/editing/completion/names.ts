/** Suggestions for the name of a new definition. */
import { typeNamesIn } from '../../model/references';
import { stringContent } from '../../syntax/lexical-faults';
import { itemsOf } from '../../syntax/queries';
import { tokensIn } from '../../syntax/spans';
import { externalCrateOf, interfacesOfCrate } from '../navigation/crates';
import { hasName } from '../nodes';
import { leadingAttributeList } from './context';
import type { CompletionRequest, Suggestion } from './suggestion';
import { definitionSuggestion } from './types';

const USUAL_TYPE_NAME = /^[A-Z]\w*$/;

/** After `dictionary` and its like: the types that are used and not declared yet. */
export function undeclaredNames({ unit, typed }: CompletionRequest): Suggestion[] {
  // Else the Tab that leaves a snippet's name would turn a new `Order` into `OrderError`.
  if (typed) return [];
  const { model } = unit;
  const uses = model.definitions.flatMap(itemsOf).flatMap(item => typeNamesIn(model, item));
  const usedNames = new Set(uses.map(name => name.text));
  return [...usedNames]
    .filter(name => USUAL_TYPE_NAME.test(name) && !model.type(name))
    .map(name => ({ label: name, kind: 'name', detail: 'used, but not declared' }));
}

/**
 * After `[External="crate"] typedef record`: that crate's own types. Undefined if its UDL was not
 * found.
 */
export function importableNames(request: CompletionRequest): Suggestion[] | undefined {
  const { unit, neighbours, cursor, level } = request;
  const list = leadingAttributeList(level);
  const crateName = list && tokensIn(list).find(token => token.kind === 'string');
  if (!crateName) return undefined;
  const interfaces = interfacesOfCrate(unit, stringContent(crateName), neighbours);
  if (interfaces.length === 0) return undefined;

  // The typedef that is being written does not count.
  const isTaken = (name: string): boolean =>
    unit.model.typesNamed(name).some(own => own.piece !== cursor.piece);
  return interfaces
    .flatMap(other => other.model.types)
    .filter(hasName)
    .filter(type => externalCrateOf(type) === undefined && !isTaken(type.name.text))
    .map(definitionSuggestion);
}
