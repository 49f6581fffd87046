/** The bindings have one converter for each type. These are written twice, or not at all. */
import {
  childrenOf,
  formatType,
  isBuiltin,
  partsOf,
  typeOf,
  type Api,
  type Element,
  type MapType,
  type Type,
  type TypeDefinition,
} from '../../api';
import type { ApiCheck, ApiCheckContext } from '../../diagnostics/api-check';
import { inNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { traitResultsOf } from './contents';
import { converterOf } from './type-names';

const example = (name: string): string =>
  inNamespace(
    `record<Size, string?> notes();\nrecord<${name}, string> labels();`,
    `enum Size { "Small" };\n\nenum ${name} { "Any" };`,
  );

const swiftConverter: Rule = {
  code: 'swift-converter',
  group: 'swift',
  level: 'error',
  evidence: 'compiled',
  summary: "The Swift bindings declare a type's converter twice, or leave it out.",
  explanation:
    "A map's converter is named after its key and its value with nothing in between, so two " +
    'maps can get one name. UniFFI also writes no converter for a type that is used only ' +
    'within a boxed collection or option, such as the `u16` of `Box<Vec<u16>>`.',
  wrong: example('SizeOption'),
  right: example('SizeChoice'),
};

/** Where a type's name could end, and the name of a map's value begin. */
const START_OF_VALUE = /(?<=.)(?=Option|Sequence|Set|Dictionary|Type|CallbackInterface)/g;

function mapsIn(element: Element): MapType[] {
  const type = typeOf(element);
  if (!type || type.kind === 'builtin' || type.kind === 'named') return [];
  return partsOf(type).filter(part => part.kind === 'map');
}

/** The types whose names are the start of a name in the map's key: `Size` for `SizeOption`. */
function shorterNamesakes(api: Api, { key }: MapType): TypeDefinition[] {
  return partsOf(key)
    .filter(part => part.kind === 'named')
    .flatMap(({ name }) =>
      [...name.matchAll(START_OF_VALUE)].map(({ index }) => name.slice(0, index)),
    )
    .flatMap(name => api.resolve({ kind: 'named', name }) ?? []);
}

function checkCollision({ origin }: Element, map: MapType, context: ApiCheckContext): void {
  const { api, report } = context;
  for (const user of shorterNamesakes(api, map).flatMap(type => api.usesOf(type))) {
    const name = converterOf(api, map);
    const rival = mapsIn(user).find(
      other => converterOf(api, other) === name && formatType(other) !== formatType(map),
    );
    if (!rival) continue;
    const message =
      `In Swift this map and ${shown(origin.notation.formatType(rival))} both get the converter ` +
      `${shown(name)}. Rename one of the keys' types.`;
    const related = [{ at: user.origin.type(rival), message: 'The other map' }];
    return report(swiftConverter, origin.type(map), message, { related });
  }
}

/** The parts of a type whose converters the generator writes. It does not look further into a `Box`. */
function registeredParts(type: Type): Type[] {
  if (type.isBoxed) return [type];
  if (type.kind === 'map')
    return [type, ...registeredParts(type.key), ...registeredParts(type.value)];
  return 'inner' in type ? [type, ...registeredParts(type.inner)] : [type];
}

/** Whether the element, or one inside it, may get the converter written. */
function mayRegister(element: Element, wanted: Type): boolean {
  if (traitResultsOf(element).some(result => formatType(result) === formatType(wanted)))
    return true;
  const type = typeOf(element);
  const isSame = (part: Type): boolean =>
    part.kind === 'unresolved' || formatType(part) === formatType(wanted);
  if (type && registeredParts(type).some(isSame)) return true;
  return childrenOf(element).some(child => mayRegister(child, wanted));
}

function checkBoxedParts(element: Element, { api, report }: ApiCheckContext): void {
  const type = typeOf(element);
  if (!type || type.kind === 'builtin' || type.kind === 'named') return;
  const parts = partsOf(type);
  if (!parts.some(part => part.isBoxed) || api.isIncomplete) return;
  const isMissing = (part: Type): boolean =>
    part.kind !== 'named' &&
    !isBuiltin(part, 'string') &&
    !mayRegister(element, part) &&
    !api.definitions.some(definition => mayRegister(definition, part));
  const missing = parts.find(isMissing);
  if (!missing) return;
  const { origin } = element;
  const message =
    `UniFFI writes no Swift converter for ${shown(origin.notation.formatType(missing))}, since ` +
    'it is used only inside a `Box`. Remove the `Box`.';
  report(swiftConverter, origin.type(missing), message);
}

/** A converter is written even if uniffi.toml excludes all that uses it. */
export const swiftConverterCheck: ApiCheck = {
  rules: [swiftConverter],
  element(element, context) {
    for (const map of mapsIn(element)) checkCollision(element, map, context);
    checkBoxedParts(element, context);
  },
};
