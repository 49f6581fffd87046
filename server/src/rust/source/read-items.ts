/** Reads the items of a file, a module, a trait or an `impl`. */
import type { Node } from 'web-tree-sitter';
import type { Range } from '../../base/ranges';
import { countLeading } from '../../base/sorted';
import { predicatesIn, UNDECORATED } from './attributes';
import { expandCfgAttr } from './cfg';
import { headerEndOf } from './header';
import {
  INNER_BLOCK,
  type Body,
  type BracedBody,
  type Decoration,
  type RustImpl,
  type RustItem,
  type RustMacro,
  type RustValue,
} from './items';
import { childrenOf, unwrapStatement, type SourceFile } from './nodes';
import { readFunction } from './read-functions';
import { readExternCrate, readUse } from './read-imports';
import {
  decoratedEntries,
  readAttributeText,
  readBlock,
  readDeclaration,
  readFields,
  readVariants,
  type DecoratedNode,
} from './read-members';
import { readGenerics, readType, readTypeList } from './read-types';
import { mayHideItems } from './syntax-errors';
import { lastSegment } from './token-text';

const START_OF_IMPL = /[{};\n][ \t]{0,80}impl[\s<]/;
const MAX_GAP_BEFORE_SEMICOLON = 20;

/** Stands for a body that was not read. */
export const unreadBody = (path: string): Body => ({
  items: [],
  impls: [],
  uses: [],
  calls: [],
  macroRules: [],
  conditions: [],
  path,
  headerEnd: 0,
  isIncomplete: true,
});

/** `cfgIfs` are the ranges whose items depend on a `cfg`, in order. */
export const readFileBody = (file: SourceFile, root: Node, cfgIfs: readonly Range[]): Body =>
  readBody(file, root, 0, cfgIfs);

function readBracedBody(file: SourceFile, list: Node, depth: number): BracedBody {
  return { ...readBody(file, list, depth, []), block: readBlock(file, list) };
}

function readBody(file: SourceFile, list: Node, depth: number, cfgIfs: readonly Range[]): Body {
  const empty = { ...unreadBody(file.path), headerEnd: headerEndOf(file, list, cfgIfs[0]?.start) };
  if (!file.allowsDepth(depth)) return empty;
  const body: Body = {
    ...empty,
    conditions: innerConditionsOf(file, list),
    isIncomplete: mayHideItems(file, list),
  };
  for (const { node: statement, decoration } of decoratedEntries(file, list)) {
    // Only a `cfg_attr` that is nested past the limit is left unexpanded.
    if (decoration.attributes.some(({ name }) => name === 'cfg_attr')) file.isTooDeep = true;
    const node = unwrapStatement(statement);
    if (node.type === 'inner_attribute_item' || node.type === 'empty_statement') continue;
    const cfgIf = rangeAround(cfgIfs, statement.startIndex);
    addEntry(file, body, { node, decoration: cfgIf ? insideCfgIf(decoration) : decoration }, depth);
    body.itemsEnd = cfgIf?.end ?? itemsEndAfter(body, statement);
  }
  return body;
}

function innerConditionsOf(file: SourceFile, list: Node): string[] {
  const inner = list.namedChildren.filter(node => node.type === 'inner_attribute_item');
  return predicatesIn(inner.flatMap(node => expandCfgAttr(readAttributeText(file, node))));
}

const insideCfgIf = (decoration: Decoration): Decoration => ({
  ...decoration,
  conditions: [...decoration.conditions, 'cfg_if'],
  isConditional: true,
});

function rangeAround(ranges: readonly Range[], offset: number): Range | undefined {
  const range = ranges[countLeading(ranges, ({ end }) => end <= offset)];
  return range && range.start < offset ? range : undefined;
}

/** Where a body's items end, given the statement that was added to it last. */
function itemsEndAfter(body: Body, statement: Node): number {
  const call = body.calls.at(-1);
  if (call?.start !== statement.startIndex) return statement.endIndex;
  // New items go above the include, unless it is the first.
  return call.name === 'include_scaffolding' ? (body.itemsEnd ?? call.end) : call.end;
}

function addEntry(file: SourceFile, body: Body, entry: DecoratedNode, depth: number): void {
  const { node, decoration } = entry;
  switch (node.type) {
    case 'use_declaration':
      if (node.hasError) return;
      for (const use of readUse(file, node, decoration)) body.uses.push(use);
      return;
    case 'extern_crate_declaration':
      if (!node.hasError) body.uses.push(readExternCrate(file, node, decoration));
      return;
    case 'macro_invocation':
      body.calls.push(readMacroCall(file, entry));
      return;
    case 'macro_definition':
      body.macroRules.push(readMacroRules(file, entry));
      return;
    case 'impl_item': {
      const impl = readImpl(file, entry, depth);
      if (impl) body.impls.push(impl);
      return;
    }
    case 'foreign_mod_item':
      for (const value of readExternBlock(file, entry)) body.items.push(value);
      return;
    default: {
      const item = readItem(file, entry, depth);
      if (!item) return;
      body.items.push(item);
      const innerBlock = innerBlockWithImpl(file, item);
      if (innerBlock) body.calls.push(innerBlock);
    }
  }
}

/** Its location covers its `;`. */
function readMacroCall(file: SourceFile, { node, decoration }: DecoratedNode): RustMacro {
  const following = file.text.slice(node.endIndex, node.endIndex + MAX_GAP_BEFORE_SEMICOLON);
  const semicolon = /^\s*;/.exec(following)?.[0] ?? '';
  return {
    ...decoration,
    ...file.locate(node),
    kind: 'macro',
    end: node.endIndex + semicolon.length,
    name: lastSegment(file.textOf(node.childForFieldName('macro') ?? node)),
    text: file.textOf(node.lastChild ?? node),
  };
}

function readMacroRules(file: SourceFile, { node, decoration }: DecoratedNode): RustMacro {
  const name = file.textOf(node.childForFieldName('name') ?? node);
  return { ...decoration, ...file.locate(node), kind: 'macro', name, text: file.textOf(node) };
}

function innerBlockWithImpl(file: SourceFile, item: RustItem): RustMacro | undefined {
  if (item.kind !== 'function' && item.kind !== 'value') return undefined;
  const text = file.text.slice(item.start, item.end);
  if (!START_OF_IMPL.test(text)) return undefined;
  return { ...UNDECORATED, ...item.head, kind: 'macro', name: INNER_BLOCK, text };
}

function readImpl(file: SourceFile, entry: DecoratedNode, depth: number): RustImpl | undefined {
  const { node, decoration } = entry;
  const selfType = node.childForFieldName('type');
  const trait = node.childForFieldName('trait');
  const list = node.childForFieldName('body');
  if (!selfType || !list) return undefined;
  return {
    ...decoration,
    ...file.locate(node),
    kind: 'impl',
    selfType: readType(file, selfType),
    trait: trait ? readType(file, trait) : undefined,
    generics: readGenerics(file, node),
    body: readBracedBody(file, list, depth + 1),
  };
}

function readExternBlock(file: SourceFile, block: DecoratedNode): RustValue[] {
  const nodes = childrenOf(block.node.childForFieldName('body'));
  return nodes
    .filter(node => node.childForFieldName('name'))
    .map(node => ({ ...readDeclaration(file, { ...block, node }), kind: 'value' }));
}

function readItem(file: SourceFile, entry: DecoratedNode, depth: number): RustItem | undefined {
  const { node } = entry;
  if (!node.childForFieldName('name')) return undefined;
  switch (node.type) {
    case 'function_item':
    case 'function_signature_item':
      return readFunction(file, entry);
    case 'const_item':
    case 'static_item':
      return { ...readDeclaration(file, entry), kind: 'value' };
    case 'mod_item': {
      const list = node.childForFieldName('body');
      const body = list ? readBracedBody(file, list, depth + 1) : undefined;
      return { ...readDeclaration(file, entry), kind: 'module', body };
    }
    default:
      return readTypeItem(file, entry, depth);
  }
}

function readTypeItem(file: SourceFile, entry: DecoratedNode, depth: number): RustItem | undefined {
  const { node, decoration } = entry;
  const list = node.childForFieldName('body');
  const shared = {
    ...readDeclaration(file, entry),
    generics: readGenerics(file, node),
    isOpaque: decoration.isOpaque || node.hasError,
    hasSyntaxError: node.hasError && node.type !== 'trait_item',
  };
  switch (node.type) {
    case 'struct_item':
      return { ...shared, ...readFields(file, node), kind: 'struct' };
    case 'union_item':
      return { ...shared, ...readFields(file, node), kind: 'struct', isOpaque: true };
    case 'enum_item': {
      if (!list) return undefined;
      const variants = readVariants(file, list);
      return { ...shared, kind: 'enum', variants, block: readBlock(file, list) };
    }
    case 'trait_item': {
      if (!list) return undefined;
      const supertraits = readTypeList(file, node.childForFieldName('bounds'));
      return { ...shared, kind: 'trait', supertraits, body: readBracedBody(file, list, depth + 1) };
    }
    case 'type_item': {
      const type = node.childForFieldName('type');
      return type ? { ...shared, kind: 'alias', type: readType(file, type) } : undefined;
    }
    default:
      return undefined;
  }
}
