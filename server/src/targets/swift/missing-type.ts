/** Swift that still refers to a type which uniffi.toml has renamed or excluded. */
import {
  certainElementsOf,
  hasMethods,
  isCallable,
  isCertain,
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
import type { Fault } from './fault';
import { adoptedTraits } from './implemented-traits';
import { isValueType } from './type-queries';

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
  api.viewFor('swift').hasRenames && generatedName(api, 'swift', type) !== upperCamelCase(type.name);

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

/** The part of a renamed type that keeps the old name. */
function partWithOldName(type: Definition, api: Api): string | undefined {
  const view = api.viewFor('swift');
  if (hasMethods(type)) {
    const comparison = type.traits.find(trait => trait === 'Eq' || trait === 'Ord');
    return comparison && hasOtherSwiftName(api, type) ? comparison : undefined;
  }
  // A converter's name is not converted to UpperCamelCase, so any new name breaks it.
  if (!isValueType(type) || view.nameOf(type) === type.name) return undefined;
  const method = type.methods?.find(other => isCertain(other) && !view.isExcluded(other));
  return type.traits[0] ?? method?.name;
}

function renamedTypeFaults(type: Definition, api: Api): Fault[] {
  const part = partWithOldName(type, api);
  if (part === undefined) return [];
  const message =
    `uniffi.toml renames ${shown(type.name)} for Swift, but the code for its ${shown(part)} ` +
    'keeps the old name. Remove the entry, and rename the type itself.';
  return [{ anchor: type.origin.head(), message }];
}

export const swiftMissingTypeCheck: ApiCheck = {
  rules: [swiftMissingType],
  definition(definition, { api, project, report }) {
    if (!project.config) return;
    const faults = certainElementsOf(definition).flatMap(element => excludedUseFaults(element, api));
    if (!api.viewFor('swift').isExcluded(definition)) {
      faults.push(...renamedTypeFaults(definition, api));
      if (definition.kind === 'object') faults.push(...adoptedTraitFaults(definition, api));
    }
    for (const { anchor, message } of faults) report(swiftMissingType, anchor, message);
  },
};
