/** Reads the items of a file, a module, a trait or an `impl`. */
import type { Node } from 'web-tree-sitter';
import { withoutRawPrefix } from '../identifiers';
import { predicatesIn, UNDECORATED } from './attributes';
import { decideConditions, expandCfgAttr } from './cfg';
import { CfgCalls } from './cfg-calls';
import { headerEndOf } from './header';
import {
  INNER_BLOCK,
  type Body,
  type BracedBody,
  type RustAttribute,
  type RustImpl,
  type RustItem,
  type RustMacro,
  type RustValue,
} from './items';
import { childrenOf, marksIn, unwrapStatement, type SourceFile } from './nodes';
import { readFunction } from './read-functions';
import { readExternCrate, readUse } from './read-imports';
import {
  decoratedEntries,
  readAttributeText,
  readBlock,
  readDeclaration,
  readFields,
  readInnerWords,
  readVariants,
  type DecoratedNode,
} from './read-members';
import { readGenerics, readPath, readType, readTypeList } from './read-types';
import { errorThatMayHideItems } from './syntax-errors';
import { lastSegment } from './token-text';

const START_OF_IMPL = /[{};\]\n][ \t]{0,80}(?:unsafe )?impl[\s<]/;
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

export const readFileBody = (file: SourceFile, root: Node): Body => readBody(file, root, 0);

function readBracedBody(file: SourceFile, list: Node, depth: number): BracedBody {
  return { ...readBody(file, list, depth), block: readBlock(file, list) };
}

function readBody(file: SourceFile, list: Node, depth: number): Body {
  const cfgCalls = new CfgCalls(marksIn(file.marks.cfgCalls, list));
  const empty = {
    ...unreadBody(file.path),
    headerEnd: headerEndOf(file, list, cfgCalls.firstStart),
  };
  if (!file.allowsDepth(depth)) return empty;
  const error = errorThatMayHideItems(file, list);
  const innerAttributes = innerAttributesOf(file, list);
  const body: Body = {
    ...empty,
    conditions: predicatesIn(innerAttributes),
    hasMacroUse: innerAttributes.some(attribute => attribute.name === 'macro_use'),
    isIncomplete: error !== undefined,
    error,
  };
  for (const { node: statement, decoration } of decoratedEntries(file, list)) {
    // Only a `cfg_attr` that is nested past the limit is left unexpanded.
    if (decoration.attributes.some(({ name }) => name === 'cfg_attr')) file.isTooDeep = true;
    const node = unwrapStatement(statement);
    if (node.type === 'inner_attribute_item' || node.type === 'empty_statement') continue;
    const { predicates, end } = cfgCalls.around(statement.startIndex);
    const conditional = decideConditions([...predicates, ...decoration.conditions]);
    if (!conditional) continue;
    addEntry(file, body, { node, decoration: { ...decoration, ...conditional } }, depth);
    body.itemsEnd = end ?? itemsEndAfter(body, statement);
  }
  return body;
}

function innerAttributesOf(file: SourceFile, list: Node): RustAttribute[] {
  const inner = list.namedChildren.filter(node => node.type === 'inner_attribute_item');
  return inner.flatMap(node => expandCfgAttr(readAttributeText(file, node)));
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
  const path = node.childForFieldName('macro') ?? node;
  const name = withoutRawPrefix(lastSegment(file.codeOf(path)));
  const brackets = node.lastChild ?? node;
  return {
    ...decoration,
    ...file.locate(node),
    kind: 'macro',
    end: node.endIndex + semicolon.length,
    name,
    segments: readPath(file, path) ?? [name],
    text: file.textOf(brackets),
    textStart: brackets.startIndex,
  };
}

function readMacroRules(file: SourceFile, { node, decoration }: DecoratedNode): RustMacro {
  const name = withoutRawPrefix(file.textOf(node.childForFieldName('name') ?? node));
  return {
    ...decoration,
    ...file.locate(node),
    kind: 'macro',
    name,
    segments: [name],
    text: file.textOf(node),
    textStart: node.startIndex,
  };
}

function innerBlockWithImpl(file: SourceFile, item: RustItem): RustMacro | undefined {
  if (item.kind !== 'function' && item.kind !== 'value') return undefined;
  const text = file.text.slice(item.start, item.end);
  if (!START_OF_IMPL.test(text)) return undefined;
  return {
    ...UNDECORATED,
    ...item.head,
    kind: 'macro',
    name: INNER_BLOCK,
    segments: [],
    text,
    textStart: item.start,
  };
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
      return {
        ...readDeclaration(file, entry),
        kind: 'value',
        innerWords: readInnerWords(file, node),
      };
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
