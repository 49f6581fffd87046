/** Reads what items are made of: attributes, docs, fields, variants and parameters. */
import type { Node } from 'web-tree-sitter';
import { decorationOf } from './attributes';
import type {
  Block,
  Declaration,
  Decoration,
  Fields,
  Receiver,
  RustField,
  RustFunction,
  RustVariant,
  Visibility,
} from './items';
import { childrenOf, isComment, plainName, TypeReader } from './read-types';

function docLines(comment: string): string[] {
  if (/^\/\/\/(?!\/)/.test(comment)) return [comment.slice(3).trimEnd()];
  if (!/^\/\*\*[^*/]/.test(comment)) return [];
  return comment
    .slice(3, -2)
    .trim()
    .split('\n')
    .map(line => ` ${line.replace(/^\s*\*? ?/, '').trimEnd()}`);
}

function withoutIndent(lines: readonly string[]): string {
  const indent = lines.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  return lines.map(line => line.slice(indent)).join('\n');
}

export class MemberReader extends TypeReader {
  /** A list's entries, each with the attributes and docs above it. Those that the library never has are left out. */
  *decorated(list: Node): Generator<[Node, Decoration]> {
    let attributes: string[] = [];
    let docs: string[] = [];
    for (const node of list.namedChildren) {
      if (isComment(node)) {
        for (const line of docLines(this.textOf(node))) docs.push(line);
      } else if (node.type === 'attribute_item') {
        attributes.push(
          this.textOf(node)
            .replace(/^#\s*\[\s*/, '')
            .slice(0, -1),
        );
      } else if (node.type !== 'visibility_modifier') {
        const decoration = decorationOf(attributes, withoutIndent(docs));
        if (decoration) yield [node, decoration];
        attributes = [];
        docs = [];
      }
    }
  }

  visibility(node: Node): Visibility {
    const first = node.firstNamedChild;
    if (first?.type !== 'visibility_modifier') return 'private';
    const scope = this.textOf(first).replace(/^pub|[()\s]/g, '');
    return scope === ''
      ? 'public'
      : scope === 'self'
        ? 'private'
        : scope === 'super'
          ? 'super'
          : 'crate';
  }

  declaration(node: Node, decoration: Decoration): Declaration {
    const name = node.childForFieldName('name')!;
    const head = this.locate(name);
    return {
      ...decoration,
      ...this.locate(node),
      name: plainName(this.textOf(name)),
      head,
      visibility: this.visibility(node),
    };
  }

  block(node: Node): Block {
    const [last, beforeLast] = node.children
      .slice(1, -1)
      .filter(child => !isComment(child))
      .reverse();
    const endsInComma = last?.type === ',';
    return {
      ...this.locate(node),
      lastEnd: (endsInComma ? beforeLast : last)?.endIndex,
      endsInComma,
    };
  }

  fields(owner: Node): Fields {
    const list = owner.childForFieldName('body');
    if (!list) return { style: 'unit', fields: [] };
    const entries = [...this.decorated(list)];
    if (list.type === 'ordered_field_declaration_list') {
      const fields = entries.map(([node, decoration], index): RustField => {
        const head = this.locate(node);
        return {
          ...decoration,
          ...head,
          kind: 'field',
          name: String(index),
          head,
          visibility: 'public',
          type: this.type(node),
        };
      });
      return { style: 'tuple', fields, block: this.block(list) };
    }
    const fields = entries
      .filter(([node]) => node.type === 'field_declaration' && !node.hasError)
      .map(([node, decoration]): RustField => ({
        ...this.declaration(node, decoration),
        kind: 'field',
        type: this.type(node.childForFieldName('type')!),
      }));
    return { style: 'named', fields, block: this.block(list) };
  }

  variants(list: Node): RustVariant[] {
    return [...this.decorated(list)]
      .filter(([node]) => node.type === 'enum_variant')
      .map(([node, decoration]) => ({
        ...this.declaration(node, decoration),
        ...this.fields(node),
        kind: 'variant',
      }));
  }

  private receiver(node: Node | undefined): Receiver | undefined {
    const match =
      node && /^(&\s*(?:'\w+\s+)?)?(mut\s+)?self\b\s*(?::\s*(.*))?$/s.exec(this.textOf(node));
    if (!match) return undefined;
    const written =
      match[3]?.replace(/'\w+|\s/g, '') ?? (match[1] ? `&${match[2] ? 'mut' : ''}Self` : 'Self');
    const plain = new Map<string, Receiver['kind']>([
      ['&Self', 'shared'],
      ['&mutSelf', 'mutable'],
      ['Self', 'value'],
    ]);
    return {
      ...this.locate(node),
      kind: plain.get(written) ?? (/^(?:[\w:]*::)?Arc<Self>$/.test(written) ? 'arc' : 'other'),
    };
  }

  function(node: Node, decoration: Decoration): RustFunction {
    const list = node.childForFieldName('parameters')!;
    const entries = [...this.decorated(list)];
    const receiver = this.receiver(entries[0]?.[0]);
    const given = entries.slice(receiver ? 1 : 0);
    const parameters = given
      .filter(([each]) => each.type === 'parameter' && !each.hasError)
      .map(([each]) => {
        const name = plainName(this.textOf(each.childForFieldName('pattern')!));
        return { ...this.locate(each), name, type: this.type(each.childForFieldName('type')!) };
      });
    const { children } = node;
    const qualifiers = children.find(
      child => child.type === 'function_modifiers' || child.type === 'fn',
    )!;
    const asyncKeyword = qualifiers.children.find(child => child.type === 'async');
    const result = node.childForFieldName('return_type');
    const unsettled =
      parameters.length < given.length || given.some(([, each]) => each.conditional);
    const broken =
      node.hasError && childrenOf(node).some(child => child.type !== 'block' && child.hasError);
    return {
      ...this.declaration(node, decoration),
      kind: 'function',
      opaque: decoration.opaque || unsettled || broken,
      asyncKeyword: asyncKeyword && this.locate(asyncKeyword),
      qualifiersStart: qualifiers.startIndex,
      generics: this.generics(node),
      receiver,
      parameters,
      parentheses: this.locate(list),
      result: result ? this.type(result) : undefined,
      hasBody: node.type === 'function_item',
    };
  }
}
