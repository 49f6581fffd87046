/** Reads the items of a file, a module, a trait or an `impl`. */
import type { Node } from 'web-tree-sitter';
import type { Range } from '../../base/ranges';
import { lastSegment } from './attributes';
import type { Body, Decoration, RustItem } from './items';
import { MemberReader } from './read-members';
import { childrenOf, isComment, MAX_DEPTH } from './read-types';

export const emptyBody = (path: string, broken: boolean): Body => ({
  items: [],
  impls: [],
  uses: [],
  calls: [],
  macroRules: [],
  path,
  headerEnd: 0,
  broken,
});

/** The name of the made-up macro call that stands for a block with an `impl` inside, which is not read. */
export const INNER_BLOCK = '{block}';

const ITEMS_WITH_BRACES = new Set([
  'function_item',
  'impl_item',
  'trait_item',
  'mod_item',
  'struct_item',
  'enum_item',
  'foreign_mod_item',
]);

const COMMENTS_AND_LITERALS = /\/\/[^\n]*|'(?:[^'\\]|\\.)'|"(?:[^"\\]|\\[^])*"?/g;

const countsMatch = (text: string): boolean => text.split('{').length === text.split('}').length;

const bracesPairUp = (text: string): boolean =>
  countsMatch(text) || countsMatch(text.replace(COMMENTS_AND_LITERALS, ''));

/** The grammar refuses some tokens that rustc allows in a macro, such as `~`. */
function isClosedMacro(node: Node): boolean {
  const entry = node.type === 'expression_statement' ? node.firstNamedChild : node;
  const isMacro = entry?.type === 'macro_definition' || entry?.type === 'macro_invocation';
  return isMacro && entry.text.endsWith('}');
}

export class ItemReader extends MemberReader {
  /** `cfgIfs` are the ranges whose items depend on a `cfg`, in order. */
  constructor(
    path: string,
    text: string,
    private readonly cfgIfs: readonly Range[] = [],
  ) {
    super(path, text);
  }

  /** A fault stays inside an item whose braces pair up; otherwise it may have swallowed others. */
  private mayHideItems(node: Node): boolean {
    if (!node.hasError) return false;
    const text = this.textOf(node);
    // The grammar does not know `unsafe extern`.
    if (text === 'unsafe') return false;
    const isNamed =
      node.childForFieldName('body') !== null && !node.childForFieldName('name')?.isMissing;
    const isDelimited = (ITEMS_WITH_BRACES.has(node.type) && isNamed) || isClosedMacro(node);
    return !isDelimited || !bracesPairUp(text);
  }

  body(node: Node, depth = 0): Body {
    const block = node.type === 'declaration_list' ? this.block(node) : undefined;
    const broken =
      depth > MAX_DEPTH ||
      node.isError ||
      (node.hasError && node.children.some(child => this.mayHideItems(child)));
    const body: Body = { ...emptyBody(this.path, broken), block, headerEnd: this.headerEnd(node) };
    if (this.passesDepthLimit(depth)) return body;
    let next = depth === 0 ? 0 : this.cfgIfs.length;
    for (const [child, written] of this.decorated(node)) {
      while ((this.cfgIfs[next]?.end ?? Infinity) <= child.startIndex) next++;
      const cfgIf =
        (this.cfgIfs[next]?.start ?? Infinity) < child.startIndex ? this.cfgIfs[next] : undefined;
      // Only one that is nested past the limit is left unexpanded.
      this.isTooDeep ||= written.attributes.some(({ name }) => name === 'cfg_attr');
      const decoration = cfgIf ? { ...written, conditional: true } : written;
      const entry =
        child.type === 'expression_statement' ? (child.firstNamedChild ?? child) : child;
      if (entry.type === 'inner_attribute_item' || entry.type === 'empty_statement') continue;
      this.add(entry, decoration, body, depth);
      const call = body.calls.at(-1);
      if (cfgIf || call?.start !== entry.startIndex) body.itemsEnd = cfgIf?.end ?? child.endIndex;
      else if (call.name !== 'include_scaffolding' || body.itemsEnd === undefined)
        body.itemsEnd = call.end;
    }
    return body;
  }

  /** A plain comment counts only above a blank line, since it may otherwise speak of the first item. */
  private headerEnd(node: Node): number {
    let end = node.type === 'declaration_list' ? node.startIndex + 1 : 0;
    for (let child = node.firstNamedChild; child; child = child.nextNamedSibling) {
      const text =
        isComment(child) || child.type === 'inner_attribute_item'
          ? this.textOf(child).trimEnd()
          : undefined;
      if (
        text === undefined ||
        (!node.parent && child.startIndex > (this.cfgIfs[0]?.start ?? Infinity))
      )
        break;
      if (/^(?:\/\/\/(?!\/)|\/\*\*[^*/])/.test(text)) break;
      const own = child.startIndex + text.length;
      const isInner = /^(?:#|\/[/*]!)/.test(text);
      if (isInner || /^[ \t\r]*(?:$|\n[ \t\r]*(?:\n|$))/.test(this.text.slice(own, own + 200)))
        end = own;
    }
    return end;
  }

  private add(node: Node, decoration: Decoration, body: Body, depth: number): void {
    const field = (name: string): Node | null => node.childForFieldName(name);
    const importing = { ...this.locate(node), conditional: decoration.conditional };
    switch (node.type) {
      case 'use_declaration': {
        if (node.hasError) return;
        const visibility = this.visibility(node);
        for (const leaf of this.imports(field('argument')!))
          body.uses.push({ ...importing, ...leaf, visibility });
        return;
      }
      case 'extern_crate_declaration': {
        if (node.hasError) return;
        const crate = this.textOf(field('name')!);
        const name = this.textOf(field('alias') ?? field('name')!);
        body.uses.push({
          ...importing,
          segments: crate === 'self' ? ['crate'] : ['', crate],
          name,
          visibility: this.visibility(node),
          importsMacros: decoration.attributes.some(attribute => attribute.name === 'macro_use'),
        });
        return;
      }
      case 'macro_invocation': {
        const semicolon =
          /^\s*;/.exec(this.text.slice(node.endIndex, node.endIndex + 20))?.[0].length ?? 0;
        const name = lastSegment(this.textOf(field('macro') ?? node));
        body.calls.push({
          ...this.locate(node),
          end: node.endIndex + semicolon,
          name,
          text: this.textOf(node.lastChild!),
        });
        return;
      }
      case 'macro_definition':
        body.macroRules.push({
          ...this.locate(node),
          name: this.textOf(field('name') ?? node),
          text: this.textOf(node),
        });
        return;
      case 'impl_item': {
        const [target, trait, list] = [field('type'), field('trait'), field('body')];
        if (!target || !list) return;
        const types = { target: this.type(target), trait: trait ? this.type(trait) : undefined };
        body.impls.push({
          ...decoration,
          ...this.locate(node),
          ...types,
          generics: this.generics(node),
          body: this.body(list, depth + 1),
        });
        return;
      }
      case 'foreign_mod_item':
        for (const each of childrenOf(field('body'))) {
          if (each.childForFieldName('name'))
            body.items.push({ ...this.declaration(each, decoration), kind: 'value' });
        }
        return;
      default: {
        const item = field('name') ? this.item(node, decoration, depth) : undefined;
        if (!item) return;
        body.items.push(item);
        const text = item.kind === 'function' || item.kind === 'value' ? this.textOf(node) : '';
        if (/[{};\n][ \t]{0,80}impl[\s<]/.test(text))
          body.calls.push({ ...item.head, name: INNER_BLOCK, text });
      }
    }
  }

  private item(node: Node, decoration: Decoration, depth: number): RustItem | undefined {
    if (node.type === 'function_item' || node.type === 'function_signature_item')
      return this.function(node, decoration);
    const list = node.childForFieldName('body');
    const declared = { ...this.declaration(node, decoration), generics: this.generics(node) };
    const whole = { ...declared, opaque: declared.opaque || node.hasError };
    switch (node.type) {
      case 'struct_item':
        return { ...whole, ...this.fields(node), kind: 'struct' };
      case 'union_item':
        return { ...declared, ...this.fields(node), kind: 'struct', opaque: true };
      case 'enum_item':
        return list
          ? { ...whole, kind: 'enum', variants: this.variants(list), block: this.block(list) }
          : undefined;
      case 'trait_item': {
        const supertraits = childrenOf(node.childForFieldName('bounds'))
          .filter(each => each.type !== 'lifetime')
          .map(each => this.type(each));
        return list
          ? { ...whole, kind: 'trait', supertraits, body: this.body(list, depth + 1) }
          : undefined;
      }
      case 'type_item': {
        const type = node.childForFieldName('type');
        return type ? { ...whole, kind: 'alias', type: this.type(type) } : undefined;
      }
      case 'mod_item':
        return { ...declared, kind: 'module', body: list ? this.body(list, depth + 1) : undefined };
      case 'const_item':
      case 'static_item':
        return { ...declared, kind: 'value' };
      default:
        return undefined;
    }
  }
}
