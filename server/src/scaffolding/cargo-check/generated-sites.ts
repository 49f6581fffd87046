/**
 * Tells what each stretch of a generated `.uniffi.rs` file stands for. It goes by tokens, so the
 * layout does not matter, and it accepts text that rustc cannot parse.
 */
import type { Range } from '../../base/ranges';
import { lexemeAt } from '../../rust/macro-rules/lexer';

/** The UDL item at the end of `names`: a type or a function, then a member, then an argument. */
export interface ItemSite {
  readonly kind: 'function' | 'type';
  readonly names: readonly string[];
  /** For the type of a field or an argument, and for a result: that type in Rust. */
  readonly rustType?: string;
  /** For the attribute that exports a standard trait: its name. */
  readonly trait?: string;
}

export type Site =
  | ItemSite
  | { readonly kind: 'map-key'; readonly rustType: string }
  | { readonly kind: 'checksum'; readonly symbol: string };

export type SiteInText = Site & Range;

interface Token extends Range {
  /** For brackets, the opening one. */
  readonly text: string;
  readonly inner?: readonly Token[];
}

/** Generated code nests three deep. Deeper brackets are taken as plain tokens. */
const MAX_DEPTH = 16;
const ITEM_KEYWORDS = ['struct', 'enum', 'trait', 'impl', 'fn'];
/** UDL allows a hyphen in a name, and the scaffolding repeats it. */
const NAME = /(?:r#)?([\w-]+)/y;

function readTokens(text: string): Token[] {
  let tokens: Token[] = [];
  const outer: { start: number; siblings: Token[] }[] = [];
  for (let start = 0; start < text.length;) {
    const { kind, end } = lexemeAt(text, start);
    const opened = kind === 'close' ? outer.pop() : undefined;
    if (opened) {
      const group = { start: opened.start, end, text: text.charAt(opened.start), inner: tokens };
      tokens = opened.siblings;
      tokens.push(group);
    } else if (kind === 'open' && outer.length < MAX_DEPTH) {
      outer.push({ start, siblings: tokens });
      tokens = [];
    } else if (kind !== 'space' && kind !== 'comment') {
      tokens.push({ start, end, text: text.slice(start, end) });
    }
    start = end;
  }
  return outer[0]?.siblings ?? tokens;
}

function splitAfter(tokens: readonly Token[], isLast: (token: Token) => boolean): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    parts.at(-1)?.push(token);
    if (isLast(token)) parts.push([]);
  }
  return parts.filter(part => part.length > 0);
}

const endsItem = ({ text }: Token): boolean => text === ';' || text === '{';

/** At the commas that are outside angle brackets. */
function splitList(tokens: readonly Token[] = []): Token[][] {
  let depth = 0;
  const entries = splitAfter(tokens, ({ text }) => {
    if (/^<+$/.test(text)) depth += text.length;
    if (/^>+$/.test(text)) depth -= text.length;
    return text === ',' && depth === 0;
  });
  return entries.map(entry => (entry.at(-1)?.text === ',' ? entry.slice(0, -1) : entry));
}

const rangeOf = (tokens: readonly Token[]): Range => ({
  start: tokens[0]?.start ?? 0,
  end: tokens.at(-1)?.end ?? 0,
});

const indexOf = (tokens: readonly Token[], text: string): number =>
  tokens.findIndex(token => token.text === text);

const innerOf = (tokens: readonly Token[], bracket: string): readonly Token[] =>
  tokens[indexOf(tokens, bracket)]?.inner ?? [];

const isColon = ({ text }: Token): boolean => text === ':';

const inside = (owner: ItemSite, name: string): ItemSite => ({
  kind: owner.kind,
  names: [...owner.names, name],
});

class SiteReader {
  readonly sites: SiteInText[] = [];
  namespace?: string;

  constructor(private readonly text: string) {
    for (const item of splitAfter(readTokens(text), endsItem)) this.readItem(item);
  }

  private nameAt(token: Token | undefined): string {
    NAME.lastIndex = token?.start ?? this.text.length;
    return NAME.exec(this.text)?.[1] ?? '';
  }

  private textOf(tokens: readonly Token[]): string {
    const { start, end } = rangeOf(tokens);
    return this.text.slice(start, end);
  }

  private add(site: Site, tokens: readonly Token[]): void {
    this.sites.push({ ...site, ...rangeOf(tokens) });
  }

  private readItem(tokens: readonly Token[]): void {
    const keywordIndex = tokens.findIndex(({ text }) => ITEM_KEYWORDS.includes(text));
    const keyword = tokens[keywordIndex]?.text;
    if (keyword === undefined) return this.readMacroCall(tokens);
    const name = this.nameAt(tokens[keywordIndex + 1]);
    if (keyword === 'fn') {
      if (indexOf(tokens, 'extern') >= 0) this.add({ kind: 'checksum', symbol: name }, tokens);
      else if (indexOf(tokens, 'const') < 0)
        this.readFunction({ kind: 'function', names: [] }, tokens);
      return;
    }
    const type: ItemSite = { kind: 'type', names: [name] };
    const body = innerOf(tokens, '{');
    // Each method has an `impl` of its own, and so its attribute stands for that method.
    if (keyword === 'impl') return this.readFunction(type, body, tokens);
    this.add(type, tokens);
    this.readExportedTraits(type, tokens);
    if (keyword === 'struct') this.readTypedNames(type, body);
    if (keyword === 'enum') this.readVariants(type, body);
    if (keyword !== 'trait') return;
    for (const method of splitAfter(body, endsItem)) this.readFunction(type, method);
  }

  private readExportedTraits(type: ItemSite, tokens: readonly Token[]): void {
    for (const [index, { text, inner = [] }] of tokens.entries()) {
      const isExport =
        text === '[' && inner.some(word => /^export(?:_\w+_derive)?$/.test(word.text));
      if (!isExport) continue;
      const trait = this.textOf(innerOf(inner, '('));
      this.add({ ...type, trait }, tokens.slice(index - 1, index + 1));
    }
  }

  private readVariants(type: ItemSite, body: readonly Token[]): void {
    for (const tokens of splitList(body)) {
      const variant = inside(type, this.nameAt(tokens[0]));
      this.add(variant, tokens);
      this.readTypedNames(variant, innerOf(tokens, '{'));
    }
  }

  /** `whole` is the stretch that stands for the function, where that is more than itself. */
  private readFunction(owner: ItemSite, tokens: readonly Token[], whole = tokens): void {
    const callable = inside(owner, this.nameAt(tokens[indexOf(tokens, 'fn') + 1]));
    this.add(callable, whole);
    this.readTypedNames(callable, innerOf(tokens, '('));
    const arrowIndex = indexOf(tokens, '->');
    const result = arrowIndex < 0 ? [] : tokens.slice(arrowIndex + 1, -1);
    if (result.length > 0) this.add({ ...callable, rustType: this.textOf(result) }, result);
  }

  private readTypedNames(owner: ItemSite, list: readonly Token[]): void {
    for (const tokens of splitList(list)) {
      const colonIndex = tokens.findIndex(isColon);
      if (colonIndex < 0 || tokens[0]?.text === 'self') continue;
      const named = inside(owner, this.nameAt(tokens[0]));
      const type = tokens.slice(colonIndex + 1);
      this.add(named, tokens);
      this.add({ ...named, rustType: this.textOf(type) }, type);
    }
  }

  private readMacroCall(tokens: readonly Token[]): void {
    const macro = tokens[indexOf(tokens, '!') - 1]?.text ?? '';
    const args = innerOf(tokens, '(');
    if (macro === 'setup_scaffolding') {
      this.namespace = this.textOf(args).slice(1, -1);
    } else if (macro === 'assert_impl_all') {
      const key = args.slice(0, args.findIndex(isColon));
      this.add({ kind: 'map-key', rustType: this.textOf(key) }, tokens);
    } else if (macro === 'custom_type' || macro.endsWith('_forward')) {
      const name = this.nameAt(args.find(({ text }) => text !== 'dyn'));
      this.add({ kind: 'type', names: [name] }, tokens);
    }
  }
}

export class GeneratedScaffolding {
  /** In the text's order, an outer one before those inside it. */
  readonly sites: readonly SiteInText[];
  readonly namespace: string | undefined;

  constructor(readonly text: string) {
    const { sites, namespace } = new SiteReader(text);
    this.sites = sites;
    this.namespace = namespace;
  }

  /** The narrowest. Undefined in the code that sets up the namespace as a whole. */
  siteAt(offset: number): SiteInText | undefined {
    return this.sites.findLast(({ start, end }) => start <= offset && offset <= end);
  }
}

export const isScaffoldingPath = (path: string): boolean => path.endsWith('.uniffi.rs');
