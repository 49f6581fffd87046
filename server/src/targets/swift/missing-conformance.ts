/** Types that the bindings declare to conform to a protocol whose requirements they do not meet. */
import {
  hasVariants,
  isCertain,
  isWrittenIn,
  namedTypesIn,
  partsOf,
  type Api,
  type EnumType,
  type ExportedTrait,
  type Field,
  type ObjectType,
} from '../../api';
import type { ApiCheck, ApiCheckContext, ApiFix } from '../../diagnostics/api-check';
import { withNamespace } from '../../diagnostics/examples';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { isOptionOn } from '../../project/language-views';
import { VALUE_TYPE_TRAITS_SINCE } from '../../uniffi/attribute-changes';
import { shortVersion } from '../../uniffi/versions';
import { isValueType, type ValueType } from '../shared/value-methods';
import { Conformances, type Obstacle, type Protocol } from './conformances';
import { unmetRequirements } from './implemented-traits';
import { storedFields } from './type-queries';

const example = (traits: string): string =>
  withNamespace(`[Traits=(${traits})]\ninterface Till {};`);

const swiftMissingConformance: Rule = {
  code: 'swift-missing-conformance',
  group: 'swift',
  level: 'error',
  evidence: 'compiled',
  summary: 'A type does not meet a Swift protocol that the bindings declare for it.',
  explanation:
    '- `Hash` and `Ord` need `Eq`, unless Swift can compare every field by itself.\n' +
    '- UniFFI makes a dictionary or an enum `Hashable` unless it finds an interface in it. It ' +
    "overlooks a callback interface and whatever is in a `Box`; before 0.30, another crate's " +
    'types; and on 0.28, custom types.\n' +
    '- With `generate_codable_conformance`, an enum needs a variant.\n' +
    "- From 0.29 an object's exported `impl` of a trait needs all the trait's methods, with the " +
    'same names for them and for their arguments.',
  wrong: example('Hash'),
  right: example('Eq, Hash'),
};

const CODABLE_OPTION = 'generate_codable_conformance';

/** The exported trait whose protocol inherits from `Equatable`, if `Eq` is not exported too. */
function traitThatLacksEq({ traits }: ObjectType | ValueType): ExportedTrait | undefined {
  return traits.includes('Eq') ? undefined : traits.find(name => name === 'Hash' || name === 'Ord');
}

const exportEq = ({ origin }: ObjectType | ValueType, before: ExportedTrait): ApiFix[] =>
  origin.fixesFor({ kind: 'export-traits', traits: ['Eq'], before });

function reportLackOfEq(
  type: ObjectType | ValueType,
  trait: ExportedTrait,
  reason: string,
  { report }: ApiCheckContext,
): void {
  const protocol = trait === 'Hash' ? 'Hashable' : 'Comparable';
  const message =
    `\`${trait}\` makes ${shown(type.name)} \`${protocol}\` in Swift, which needs \`==\`` +
    `${reason}. Export \`Eq\` too.`;
  report(swiftMissingConformance, type.origin.exportedTrait(trait), message, {
    fixes: () => exportEq(type, trait),
  });
}

/** Whether the field may hold something that lacks a protocol, and that UniFFI overlooks. */
function mayHideObstacle(api: Api, field: Field): boolean {
  const namedTypes = namedTypesIn(field);
  if (namedTypes.length === 0) return false;
  if (partsOf(field.type).some(part => part.isBoxed)) return true;
  return namedTypes.some(type => {
    const kind = api.kindOf(type);
    return type.crate !== undefined || kind === 'callback' || kind === 'custom';
  });
}

/** What Swift must derive from the fields of a type in which UniFFI finds no object. */
function derivedProtocols({ traits }: ValueType, { project }: ApiCheckContext): Protocol[] {
  const protocols: Protocol[] = [];
  if (!traits.includes('Hash')) protocols.push('Hashable');
  if (!traits.includes('Eq')) protocols.push('Equatable');
  if (isOptionOn(project, 'swift', CODABLE_OPTION)) protocols.push('Codable');
  return protocols;
}

function adviceFor(type: ValueType, protocol: Protocol, { version }: ApiCheckContext): string {
  if (protocol === 'Codable') return `Turn \`${CODABLE_OPTION}\` off, or change the field's type.`;
  const attribute = shown(type.origin.notation.exporting(['Eq', 'Hash']));
  if (version >= VALUE_TYPE_TRAITS_SINCE) return `Give ${shown(type.name)} ${attribute}.`;
  return (
    `Change the field's type, or from UniFFI ${shortVersion(VALUE_TYPE_TRAITS_SINCE)} give ` +
    `${shown(type.name)} ${attribute}.`
  );
}

/** In UDL, `callback-leaves-rust` reports such a field. */
const isReportedForRust = (field: Field, { definition }: Obstacle): boolean =>
  definition.kind === 'callback' && isWrittenIn('udl', field);

function checkFields(type: ValueType, context: ApiCheckContext): void {
  const conformances = new Conformances(type, context);
  const fields = storedFields(type).filter(isCertain);
  const trait = traitThatLacksEq(type);
  if (trait) {
    const field = fields.find(other => conformances.obstacleTo('Equatable', other.type));
    if (field) {
      const reason = `, and Swift cannot compare the field ${shown(field.name)}`;
      return reportLackOfEq(type, trait, reason, context);
    }
  }
  for (const field of fields.filter(other => mayHideObstacle(context.api, other))) {
    for (const protocol of derivedProtocols(type, context)) {
      const obstacle = conformances.obstacleTo(protocol, field.type);
      if (!obstacle || isReportedForRust(field, obstacle)) continue;
      if (conformances.objectsIn({ kind: 'named', name: type.name }) !== 'none') return;
      const message =
        `UniFFI makes ${shown(type.name)} \`${protocol}\` in Swift, but ` +
        `${shown(obstacle.definition.name)} is not. ${adviceFor(type, protocol, context)}`;
      context.report(swiftMissingConformance, field.origin.type(obstacle.part), message);
      break;
    }
  }
}

function checkEmptyEnum(type: EnumType, context: ApiCheckContext): void {
  if (type.variants.length > 0 || !isOptionOn(context.project, 'swift', CODABLE_OPTION)) return;
  const conformances = new Conformances(type, context);
  if (conformances.objectsIn({ kind: 'named', name: type.name }) !== 'none') return;
  const message =
    `\`${CODABLE_OPTION}\` makes ${shown(type.name)} \`Codable\`, and Swift cannot decode an ` +
    'enum without variants. Add a variant.';
  context.report(swiftMissingConformance, type.origin.head(), message);
}

function checkObject(type: ObjectType, context: ApiCheckContext): void {
  const trait = traitThatLacksEq(type);
  if (trait) reportLackOfEq(type, trait, '', context);
  for (const { anchor, message, fixes } of unmetRequirements(type, context))
    context.report(swiftMissingConformance, anchor, message, { fixes });
}

export const swiftMissingConformanceCheck: ApiCheck = {
  rules: [swiftMissingConformance],
  definition(definition, context) {
    if (context.api.viewFor('swift').isExcluded(definition)) return;
    if (definition.kind === 'object') checkObject(definition, context);
    if (isValueType(definition)) checkFields(definition, context);
    if (hasVariants(definition)) checkEmptyEnum(definition, context);
  },
};
