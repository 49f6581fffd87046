/** Reads attributes, and knows which of them leave an item as it is written. */
import type { Decoration, RustAttribute } from './items';

const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

const TOOLS = wordSet('uniffi uniffi_macros rustfmt clippy diagnostic');

/** The compiler's own, then well-known macros that keep names and signatures. */
const KEEP_THE_ITEM =
  wordSet(`allow automatically_derived cfg cold deny deprecated derive doc expect export_name forbid inline macro_export
  macro_use must_use no_mangle non_exhaustive path repr track_caller unsafe warn
  async_trait handle_error instrument serde serde_as skip_serializing_none trait_interface wasm_bindgen`);

/** Derives that add no item and no method of their own naming. */
const PLAIN_DERIVES = wordSet(`Clone Copy Debug Default Eq Hash Ord PartialEq PartialOrd
  Deserialize Display Enum Error Object Record Serialize`);

export const lastSegment = (path: string): string => path.slice(path.lastIndexOf(':') + 1).trim();

/** Splits at the commas that are in no bracket and no string. */
export function splitList(text: string): string[] {
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\]|\\.)*"?|[()[\]{},]/gs)) {
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token)) depth--;
    else if (token === ',' && depth === 0) {
      parts.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return [...parts, text.slice(start)].map(part => part.trim()).filter(Boolean);
}

function splitAttribute(text: string): { name: string; value: string } {
  const name = /^[\w:]*/.exec(text)![0];
  const rest = text.slice(name.length).trim();
  return {
    name: name.replace(/^::/, ''),
    value: rest.startsWith('=') ? rest.slice(1).trim() : rest.slice(1, -1),
  };
}

const MAX_NESTING = 8;

/** Whether a `cfg` holds when the library is built. Undefined where features or the platform decide. */
function holds(predicate: string, depth = 0): boolean | undefined {
  const { name, value } = splitAttribute(predicate.trim());
  if (name === 'test' || name === 'doctest' || name === 'doc' || name === 'false') return false;
  if (depth > MAX_NESTING || !['not', 'all', 'any'].includes(name)) return undefined;
  const parts = splitList(value).map(part => holds(part, depth + 1));
  if (name === 'not') return parts[0] === undefined ? undefined : !parts[0];
  const decisive = name === 'any';
  return parts.includes(decisive) ? decisive : parts.includes(undefined) ? undefined : !decisive;
}

function expand(text: string, conditional: boolean, depth = 0): RustAttribute[] {
  const { name, value } = splitAttribute(text);
  if (name !== 'cfg_attr' || depth > MAX_NESTING) return [{ name, value, conditional }];
  const [predicate = '', ...inner] = splitList(value);
  const verdict = holds(predicate);
  return verdict === false
    ? []
    : inner.flatMap(each => expand(each, conditional || verdict === undefined, depth + 1));
}

/** `texts` are what stands in each `#[…]`. Undefined for an item that the library never has. */
export function decorationOf(texts: readonly string[], docs: string): Decoration | undefined {
  const attributes = texts.flatMap(text => expand(text, false));
  const verdicts = attributes
    .filter(each => each.name === 'cfg')
    .map(each => (each.conditional ? undefined : holds(each.value)));
  if (verdicts.includes(false)) return undefined;
  // Unknown attributes below a derive are, as a rule, that derive's options.
  const derive = attributes.findIndex(each => each.name === 'derive');
  const opaque = (derive < 0 ? attributes : attributes.slice(0, derive)).some(
    ({ name }) => !TOOLS.has(name.split('::')[0]!) && !KEEP_THE_ITEM.has(lastSegment(name)),
  );
  return { attributes, docs, conditional: verdicts.includes(undefined), opaque };
}

export const attributeNamed = (item: Decoration, name: string): RustAttribute | undefined =>
  item.attributes.find(attribute => lastSegment(attribute.name) === name);

/** As written, such as `uniffi::Record`. */
export const derivesOf = (item: Decoration): string[] =>
  item.attributes
    .filter(attribute => attribute.name === 'derive')
    .flatMap(attribute => splitList(attribute.value));

/** Whether a macro on this item may write methods, conversions or further items. */
export const mayGenerate = (item: Decoration): boolean =>
  item.opaque || derivesOf(item).some(name => !PLAIN_DERIVES.has(lastSegment(name)));
