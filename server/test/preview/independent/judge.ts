/**
 * Judges an API view against the generated file. All that is public in the file must be in the
 * view, under its own type, with its parameters, types, defaults, docs and `@Throws`, and nothing
 * else may be. What may be left out is named here, so anything new in a release counts as missing.
 */
import { read } from './declarations';

/** UniFFI's runtime, and what it writes to pass each type. */
const PLUMBING_AT_TOP_LEVEL = {
  kotlin: [
    /^(?:FfiConverter|[uU]niffi|UNIFFI_|CALL_|IDX_CALLBACK|RustBuffer|ForeignBytes|Integrity)/,
    /^(?:InternalException|Disposable|NoPointer|NoHandle|use|withReference)$/,
    /ExternalErrorHandler$/,
  ],
  swift: [/^(?:FfiConverter|[uU]niffi)/],
  python: [/^(?:_|[uU]niffi|UNIFFI_)/, /^InternalError$/],
  ruby: [
    /^(?:Rust(?:Buffer|CallStatus)|ForeignBytes|UniFFI|[uU]niffi|UNIFFI_|CALL_|ERROR_MODULE_TO)/,
    /^(?:rust_call|consume_buffer_into_error|InternalError$)|FfiConverter$/,
  ],
};
const PLUMBING_MEMBER = {
  kotlin: [/^ *(?:constructor\((?:pointer|noPointer|withHandle|noHandle):|(?:fun|val) uniffi)/m],
  swift: [
    /^(?:required )?(?:public )?init\((?:unsafeFrom|noPointer|noHandle)/m,
    /^public (?:func uniffi|struct No(?:Pointer|Handle))/m,
  ],
  python: [
    /^(?:@classmethod\s+)?(?:def )?(?:__del__|__rust_cmp__|_[uU]niffi|_make_instance_|_pointer|_handle)/,
    /^def __init__.*\s+raise /,
  ],
  ruby: [/^def (?:self\.)?uniffi_|^@|^def initialize\s+raise /],
};
/** Python's list of exports, and its aliases for two built-in types. */
const MODULE_CONSTANT = /^(?:__all__ = |(?:Timestamp|Duration) = datetime\.)/;
/** What every type of its kind has. It counts only where Rust implements it. */
const ALIKE = {
  kotlin: /^(?:@\w+.*\s+)?override (?:fun (?:destroy|close|equals|hashCode)\(|val message\b)/,
  swift: /^public (?:static func ==|func hash\(into|var errorDescription)/,
  python: /^def __(?:str|repr|eq)__\(/,
  ruby: /^def (?:to_s\b|==)/,
};
/** That of a variant without fields. */
const EMPTY_CONSTRUCTOR =
  /^def (?:__init__\(self,? ?\):\s+pass|initialize\(\)\s+(?:super\(\)\s+)?end)/;
const CALLS_RUST = /UniffiLib|rustCall|rust_call/;
const TWIN = /^(.+?)(?:Interface|Protocol|Impl)$/;
const STANDARD_DOC = /Typealias from the type name used in the UDL/;
const INTERNAL_NAME = /FfiConverter|RustBuffer|^_?Uniffi|^uniffi[_A-Z]|^_DEFAULT$/;
const COMMENT_OR_STRING = /\/\*[^]*?\*\/|"""[^]*?"""|"(?:[^"\\\n]|\\.)*"|(?:\/\/|#).*/g;
const NAMES_A_MODULE = /^(?:package|module|import|from) \S+|\buniffi_\w+\./gm;

const namesIn = text => [...new Set(text.match(/\p{IDC}+/gu))];
const matchesAny = (patterns, text) => patterns.some(pattern => pattern.test(text));
const folded = name => name.replaceAll('_', '').toLowerCase();
/** `names` are folded. */
const isAmong = (names, name) =>
  [name, TWIN.exec(name)?.[1] ?? name].some(form => names.has(folded(form)));

function isPublic({ language, ownNames }, declaration, parentPath = []) {
  const { name, modifiers, annotations = '', doc = '', text } = declaration;
  if (/private|internal|protected/.test(modifiers + annotations)) return false;
  if (/^\/\*\*\s+\* @suppress/.test(doc) || MODULE_CONSTANT.test(text)) return false;
  if (parentPath.length === 0)
    return isAmong(ownNames, name) || !matchesAny(PLUMBING_AT_TOP_LEVEL[language], name);
  const head = text.replace(/\/\*[^]*?\*\//, '').slice(0, 200);
  if (matchesAny(PLUMBING_MEMBER[language], head)) return false;
  if (parentPath.length > 1 && EMPTY_CONSTRUCTOR.test(head)) return false;
  return !ALIKE[language].test(head) || CALLS_RUST.test(text);
}

/** Python 0.33 declares a variant apart, and then assigns it to an attribute of its enum. */
function withVariantsNested(declarations) {
  const byName = new Map(declarations.map(declaration => [declaration.name, declaration]));
  for (const { kind, name: path, value } of declarations) {
    if (kind !== 'attribute' || !byName.has(value)) continue;
    const [owner, name] = path.split('.');
    const members = byName.get(owner)?.members ?? [];
    const index = members.findIndex(member => member.name === name);
    if (index >= 0) members[index] = { ...byName.get(value), name };
  }
  return declarations.filter(({ kind }) => kind !== 'attribute');
}

const wordsOf = text => text.match(/[\p{L}\d]+/gu)?.join(' ') ?? '';

/** Without quotes, packages, and the `object` that admits Python's placeholder for a default. */
const plainType = type =>
  type
    .replace(/[\s"`]|(?<!\w)(?:[a-z]\w*\.)+(?=[A-Z])/g, '')
    .replace(/^Union\[object,(.*)\]$/, '$1');

/** Each is a `path` such as `['Basket', 'add']`, and perhaps a `detail` of that declaration. */
function factsOf(declaration, parentPath, isKept) {
  const { kind, name, doc, throws, type, members } = declaration;
  const path = [...parentPath, name];
  const isCallable = kind === 'function';
  const details = [
    kind === 'extension' ? undefined : '',
    doc && !STANDARD_DOC.test(doc) ? ` has the docs ${wordsOf(doc)}` : undefined,
    throws && ` has ${throws}`,
    type && `: ${plainType(type)}`,
    declaration.default && ` = ${declaration.default}`,
    ...(isCallable ? declaration.effects.map(effect => ` is marked ${effect}`) : []),
  ];
  const kept = members.filter(member => isCallable || isKept(member, path));
  return [
    ...details.filter(detail => detail !== undefined).map(detail => ({ path, kind, detail })),
    ...kept.flatMap(member => factsOf(member, path, isKept)),
  ];
}

const spell = ({ path, detail }) => path.join('.') + detail;

/** The other paths at which the view may show a fact, to say it once for several declarations. */
function sharedPathsOf({ path, detail }, { shown, comments }) {
  const [type, member, ...rest] = path;
  const paths = [];

  // An object's interface is a line that names it, and its methods are the object's.
  const object = TWIN.exec(type)?.[1];
  if (object && comments.some(comment => namesIn(comment).includes(type))) {
    const names = [object, object.replace(/Error$/, 'Exception')];
    paths.push(...names.map(name => [name, ...path.slice(1)]));
  }

  // A method of every variant stands in their enum.
  const isOfVariant = shown.get(`${type}.${member}`) === 'type';
  if (isOfVariant && shown.get(`${type}.${rest[0]}`) === 'function') paths.push([type, ...rest]);

  // A Swift struct's `init` repeats the docs of its fields.
  const isDocOfParameter = rest.length > 0 && detail.startsWith(' has the docs');
  if (member === 'init' && isDocOfParameter) paths.push([type, ...rest]);

  // Python has `is_DOT` beside `is_dot`.
  if (/^is_[A-Z]/.test(member) && comments.some(comment => comment.includes('in capitals')))
    paths.push([type, member.toLowerCase(), ...rest]);
  return paths;
}

/** A Ruby variant without fields has a `[]` that can only raise. */
const indexesNothing = ({ path: [type, variant, method] }, all) =>
  method === '[]' && !all.has(`${type}.${variant}.values`);

function publicFactsOf(declarations, context) {
  const isKept = (declaration, parentPath) => isPublic(context, declaration, parentPath);
  const visible = withVariantsNested(declarations).filter(
    declaration => isKept(declaration) && !isAmong(context.standIns, declaration.name),
  );
  const types = new Set(visible.filter(({ kind }) => kind === 'type').map(({ name }) => name));
  const facts = visible
    .filter(({ kind, name }) => kind !== 'extension' || types.has(name))
    .flatMap(declaration => factsOf(declaration, [], isKept));
  const all = new Set(facts.map(spell));
  return facts.filter(fact => !indexesNothing(fact, all));
}

const isDeclaration = ({ detail }) => detail === '';

/** How many different declarations there are of each sort. A variant may be a nested type. */
function countsOf(facts) {
  const kinds = new Map(facts.filter(isDeclaration).map(fact => [spell(fact), fact]));
  const counts = { types: 0, functions: 0, methods: 0, fields: 0, variants: 0, parameters: 0 };
  for (const { path, kind } of kinds.values()) {
    const parentKind = kinds.get(path.slice(0, -1).join('.'))?.kind;
    if (path.length === 1) counts[kind === 'function' ? 'functions' : 'types']++;
    else if (parentKind === 'function') counts.parameters++;
    else counts[{ function: 'methods', value: 'fields' }[kind] ?? 'variants']++;
  }
  return counts;
}

function repeatedIn(facts) {
  const seen = new Set();
  const names = facts.filter(isDeclaration).map(spell);
  return names.filter(name => seen.has(name) || !seen.add(name));
}

/**
 * `source` is the UDL, whose names are never plumbing. `standIns` are the names of the empty types
 * that the preview made up. Gives `counts` of what was looked for, and lists of `faults`.
 */
export async function judgeView({ language, generated, view, source = '', standIns = [] }) {
  const inFile = await read(language, generated, { isView: false });
  const inView = await read(language, view, { isView: true });
  const definitions = source.replace(COMMENT_OR_STRING, '').replace(/\bnamespace \w+/, '');
  const ownNames = new Set(namesIn(definitions).map(folded));
  const wanted = publicFactsOf(inFile.declarations, {
    language,
    ownNames,
    standIns: new Set(standIns.map(folded)),
  });
  const facts = inView.declarations.flatMap(declaration => factsOf(declaration, [], () => true));
  const shown = new Map(facts.map(fact => [spell(fact), fact.kind]));
  const spellingsOf = fact =>
    [fact.path, ...sharedPathsOf(fact, { shown, comments: inView.comments })].map(path =>
      spell({ ...fact, path }),
    );
  const missing = wanted.filter(fact => !spellingsOf(fact).some(text => shown.has(text)));
  // A name of the user's may clash with one of the generator's.
  const clashes = new Set(repeatedIn(wanted));
  const expected = new Set(wanted.flatMap(spellingsOf));

  const names = namesIn(view.replace(COMMENT_OR_STRING, '').replace(NAMES_A_MODULE, ''));
  // Swift's `{ get }` marks a computed property.
  const generatedNames = new Set([...namesIn(generated), 'get']);
  return {
    counts: countsOf(wanted),
    faults: {
      missing: [...new Set(missing.map(spell))],
      unexpected: [...shown.keys()].filter(text => !expected.has(text)),
      repeated: repeatedIn(facts).filter(name => !clashes.has(name)),
      internal: names.filter(name => INTERNAL_NAME.test(name) && !isAmong(ownNames, name)),
      invented: names.filter(name => !generatedNames.has(name)),
      unparsed: [...inFile.errors, ...inView.errors],
    },
  };
}

/**
 * Judges a preview's output. Gives its faults as lines such as `missing Basket.add`. An output
 * lists only its UDL's stand-ins, so `rustStandIns` names those for types that its Rust uses.
 */
export async function judgeOutput(output, source, rustStandIns = []) {
  const { counts, faults } = await judgeView({
    language: output.target.language,
    generated: output.generated[0].text,
    view: (await output.api()).text,
    standIns: [...output.standIns.map(standIn => standIn.name), ...rustStandIns],
    source,
  });
  const lines = Object.entries(faults).flatMap(([sort, all]) => all.map(text => `${sort} ${text}`));
  return { counts, faults: lines };
}
