/** The TextMate grammar. UDL reserves no words (`boolean record;` is a field), so each is coloured by where it stands. */
import { importSource } from './import-source.mjs';

const { raw } = String;

const NAME = raw`[A-Za-z_][\w-]*`;
const word = pattern => raw`(?<![\w-])(?:${pattern})(?![\w-])`;
const oneOf = words => word([...words].join('|'));
const scope = name => `${name}.udl`;
const groups = (...names) =>
  Object.fromEntries(names.map((name, index) => [index + 1, { name: scope(name) }]));
const match = (pattern, name) => ({ match: pattern, name: scope(name) });
const include = (...names) => names.map(name => ({ include: `#${name}` }));

/** Ends a construct that was left open, so that one slip does not miscolour the rest of the file. */
const NEXT_DEFINITION = raw`(?=(?:namespace|dictionary|enum|interface|callback\s+interface)\s+${NAME}\s*\{)(?<![\w-])`;
const AFTER_A_TYPE = raw`(?<=[\w>?])\s*`;

function enclosed(open, close, punctuation, patterns, givesUpAt) {
  return {
    begin: `(${open})`,
    beginCaptures: groups(`${punctuation}.begin`),
    end: `(${close})|${givesUpAt}`,
    endCaptures: groups(`${punctuation}.end`),
    patterns,
  };
}

function definition(kind, keyword, nameScope, members) {
  const body = enclosed(raw`\{`, raw`\}`, 'punctuation.section.block', members, NEXT_DEFINITION);
  return {
    name: scope(`meta.${kind}`),
    begin: `(${word(keyword)})`,
    beginCaptures: groups(`storage.type.${kind}`),
    end: raw`(?<=\})|(?=[;\[])|${NEXT_DEFINITION}`,
    patterns: [...include('comments'), body, match(word(NAME), nameScope)],
  };
}

/** The name that a field or an argument declares: after its type, or first on the next line. */
const declared = name => [
  { match: raw`${AFTER_A_TYPE}(${word(NAME)})(?=\s*(?:[;,)=}]|/[/*]|$))`, captures: groups(name) },
  { match: raw`^\s*(${word(NAME)})(?=\s*[;,)=])`, captures: groups(name) },
];

const modifier = keyword => match(raw`${word(keyword)}(?=\s+[A-Za-z_])`, 'storage.modifier');

function callables(kind) {
  return [
    ...include('comments', 'attributes', 'arguments'),
    {
      match: raw`${AFTER_A_TYPE}(${word(NAME)})(?=\s*\()`,
      captures: groups(`entity.name.function${kind}`),
    },
    match(raw`${word('constructor')}(?=\s*\()`, 'storage.type.constructor'),
    match(raw`${word(NAME)}(?=\s*\()`, 'variable.other.enummember'),
    ...include('types', 'separators'),
  ];
}

function attributeRules({ ATTRIBUTES, EXPORTED_TRAITS }) {
  const valued = (name, value, valueScope) => ({
    match: raw`(${word(name)})\s*(=)\s*(${word(value)})`,
    captures: groups('entity.other.attribute-name', 'keyword.operator.assignment', valueScope),
  });
  const patterns = [
    ...include('comments', 'string'),
    valued('Throws', NAME, 'entity.name.type'),
    valued('Name', NAME, 'entity.name.function'),
    valued('Self', 'ByArc', 'constant.language'),
    match(oneOf(ATTRIBUTES.keys()), 'entity.other.attribute-name'),
    match(oneOf(EXPORTED_TRAITS.keys()), 'support.type.trait'),
    match('=', 'keyword.operator.assignment'),
    ...include('separators'),
  ];
  return {
    name: scope('meta.attribute'),
    ...enclosed(
      raw`\[`,
      raw`\]`,
      'punctuation.definition.attribute',
      patterns,
      `(?=[{};])|${NEXT_DEFINITION}`,
    ),
  };
}

function typeRules({ BUILTIN_TYPES, NO_RESULT_WORDS }) {
  return [
    enclosed(
      '<',
      '>',
      'punctuation.definition.typeparameters',
      include('comments', 'types', 'separators'),
      `(?=[;(){}=])|${NEXT_DEFINITION}`,
    ),
    match(oneOf([...BUILTIN_TYPES.keys(), ...NO_RESULT_WORDS]), 'storage.type.builtin'),
    match(word(NAME), 'entity.name.type'),
    match(raw`\?`, 'keyword.operator.optional'),
  ];
}

function typedefRule({ TYPEDEF_KINDS }) {
  const kind = match(
    raw`${oneOf([...TYPEDEF_KINDS.keys(), 'extern'])}(?=\s+[A-Za-z_]|\s*$)`,
    'storage.modifier',
  );
  return {
    name: scope('meta.typedef'),
    begin: `(${word('typedef')})`,
    beginCaptures: groups('storage.type.typedef'),
    end: raw`(?=;|^\[|^typedef\b)|${NEXT_DEFINITION}`,
    patterns: [
      ...include('comments', 'attributes'),
      match(raw`${word(NAME)}(?=\s*;)`, 'entity.name.type.typedef'),
      kind,
      ...include('types'),
    ],
  };
}

const DEFAULT_VALUE = {
  begin: '(=)',
  beginCaptures: groups('keyword.operator.assignment'),
  end: raw`(?=[;,)}])|(?<=[\w"\]}])|${NEXT_DEFINITION}`,
  patterns: [
    ...include('comments', 'string'),
    match(oneOf(['true', 'false', 'null']), 'constant.language'),
    match(raw`\[\s*\]|\{\s*\}`, 'constant.language.empty'),
    match(raw`-?(?:0[xX]\h+|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)`, 'constant.numeric'),
    { match: NAME },
  ],
};

export async function udlGrammar() {
  const [attributes, types, typedefs] = await Promise.all(
    ['attributes', 'builtin-types', 'typedefs'].map(name =>
      importSource(`server/src/uniffi/${name}.ts`),
    ),
  );
  const variant = {
    match: raw`"([^"\n]*)"`,
    name: scope('string.quoted.double'),
    captures: groups('variable.other.enummember'),
  };
  const variables = (keyword, name) => [
    ...include('comments', 'attributes', 'default'),
    modifier(keyword),
    ...declared(name),
    ...include('types', 'separators'),
  ];
  return {
    information_for_contributors: [
      'Written by `node scripts/grammar.mjs`. Edit scripts/lib/grammar.mjs instead.',
    ],
    name: 'UniFFI UDL',
    scopeName: 'source.udl',
    patterns: [
      ...include('comments', 'attributes'),
      definition('namespace', 'namespace', 'entity.name.namespace', callables('')),
      definition(
        'dictionary',
        'dictionary',
        'entity.name.type.dictionary',
        variables('required', 'variable.other.property'),
      ),
      definition('enum', 'enum', 'entity.name.type.enum', [
        ...include('comments'),
        variant,
        ...include('string', 'separators'),
      ]),
      definition(
        'callback',
        raw`callback(?:\s+interface)?`,
        'entity.name.type.callback',
        callables('.method'),
      ),
      definition('interface', 'interface', 'entity.name.type.interface', callables('.method')),
      typedefRule(typedefs),
      ...include('string', 'separators'),
    ],
    repository: {
      comments: {
        patterns: [
          match('///.*', 'comment.line.documentation'),
          match('//.*', 'comment.line.double-slash'),
          { name: scope('comment.block'), begin: raw`/\*`, end: raw`\*/` },
        ],
      },
      attributes: attributeRules(attributes),
      arguments: enclosed(
        raw`\(`,
        raw`\)`,
        'punctuation.definition.parameters',
        variables('optional', 'variable.parameter'),
        `(?=[;}])|${NEXT_DEFINITION}`,
      ),
      types: { patterns: typeRules(types) },
      default: DEFAULT_VALUE,
      // There are no escapes. A string whose quote is missing ends with its line.
      string: match(raw`"[^"\n]*"?`, 'string.quoted.double'),
      separators: {
        patterns: [match(';', 'punctuation.terminator'), match(',', 'punctuation.separator')],
      },
    },
  };
}
