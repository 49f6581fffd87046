/** Suggestions after an attribute's `=`. */
import type { Crate } from '../../../project/cargo/crate';
import { ATTRIBUTES, EXPORTED_TRAITS, type AttributeFacts } from '../../../uniffi/attributes';
import { RUST_ATTRIBUTE_KINDS, TYPEDEF_EXTERN_UNTIL } from '../../../uniffi/typedefs';
import { isAvailable, type Version } from '../../../uniffi/versions';
import { isThrowable } from '../../checks/throws';
import { categoryOf } from '../../model/categories';
import type { Definition } from '../../syntax/tree';
import { describeItem } from '../hover/declaration';
import { explainAttribute, explainTrait, OUTSIDE_KIND_SUMMARIES } from '../hover/explanations';
import { takesCrateName } from '../mentions';
import { entryNames } from './context';
import { quoted, type CompletionRequest, type Suggestion } from './suggestion';
import { definitionSuggestion, importSuggestions, ownTypes } from './types';
import { undeclaredTypes } from './undeclared';

type Dependency = Crate['dependencies'][number];

const UNIFFI_PACKAGE = /^uniffi(?:_(?:core|macros|bindgen|build|meta))?$/;

const isError = (definition: Definition): boolean => categoryOf(definition) === 'error';

/** UniFFI throws objects and plain enums too, but errors are what is usually meant. */
function thrownTypeSuggestions(request: CompletionRequest): Suggestion[] {
  const { model, project } = request.unit;
  const own = ownTypes(request)
    .filter(type => isThrowable(model, type, project.version))
    .map(type => ({ ...definitionSuggestion(type), isUnlikely: !isError(type) }));
  const canThrowImports = project.version >= TYPEDEF_EXTERN_UNTIL;
  const imported = canThrowImports ? importSuggestions(request, isError) : [];
  const undeclared = undeclaredTypes(request, 'thrown')
    .filter(({ label }) => !imported.some(other => other.label === label))
    // No word is a keyword in an attribute, so the name needs no escape.
    .map(suggestion => ({ ...suggestion, text: undefined }));
  const suggestions = [...own, ...imported, ...undeclared];
  if (request.typed?.kind !== 'string') return suggestions;
  return suggestions.map(suggestion => ({ ...suggestion, ...quoted(request, suggestion.label) }));
}

const mayExportTypes = ({ section, packageName }: Dependency): boolean =>
  section === 'dependencies' && !UNIFFI_PACKAGE.test(packageName);

/** A crate with UDL is likelier, and goes by the name that its generated code has. */
function crateSuggestion(request: CompletionRequest, dependency: Dependency): Suggestion {
  const neighbour = request.neighbours.find(
    ({ isDependency, crate }) => isDependency && crate.packageName === dependency.packageName,
  );
  if (!neighbour) return { ...quoted(request, dependency.name), kind: 'crate', isUnlikely: true };
  const { namespace } = neighbour.model;
  return {
    ...quoted(request, neighbour.crate.libName),
    kind: 'crate',
    detail: 'has UDL',
    documentation: namespace && (() => describeItem(namespace)),
  };
}

function crateSuggestions(request: CompletionRequest): Suggestion[] {
  const dependencies = request.unit.project.crate?.dependencies ?? [];
  return dependencies
    .filter(mayExportTypes)
    .map(dependency => crateSuggestion(request, dependency));
}

function traitSuggestions(version: Version): Suggestion[] {
  return [...EXPORTED_TRAITS]
    .filter(([, trait]) => isAvailable(trait, version))
    .map(([name, trait]) => ({
      label: name,
      kind: 'value',
      documentation: () => explainTrait(name, trait, version),
    }));
}

function inParentheses(suggestion: Suggestion): Suggestion {
  const { label } = suggestion;
  return { ...suggestion, text: `(${label})`, snippet: `(${label}$1)` };
}

/** Inside `Traits=(…)`: those that are not listed yet. */
export function traitListSuggestions({ unit, level, following }: CompletionRequest): Suggestion[] {
  const closeIndex = following.findIndex(token => token.kind === ')');
  const restOfList = following.slice(0, closeIndex + 1);
  const present = [...level.earlierEntries, ...entryNames(restOfList)];
  return traitSuggestions(unit.project.version).filter(({ label }) => !present.includes(label));
}

function rustKindSuggestions(request: CompletionRequest): Suggestion[] {
  return [...RUST_ATTRIBUTE_KINDS].map(([word, kind]) => ({
    ...quoted(request, word),
    kind: 'value',
    documentation: () => OUTSIDE_KIND_SUMMARIES[kind],
  }));
}

const isValueAvailable = (facts: AttributeFacts, version: Version): boolean =>
  isAvailable(facts, version) && isAvailable(facts.forms.value ?? {}, version);

export function attributeValueSuggestions(request: CompletionRequest, name: string): Suggestion[] {
  const { version } = request.unit.project;
  const facts = ATTRIBUTES.get(name);
  if (!facts || !isValueAvailable(facts, version)) return [];
  if (takesCrateName(name)) return crateSuggestions(request);
  switch (name) {
    case 'Throws':
      return thrownTypeSuggestions(request);
    case 'Self':
      return [
        { label: 'ByArc', kind: 'value', documentation: () => explainAttribute(facts, version) },
      ];
    case 'Traits':
      return traitSuggestions(version).map(inParentheses);
    case 'Rust':
      return rustKindSuggestions(request);
    default:
      return [];
  }
}
