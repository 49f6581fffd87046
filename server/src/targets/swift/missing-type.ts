/** Swift that still refers to a type which uniffi.toml has renamed or excluded. */
import {
  certainElementsOf,
  isCallable,
  namedTypesIn,
  typeOf,
  type Api,
  type Definition,
  type Element,
  type NamedType,
  type ObjectType,
} from '../../api';
import { upperCamelCase } from '../../base/casing';
import type { ApiCheck } from '../../diagnostics/api-check';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { generatedName } from '../naming';
import { missedRenameCheck } from '../shared/missed-renames';
import type { Fault } from './fault';
import { adoptedTraits } from './implemented-traits';

const example = (excluded: string): string =>
  '//- /Cargo.toml\n[package]\nname = "shop"\n' +
  `//- /uniffi.toml\n[bindings.swift]\nexclude = [${excluded}]\n` +
  '//- /src/shop.udl\nnamespace shop {\n  Till open_till();\n};\n\ninterface Till {};\n';

const swiftMissingType: Rule = {
  code: 'swift-missing-type',
  group: 'swift',
  level: 'error',
  evidence: 'compiled',
  summary: 'The Swift bindings still refer to a type that uniffi.toml excludes or renames.',
  explanation:
    '`exclude` removes a type, but not what uses it. The converter for an optional, a sequence ' +
    'or a map of the type stays even if its users are excluded too. `rename` misses the name in ' +
    "an interface's `Eq` and `Ord`, in all the traits and methods of a dictionary or an enum, " +
    'and where an object implements a trait.',
  wrong: example('"Till"'),
  right: example('"Till", "open_till"'),
};

function isExcludedType(api: Api, type: NamedType): boolean {
  if (type.crate !== undefined) return false;
  const view = api.viewFor('swift');
  // Asking by the name first keeps the check from depending on each type that is used.
  if (!view.isExcluded({ kind: 'record', name: type.name })) return false;
  const kind = api.kindOf(type);
  return kind !== undefined && kind !== 'outside' && view.isExcluded({ kind, name: type.name });
}

const stillUsed = (name: string): string =>
  `uniffi.toml excludes ${shown(name)} from Swift, but this still uses it. ` +
  'Exclude both or neither.';

const stillHeld = (name: string): string =>
  `uniffi.toml excludes ${shown(name)} from Swift, but the converter for the type around it is ` +
  `written anyway. Do not exclude ${shown(name)}.`;

function excludedUseFaults(element: Element, api: Api): Fault[] {
  const { origin } = element;
  const isLeftOut = (): boolean => api.viewFor('swift').isExcluded(element);
  const faults: Fault[] = [];
  for (const type of namedTypesIn(element)) {
    if (!isExcludedType(api, type)) continue;
    const anchor = origin.type(type);
    if (type !== typeOf(element)) faults.push({ anchor, message: stillHeld(type.name) });
    else if (!isLeftOut()) faults.push({ anchor, message: stillUsed(type.name) });
  }
  const thrown = isCallable(element) ? element.throws : undefined;
  if (thrown && isExcludedType(api, thrown) && !isLeftOut())
    faults.push({ anchor: origin.thrownType(), message: stillUsed(thrown.name) });
  return faults;
}

const hasOtherSwiftName = (api: Api, type: Definition): boolean =>
  api.viewFor('swift').hasRenames &&
  generatedName(api, 'swift', type) !== upperCamelCase(type.name);

function adoptedTraitFaults(type: ObjectType, api: Api): Fault[] {
  return adoptedTraits(api, type).flatMap(trait => {
    const isExcluded = api.viewFor('swift').isExcluded(trait);
    if (!isExcluded && !hasOtherSwiftName(api, trait)) return [];
    const message =
      `uniffi.toml ${isExcluded ? 'excludes' : 'renames'} ${shown(trait.name)} for Swift, but ` +
      `${shown(type.name)} still implements it under that name. Remove the entry.`;
    return { anchor: type.origin.head(), message };
  });
}

function comparisonFaults(type: ObjectType, api: Api): Fault[] {
  const comparison = type.traits.find(trait => trait === 'Eq' || trait === 'Ord');
  if (!comparison || !hasOtherSwiftName(api, type)) return [];
  const message =
    `uniffi.toml renames ${shown(type.name)}, but the Swift for its \`${comparison}\` uses the ` +
    'old name. Rename the type in the source instead.';
  return [{ anchor: type.origin.exportedTrait(comparison), message }];
}

const missingTypeCheck: ApiCheck = {
  rules: [swiftMissingType],
  definition(definition, { api, project, report }) {
    if (!project.config) return;
    const faults = certainElementsOf(definition).flatMap(element =>
      excludedUseFaults(element, api),
    );
    if (definition.kind === 'object' && !api.viewFor('swift').isExcluded(definition))
      faults.push(...comparisonFaults(definition, api), ...adoptedTraitFaults(definition, api));
    for (const { anchor, message } of faults) report(swiftMissingType, anchor, message);
  },
};

export const swiftMissingTypeChecks: readonly ApiCheck[] = [
  missingTypeCheck,
  missedRenameCheck({ rule: swiftMissingType, language: 'swift', hasMembers: () => true }),
];
