/** Reads attributes, and knows which of them leave an item as it is written. */
import { wordSet } from '../words';
import {
  decideConditions,
  expandCfgAttr,
  predicateOf,
  UNCONDITIONAL,
  type AttributeText,
} from './cfg';
import { docTextOf } from './doc-comments';
import type { Decoration, DocComment, RustAttribute } from './items';
import { lastSegment, splitPaths } from './token-text';

const KNOWN_TOOLS = wordSet('uniffi uniffi_macros rustfmt clippy diagnostic');

/** The compiler's own, then well-known macros that keep names and signatures. */
const ATTRIBUTES_THAT_KEEP_THE_ITEM = wordSet(`
  allow automatically_derived cfg cold deny deprecated derive doc expect export_name forbid inline
  macro_export macro_use must_use no_mangle non_exhaustive path repr track_caller unsafe warn
  async_trait handle_error instrument serde serde_as skip_serializing_none trait_interface
  wasm_bindgen`);

/** Derives that add no item and no method of their own naming. */
const PLAIN_DERIVES = wordSet(`
  Clone Copy Debug Default Eq Hash Ord PartialEq PartialOrd
  Deserialize Display Enum Error Object Record Serialize`);

function keepsTheItem({ name }: RustAttribute): boolean {
  const [tool = ''] = name.split('::');
  return KNOWN_TOOLS.has(tool) || ATTRIBUTES_THAT_KEEP_THE_ITEM.has(lastSegment(name));
}

export function mayRewriteTheItem(attributes: readonly RustAttribute[]): boolean {
  // Unknown attributes below a derive are usually that derive's options.
  const firstDerive = attributes.findIndex(attribute => attribute.name === 'derive');
  const aboveDerive = firstDerive < 0 ? attributes : attributes.slice(0, firstDerive);
  return !aboveDerive.every(keepsTheItem);
}

export const UNDECORATED: Decoration = {
  ...UNCONDITIONAL,
  attributes: [],
  docs: '',
  docComments: [],
  isOpaque: false,
};

export const predicatesIn = (attributes: readonly RustAttribute[]): string[] =>
  attributes.filter(attribute => attribute.name === 'cfg').map(predicateOf);

/** Undefined for an item that the library never has. */
export function decorationOf(
  written: readonly AttributeText[],
  docComments: readonly DocComment[],
): Decoration | undefined {
  if (written.length === 0 && docComments.length === 0) return UNDECORATED;
  const attributes = written.flatMap(text => expandCfgAttr(text));
  const conditional = decideConditions(predicatesIn(attributes));
  if (!conditional) return undefined;
  return {
    ...UNDECORATED,
    ...conditional,
    attributes,
    docs: docTextOf(docComments.map(comment => comment.text)),
    docComments,
    isOpaque: mayRewriteTheItem(attributes),
  };
}

/** Goes by the last segment, so `export` finds `#[uniffi::export]`. */
export const attributeNamed = (item: Decoration, name: string): RustAttribute | undefined =>
  item.attributes.find(attribute => lastSegment(attribute.name) === name);

/** As written, such as `uniffi::Record`. */
export const derivesOf = (item: Decoration): string[] =>
  item.attributes
    .filter(attribute => attribute.name === 'derive')
    .flatMap(attribute => splitPaths(attribute.value));

/** Whether a macro on this item may write methods, conversions or further items. */
export const mayGenerateCode = (item: Decoration): boolean =>
  item.isOpaque || derivesOf(item).some(name => !PLAIN_DERIVES.has(lastSegment(name)));
