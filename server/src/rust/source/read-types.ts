/** Turns tree-sitter's nodes for types, generics and `use` trees into plain data. */
import type { Node } from 'web-tree-sitter';
import type { Location } from '../../base/ranges';
import type { Generic, RustPath, RustType, TypeForm } from './items';

/** Deeper than this is left unread, so that no file can exhaust the stack. */
export const MAX_DEPTH = 64;

export const isComment = (node: Node): boolean =>
  node.type === 'line_comment' || node.type === 'block_comment';

export const childrenOf = (node: Node | null | undefined): Node[] =>
  node?.namedChildren.filter(child => !isComment(child)) ?? [];

export const plainName = (text: string): string => text.replace(/^r#/, '');

/** Reads nodes of one file. */
export class TypeReader {
  /** Something was left unread for its nesting. */
  isTooDeep = false;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  textOf(node: Node): string {
    return this.text.slice(node.startIndex, node.endIndex);
  }

  locate(node: Node): Location {
    return { path: this.path, start: node.startIndex, end: node.endIndex };
  }

  /** Undefined for anything but names and `::`, such as `<T as Trait>::Item`. */
  segments(node: Node): RustPath | undefined {
    const segments = this.textOf(node)
      .split('::')
      .map(segment => plainName(segment.trim()));
    return segments.every(
      (segment, index) => /^[\p{XID_Continue}]+$/u.test(segment) || (index === 0 && !segment),
    )
      ? segments
      : undefined;
  }

  type(node: Node, depth = 0): RustType {
    return {
      ...(this.passesDepthLimit(depth) ? { kind: 'other' } : this.form(node, depth + 1)),
      ...this.locate(node),
      text: this.textOf(node),
    };
  }

  protected passesDepthLimit(depth: number): boolean {
    this.isTooDeep ||= depth > MAX_DEPTH;
    return depth > MAX_DEPTH;
  }

  private form(node: Node, depth: number): TypeForm {
    const field = (name: string): RustType => this.type(node.childForFieldName(name)!, depth);
    if (node.hasError) return { kind: 'other' };
    switch (node.type) {
      case 'primitive_type':
      case 'type_identifier':
      case 'scoped_type_identifier':
        return this.pathType(node, []);
      case 'generic_type': {
        const given = childrenOf(node.childForFieldName('type_arguments')).filter(
          each => each.type !== 'lifetime',
        );
        return this.pathType(
          node.childForFieldName('type')!,
          given.map(each => this.type(each, depth)),
        );
      }
      case 'reference_type':
        return {
          kind: 'reference',
          mutable: childrenOf(node).some(each => each.type === 'mutable_specifier'),
          inner: field('type'),
        };
      case 'array_type':
        return {
          kind: node.childForFieldName('length') ? 'array' : 'slice',
          inner: field('element'),
        };
      case 'dynamic_type':
        return { kind: 'dyn', inner: field('trait') };
      case 'bounded_type':
        return this.type(childrenOf(node)[0]!, depth);
      case 'unit_type':
        return { kind: 'tuple', items: [] };
      case 'tuple_type': {
        const items = childrenOf(node).map(each => this.type(each, depth));
        return items.length === 1 && !node.children.some(each => each.type === ',')
          ? items[0]!
          : { kind: 'tuple', items };
      }
      default:
        return { kind: 'other' };
    }
  }

  private pathType(name: Node, given: readonly RustType[]): TypeForm {
    const segments = this.segments(name);
    return segments ? { kind: 'path', segments, arguments: given } : { kind: 'other' };
  }

  /** An item's type and constant parameters. */
  generics(item: Node): Generic[] {
    return childrenOf(item.childForFieldName('type_parameters')).flatMap(parameter => {
      const name =
        parameter.type === 'lifetime_parameter' ? null : parameter.childForFieldName('name');
      const fallback = parameter.childForFieldName('default_type');
      return name
        ? [{ name: this.textOf(name), default: fallback ? this.type(fallback) : undefined }]
        : [];
    });
  }

  /** The leaves of a `use` tree. One that cannot be read is a glob with no path, which may bring in anything. */
  imports(node: Node, above: RustPath = [], depth = 0): { segments: RustPath; name: string }[] {
    const unreadable = [{ segments: [], name: '*' }];
    const below = (path: Node | null | undefined): RustPath | undefined => {
      const segments = path ? this.segments(path) : [];
      return (
        segments &&
        [...above, ...segments].filter((segment, index) => segment !== 'self' || index === 0)
      );
    };
    if (this.passesDepthLimit(depth)) return unreadable;
    if (node.type === 'use_list')
      return childrenOf(node).flatMap(child => this.imports(child, above, depth + 1));
    const isNested = node.type === 'scoped_use_list' || node.type === 'use_as_clause';
    const segments = below(
      isNested
        ? node.childForFieldName('path')
        : node.type === 'use_wildcard'
          ? childrenOf(node)[0]
          : node,
    );
    if (!segments) return unreadable;
    if (node.type === 'scoped_use_list')
      return this.imports(node.childForFieldName('list')!, segments, depth + 1);
    if (node.type === 'use_as_clause')
      return [{ segments, name: plainName(this.textOf(node.childForFieldName('alias')!)) }];
    return [{ segments, name: node.type === 'use_wildcard' ? '*' : segments.at(-1)! }];
  }
}
