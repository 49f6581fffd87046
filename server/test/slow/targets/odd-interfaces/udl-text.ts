/** Writes a random interface as UDL, leaving out what UDL cannot say. */
import { VALUE_TYPE_TRAITS_SINCE } from '../../../../src/uniffi/attribute-changes';

const DEFAULTS = { string: '"x"', boolean: 'true', f32: '1.5', f64: '1.5', u8: '1', u32: '1' };
const HOLDER_DEFAULTS = { optional: 'null', sequence: '[]' };

const UDL_WORD =
  /^(any|boolean|byte|const|double|enum|Error|float|long|optional|record|required|sequence|short|static|unsigned|void)$/;

/** UniFFI's parser drops one leading `_`, and then takes any word as a name. */
const nameOf = ({ name }) => (UDL_WORD.test(name) ? `_${name}` : name);

function typeText(type) {
  if (typeof type === 'string') return type;
  if (!type.holder) return nameOf(type);
  const item = typeText(type.item);
  if (type.holder === 'optional') return item.endsWith('?') ? item : `${item}?`;
  return type.holder === 'sequence'
    ? `sequence<${item}>`
    : `record<${typeText(type.key)}, ${item}>`;
}

function defaultOf({ type, hasDefault }) {
  if (!hasDefault) return undefined;
  if (typeof type === 'string') return DEFAULTS[type];
  if (type.kind === 'flat-enum') return `"${type.variants[0].name}"`;
  return HOLDER_DEFAULTS[type.holder];
}

function valueText(value, keywordOfDefault = '') {
  const declaration = `${typeText(value.type)} ${nameOf(value)}`;
  const literal = defaultOf(value);
  return literal ? `${keywordOfDefault}${declaration} = ${literal}` : declaration;
}

function attributes(...candidates) {
  const present = candidates.filter(Boolean);
  return present.length > 0 ? `[${present.join(', ')}] ` : '';
}

const parametersText = values => values.map(value => valueText(value, 'optional ')).join(', ');

const callAttributes = ({ isAsync, throws }) => [
  isAsync && 'Async',
  throws && `Throws=${nameOf(throws)}`,
];

function callableText(callable) {
  const result = callable.result ? typeText(callable.result) : 'void';
  const signature = `${result} ${nameOf(callable)}(${parametersText(callable.parameters)});`;
  return attributes(...callAttributes(callable)) + signature;
}

function constructorTexts({ constructors, hasPrimaryConstructor }) {
  return constructors.map((callable, index) => {
    const isNamed = index > 0 || !hasPrimaryConstructor;
    const prefix = attributes(isNamed && `Name=${nameOf(callable)}`, ...callAttributes(callable));
    return `${prefix}constructor(${parametersText(callable.parameters)});`;
  });
}

function variantText(variant) {
  const fields = variant.fields.map(field => `${typeText(field.type)} ${nameOf(field)}`);
  return `${nameOf(variant)}(${fields.join(', ')});`;
}

const block = (head, lines) => `${head} {\n${lines.map(line => `  ${line}\n`).join('')}};`;

function definitionText(definition, version) {
  const { kind, variants, traits } = definition;
  const name = nameOf(definition);
  const takesTraits = kind === 'object' || version >= VALUE_TYPE_TRAITS_SINCE;
  const traitList = traits && takesTraits && `Traits=(${traits.join(', ')})`;
  const methods = definition.methods?.map(callableText);
  switch (kind) {
    case 'custom':
      return `[Custom] typedef ${definition.builtIn} ${name};`;
    case 'record': {
      const fields = definition.fields.map(field => `${valueText(field)};`);
      return block(`${attributes(traitList)}dictionary ${name}`, fields);
    }
    case 'flat-enum':
    case 'flat-error': {
      const head = `${attributes(kind === 'flat-error' && 'Error')}enum ${name}`;
      return block(head, [variants.map(variant => `"${variant.name}"`).join(', ')]);
    }
    case 'data-enum':
    case 'data-error': {
      const prefix = attributes(kind === 'data-enum' ? 'Enum' : 'Error', traitList);
      return block(`${prefix}interface ${name}`, variants.map(variantText));
    }
    case 'object': {
      const members = [...constructorTexts(definition), ...methods];
      return block(`${attributes(traitList)}interface ${name}`, members);
    }
    case 'callback':
      return block(`callback interface ${name}`, methods);
    default: {
      const prefix = attributes('Trait', kind === 'foreign-trait' && 'WithForeign');
      return block(`${prefix}interface ${name}`, methods);
    }
  }
}

export function udlText({ definitions, functions }, version) {
  const namespace = block('namespace shop', functions.map(callableText));
  const texts = definitions.map(definition => definitionText(definition, version));
  return `${[namespace, ...texts].join('\n')}\n`;
}
