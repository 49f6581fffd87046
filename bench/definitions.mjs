/** Finds the definitions of each kind in which a keystroke can cost the most. */

const DEFINITION =
  /^ *(?<attributes>\[[^\]]*\]\s*)?(?<keyword>namespace|dictionary|enum|(?:callback )?interface) (?<name>\w+)[^{;]*\{[^]*?\};/gm;
const TYPEDEF = /^ *(?:\[[^\]]*\]\s*)?typedef [^;]*?(?<name>\w+);/gm;

/** What is typed at the start of a body. */
const MEMBERS_BY_KIND = {
  namespace: 'sequence<string> added(u32 item);',
  dictionary: 'sequence<string> added_field;',
  enum: '"AddedVariant",',
  'enum with fields': 'AddedVariant(u32 item);',
  interface: 'sequence<string> added(u32 item);',
  'callback interface': 'sequence<string> added(u32 item);',
};

/** Comments become spaces, so that offsets hold. */
const withoutComments = text =>
  text.replace(/\/\/.*|\/\*[^]*?\*\//g, comment => comment.replace(/[^\n]/g, ' '));

function describeDefinition({ 0: whole, index, groups: { attributes = '', keyword, name } }) {
  const hasVariants = keyword === 'interface' && /\b(?:Enum|Error)\b/.test(attributes);
  const kind = hasVariants ? 'enum with fields' : keyword;
  const offset = index + whole.indexOf('{') + 1;
  return { kind, name, size: whole.length, offset, typed: MEMBERS_BY_KIND[kind] };
}

/** It has no body, so its name grows, and every use of it is then unknown. */
function describeTypedef({ 0: whole, index, groups: { name } }) {
  const offset = index + whole.length - 1;
  return { kind: 'typedef', name, size: whole.length, offset, typed: 'Renamed' };
}

const highest = (definitions, measure) =>
  definitions.reduce((best, other) => (measure(other) > measure(best) ? other : best));

/** Of each kind the largest, and the one that is named most often. Each says what to type where. */
export function costliestDefinitions(text) {
  const code = withoutComments(text);
  const definitions = [
    ...[...code.matchAll(DEFINITION)].map(describeDefinition),
    ...[...code.matchAll(TYPEDEF)].map(describeTypedef),
  ];
  const countUses = ({ name }) => code.split(new RegExp(`\\b${name}\\b`)).length;
  const kinds = new Set(definitions.map(definition => definition.kind));
  const picked = [...kinds].flatMap(kind => {
    const ofKind = definitions.filter(definition => definition.kind === kind);
    return [highest(ofKind, definition => definition.size), highest(ofKind, countUses)];
  });
  return [...new Set(picked)];
}
