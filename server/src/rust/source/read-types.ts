/** Turns tree-sitter's nodes for paths, types and generics into plain data. */
import type { Node } from 'web-tree-sitter';
import { withoutRawPrefix } from '../identifiers';
import type { Generic, RustPath, RustType, TypeForm } from './items';
import { childrenOf, requiredField, type SourceFile } from './nodes';
import { markersIn } from './trait-objects';

const OTHER: TypeForm = { kind: 'other' };

/** Undefined for anything but names and `::`, such as `<T as Trait>::Item`. */
export function readPath(file: SourceFile, node: Node): RustPath | undefined {
  const written = file.codeOf(node).split('::');
  const segments = written.map(segment => withoutRawPrefix(segment.trim()));
  const names = segments[0] === '' ? segments.slice(1) : segments;
  return names.every(name => /^\p{XID_Continue}+$/u.test(name)) ? segments : undefined;
}

export function readType(file: SourceFile, node: Node, depth = 0): RustType {
  const form = file.allowsDepth(depth) ? readForm(file, node, depth + 1) : OTHER;
  return { ...form, ...file.locate(node), text: file.textOf(node) };
}

/** The types in a list of arguments or bounds, without its lifetimes. */
export function readTypeList(file: SourceFile, list: Node | null, depth = 0): RustType[] {
  const types = childrenOf(list).filter(child => child.type !== 'lifetime');
  return types.map(type => readType(file, type, depth));
}

function readForm(file: SourceFile, node: Node, depth: number): TypeForm {
  if (node.hasError) return OTHER;
  const typeIn = (field: string): RustType => readType(file, requiredField(node, field), depth);
  switch (node.type) {
    case 'primitive_type':
    case 'type_identifier':
    case 'scoped_type_identifier':
      return pathForm(file, node, []);
    case 'generic_type': {
      const typeArguments = readTypeList(file, node.childForFieldName('type_arguments'), depth);
      return pathForm(file, requiredField(node, 'type'), typeArguments);
    }
    case 'reference_type': {
      const isMutable = childrenOf(node).some(child => child.type === 'mutable_specifier');
      return { kind: 'reference', isMutable, inner: typeIn('type') };
    }
    case 'array_type': {
      const kind = node.childForFieldName('length') ? 'array' : 'slice';
      return { kind, inner: typeIn('element') };
    }
    case 'dynamic_type':
      return { kind: 'dyn', inner: typeIn('trait'), markers: markersIn(file.textOf(node)) };
    case 'bounded_type': {
      const [first] = childrenOf(node);
      const form = first ? readType(file, first, depth) : OTHER;
      return form.kind === 'dyn' ? { ...form, markers: markersIn(file.textOf(node)) } : form;
    }
    case 'pointer_type':
      return { kind: 'raw-pointer' };
    case 'function_type':
      return node.childForFieldName('trait') ? { kind: 'closure-trait' } : OTHER;
    case 'unit_type':
      return { kind: 'tuple', items: [] };
    case 'tuple_type':
      return tupleForm(file, node, depth);
    default:
      return OTHER;
  }
}

function pathForm(file: SourceFile, path: Node, typeArguments: readonly RustType[]): TypeForm {
  const segments = readPath(file, path);
  return segments ? { kind: 'path', segments, arguments: typeArguments } : OTHER;
}

/** `(T)` is only `T` in parentheses, while `(T,)` is a tuple. */
function tupleForm(file: SourceFile, node: Node, depth: number): TypeForm {
  const items = childrenOf(node).map(child => readType(file, child, depth));
  const [first] = items;
  const hasComma = node.children.some(child => child.type === ',');
  return first && !hasComma ? first : { kind: 'tuple', items };
}

/** An item's type and constant parameters. */
export function readGenerics(file: SourceFile, item: Node): Generic[] {
  const generics: Generic[] = [];
  for (const parameter of childrenOf(item.childForFieldName('type_parameters'))) {
    const name = parameter.childForFieldName('name');
    if (!name || parameter.type === 'lifetime_parameter') continue;
    const defaultType = parameter.childForFieldName('default_type');
    generics.push({
      name: file.textOf(name),
      default: defaultType ? readType(file, defaultType) : undefined,
    });
  }
  return generics;
}
