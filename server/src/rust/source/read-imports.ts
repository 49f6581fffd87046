/** Reads `use` trees and `extern crate`. */
import type { Node } from 'web-tree-sitter';
import { withoutRawPrefix } from '../identifiers';
import { GLOB, type Decoration, type RustPath, type RustUse } from './items';
import { childrenOf, requiredField, type SourceFile } from './nodes';
import { readVisibility } from './read-members';
import { readPath } from './read-types';

type Leaf = Pick<RustUse, 'segments' | 'name'>;

/** A glob with no path, which may bring in anything. */
const UNREADABLE: Leaf = { segments: [], name: GLOB };

/** The path that a node of a `use` tree starts with. `{a, b}` and `*` may have none. */
function ownPathOf(file: SourceFile, node: Node): RustPath | undefined {
  let path: Node | null | undefined = node;
  if (node.type === 'scoped_use_list' || node.type === 'use_as_clause') {
    path = node.childForFieldName('path');
  } else if (node.type === 'use_wildcard') {
    path = childrenOf(node)[0];
  }
  return path ? readPath(file, path) : [];
}

function readLeaves(file: SourceFile, node: Node, prefix: RustPath, depth: number): Leaf[] {
  if (!file.allowsDepth(depth)) return [UNREADABLE];
  if (node.type === 'use_list') {
    return childrenOf(node).flatMap(child => readLeaves(file, child, prefix, depth + 1));
  }
  const ownPath = ownPathOf(file, node);
  if (!ownPath) return [UNREADABLE];
  // `a::{self}` imports `a`.
  const segments = [...prefix, ...ownPath].filter((name, index) => name !== 'self' || index === 0);
  switch (node.type) {
    case 'scoped_use_list':
      return readLeaves(file, requiredField(node, 'list'), segments, depth + 1);
    case 'use_as_clause':
      return [{ segments, name: withoutRawPrefix(file.textOf(requiredField(node, 'alias'))) }];
    case 'use_wildcard':
      return [{ segments, name: GLOB }];
    default: {
      const name = segments.at(-1);
      return [name === undefined ? UNREADABLE : { segments, name }];
    }
  }
}

export function readUse(file: SourceFile, node: Node, decoration: Decoration): RustUse[] {
  const { conditions, isConditional } = decoration;
  const visibility = readVisibility(file, node);
  const shared = { ...file.locate(node), conditions, isConditional, visibility };
  const leaves = readLeaves(file, requiredField(node, 'argument'), [], 0);
  return leaves.map(leaf => ({ ...shared, ...leaf }));
}

export function readExternCrate(file: SourceFile, node: Node, decoration: Decoration): RustUse {
  const crate = file.textOf(requiredField(node, 'name'));
  const alias = node.childForFieldName('alias');
  return {
    ...file.locate(node),
    segments: crate === 'self' ? ['crate'] : ['', crate],
    name: alias ? file.textOf(alias) : crate,
    visibility: readVisibility(file, node),
    conditions: decoration.conditions,
    isConditional: decoration.isConditional,
    importsMacros: decoration.attributes.some(attribute => attribute.name === 'macro_use'),
  };
}
