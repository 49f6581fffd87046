/** Grammar rules for definitions, and the entry point that parses one piece. */
import { FOREIGN_DEFINITION_KEYWORDS, FOREIGN_IMPORTS, FOREIGN_MODIFIERS } from '../language/foreign-words';
import { nearest } from '../language/spelling';
import { attachDocstrings } from './docstrings';
import { isOverflowing } from './faults';
import { MemberGrammar, type Body } from './grammar-members';
import { NO_DOCS } from './grammar-values';
import { after, before, cover, textOf } from './spans';
import { describe, emptyPiece, fix } from './token-reader';
import type { AttributeList, Definition, DefinitionKind, Member, Name, Piece, Span, Token } from './tree';

const KEYWORDS: readonly string[] = ['namespace', 'dictionary', 'enum', 'interface', 'callback', 'typedef'];
const DEFINITION = 'a definition: `namespace`, `dictionary`, `enum`, `interface`, `callback interface` or `typedef`';
/** A definition inside another is a known slip; deeper than that, a brace is taken to be missing. */
const MAX_BODY_DEPTH = 2;

type Parts = Pick<Definition, 'kind' | 'keyword'> & Partial<Definition>;

const declaresVariants = (attributes?: AttributeList): boolean =>
  attributes?.items.some(({ name }) => name.text === 'Enum' || name.text === 'Error') ?? false;

class UdlParser extends MemberGrammar {
  constructor() {
    super();
    this.performSelfAnalysis();
  }

  parse(piece: Piece): void {
    this.begin(piece);
    this.definitions();
  }

  private definitions = this.RULE('definitions', () => {
    this.MANY({
      GATE: () => this.peek() !== undefined,
      DEF: () => {
        this.recovering = false;
        this.SUBRULE(this.definition, { ARGS: [this.attributes()] });
      },
    });
  });

  private definition = this.RULE('definition', (attributes?: AttributeList): Definition | undefined => {
    const start = attributes?.start ?? this.offset();
    const parts = this.OR<Parts | undefined>([
      { GATE: () => this.startsUnsupported(), ALT: () => this.ACTION(() => this.skipUnsupported()) },
      { GATE: () => this.startsTypedef(), ALT: () => this.SUBRULE(this.typedef) },
      { GATE: () => this.startsBlock(), ALT: () => this.SUBRULE(this.block, { ARGS: [attributes] }) },
      { GATE: () => this.startsLooseFunction(), ALT: () => this.ACTION(() => this.looseFunction(attributes)) },
      { ALT: () => this.ACTION(() => this.skipStray()) },
    ]);
    return this.ACTION(() => {
      if (!parts) return undefined;
      // Every field is written out, so that all definitions have one shape for the JavaScript engine.
      const definition: Definition = {
        kind: parts.kind,
        piece: this.piece,
        start,
        end: Math.max(start, this.last().end),
        docs: NO_DOCS,
        attributes: parts.loose ? undefined : attributes,
        keyword: parts.keyword,
        name: parts.name,
        members: parts.members ?? [],
        open: parts.open,
        close: parts.close,
        type: parts.type,
        typeAttributes: parts.typeAttributes,
        host: undefined,
        loose: parts.loose,
        broken: false,
      };
      for (const member of definition.members) member.parent = definition;
      if (!definition.name && !definition.loose) this.piece.hidesNames = true;
      this.piece.definitions.push(definition);
      return definition;
    });
  });

  /** Only forms that are never a valid member, so that this can be asked inside a body. */
  protected startsDefinition(ahead = 1): boolean {
    let at = ahead;
    if (this.at('[', at)) {
      if (!this.finds(']', [';', '{', '}', '['], at + 1)) return false;
      while (!this.at(']', at++));
    }
    const keyword = this.word(at);
    if (keyword === 'typedef') return this.at('word', at + 1) && (this.at('word', at + 2) || this.at('<', at + 2));
    if (keyword === 'callback' && this.word(at + 1) === 'interface') return this.at('word', at + 2);
    return (KEYWORDS.includes(keyword) || FOREIGN_DEFINITION_KEYWORDS.has(keyword)) && this.at('word', at + 1) && this.at('{', at + 2);
  }

  private startsUnsupported(): boolean {
    const [first, second] = [this.word(), this.word(2)];
    if (first === 'partial') return KEYWORDS.includes(second);
    if (first === 'interface') return second === 'mixin' && this.at('word', 3);
    if (first === 'callback') return this.at('=', 3);
    return FOREIGN_IMPORTS.has(first) || (!KEYWORDS.includes(first) && (second === 'includes' || second === 'implements'));
  }

  private skipUnsupported(): undefined {
    const first = this.take();
    if (FOREIGN_IMPORTS.has(first.text)) {
      this.garble('foreign-keyword', first, 'UDL has no imports. Declare a type of another crate with `[External="crate"] typedef record Name;`.');
    } else if (first.text === 'callback') {
      this.garble('unsupported-webidl', first, 'UniFFI has no callback functions. Write a `callback interface` with one method.');
    } else {
      const word = first.text === 'partial' ? first : this.peek()!;
      this.garble('unsupported-webidl', word, `UniFFI has no \`${word.text}\` definitions. Write each type whole, in one place.`);
      if (first.text === 'partial') this.take();
    }
    this.piece.hidesNames ||= !FOREIGN_IMPORTS.has(first.text);
    this.skipToDefinition();
    return undefined;
  }

  private skipStray(): undefined {
    const token = this.peek();
    if (token?.kind === ';' && !this.at(']', 0)) {
      this.report('wrong-separator', this.take(), 'This `;` is one too many.', fix('Remove `;`', token, '', true));
      return undefined;
    }
    if (token?.kind === '}') this.garble('syntax-error', token, 'This `}` closes nothing.');
    else this.unexpected(DEFINITION);
    if (!token) return undefined;
    const start = this.take().start;
    this.skipToDefinition();
    this.piece.hidesNames ||= /\w\s+\w/.test(textOf(this.spanFrom(start)));
    return undefined;
  }

  private skipToDefinition(): void {
    while (this.peek() && !this.startsDefinition()) this.take();
  }

  private startsLooseFunction(): boolean {
    return this.at('word') && this.lexed().spareClosers! <= 0 && this.finds('(', [';', '{', '}', '=', '[']);
  }

  private looseFunction(attributes?: AttributeList): Parts {
    const keyword = before(this.peek()!);
    return { kind: 'namespace', keyword, loose: true, members: [this.SUBRULE(this.member, { ARGS: ['namespace', attributes] })] };
  }

  private startsTypedef(): boolean {
    return this.word() === 'typedef' || (this.at('word', 3) && this.at(';', 4) && nearest(this.word(), ['typedef']).length > 0);
  }

  private typedef = this.RULE('typedef', (): Parts => this.ACTION(() => {
    const keyword = this.take();
    if (keyword.text !== 'typedef') this.misspelt(keyword, 'typedef');
    const typeAttributes = this.at('[') ? this.attributes() : undefined;
    const garbles = this.garbles;
    const { type, name } = this.typedName('typedef');
    this.endDefinition();
    const garbled = this.garbles !== garbles;
    this.piece.hidesNames ||= garbled;
    return { kind: 'typedef', keyword, typeAttributes, type: garbled ? undefined : type, name };
  }));

  private startsBlock(): boolean {
    const first = this.word();
    if (KEYWORDS.includes(first)) return true;
    if (!first) return false;
    if (FOREIGN_DEFINITION_KEYWORDS.has(first) && this.at('word', 2) && !this.at('(', 3)) return true;
    if (FOREIGN_MODIFIERS.has(first) && this.at('word', 3) && this.at('{', 4)) return true;
    if (this.word(2) === 'interface' && nearest(first, ['callback']).length > 0) return true;
    return !this.startsDefinition(2) && (this.at('{', 2) || (this.at('word', 2) && this.at('{', 3)));
  }

  private block = this.RULE('block', (attributes?: AttributeList): Parts => this.ACTION(() => {
    const { kind, keyword, known } = this.blockKeyword(attributes);
    const name = this.blockName(kind);
    const open = this.eat('{');
    if (!open && (this.lexed().spareClosers ?? 0) <= this.depth) {
      this.reportNoBody(kind, known);
      return { kind, keyword, name };
    }
    if (!open && this.startsLine()) this.missing(' {', 'unclosed-delimiter', 'Expected `{` to open the body.');
    else if (!open) this.expected('`{`');
    this.depth++;
    const nested = this.piece.definitions.length;
    const members = kind === 'enum' ? this.SUBRULE(this.flatVariants) : this.SUBRULE(this.members, { ARGS: [this.bodyOf(kind, attributes)] });
    while (kind === 'enum' && this.at('}') && !this.atBodyEnd()) this.skipStrayInEnum();
    this.depth--;
    if (this.startsLine()) this.recovering = false;
    const close = this.eat('}');
    if (kind === 'enum' && members.length === 0 && close) this.report('syntax-error', name ?? keyword, 'An `enum` needs at least one variant.');
    if (close) this.endDefinition();
    else this.reportUnclosed(open ?? keyword);
    if (this.piece.definitions.length > nested) this.nested.push([keyword, this.piece.definitions.slice(nested)]);
    return { kind, keyword, name, open, close, members };
  }));

  /** Definitions found inside another, with that one's keyword. */
  readonly nested: [Span, Definition[]][] = [];

  private skipStrayInEnum(): void {
    this.garble('syntax-error', this.take(), 'This `}` closes the enum too early.');
    while (!this.atBodyEnd() && !this.startsDefinition()) this.take();
  }

  private reportUnclosed(open: Span): void {
    // An unclosed comment has swallowed the brace, and says so itself.
    if (!this.peek() && this.piece.tokens.at(-1)!.text.startsWith('/*') && this.piece.tokens.at(-1)!.kind === 'junk') return;
    const lineEnd = /^[ \t]*(?:\/\/[^\r\n]*)?/.exec(this.piece.text.slice(this.last().end, this.offset() > this.last().end ? this.offset() : undefined))![0];
    const end = this.last().end + lineEnd.length;
    const stray = this.at(';', 0) && this.startsLine(0);
    const close = stray ? fix('Insert `}`', before(this.last()), '}') : fix('Insert `};`', { piece: this.piece, start: end, end }, '\n};');
    const opener = this.piece.text.slice(Math.max(0, open.end - 60), open.end).split('\n').at(-1)!.trim();
    this.report('unclosed-delimiter', this.last(), `Expected \`};\` to close \`${opener}\`.`, close);
  }

  private bodyOf(kind: DefinitionKind, attributes?: AttributeList): Body {
    return kind === 'interface' && declaresVariants(attributes) ? 'variants' : (kind as Body);
  }

  private blockKeyword(attributes?: AttributeList): { kind: DefinitionKind; keyword: Span; known: boolean } {
    if (FOREIGN_MODIFIERS.has(this.word()) && this.at('word', 3)) {
      const word = this.take();
      this.report('foreign-keyword', word, `UDL has no \`${word.text}\`: everything in the file is public.`, fix(`Remove \`${word.text}\``, this.withSpaceAfter(word), '', true));
    }
    if (!KEYWORDS.includes(this.word()) && this.at('{', 2)) {
      const kind = this.guessKind(2);
      this.report('syntax-error', this.peek()!, `Expected a keyword such as \`${kind}\` before this name.`, fix(`Insert \`${kind}\``, before(this.peek()!), `${kind} `));
      this.piece.hidesNames = true;
      return { kind, keyword: before(this.peek()!), known: false };
    }
    if (!KEYWORDS.includes(this.word()) && KEYWORDS.includes(this.word(2)) && this.at('{', 3)) this.piece.hidesNames = true;
    const word = this.take();
    if (word.text === 'callback' || (!KEYWORDS.includes(word.text) && this.word() === 'interface' && this.at('word', 2))) {
      if (word.text !== 'callback') this.misspelt(word, 'callback');
      if (this.word() === 'interface') this.take();
      else if (this.at('word', 2)) this.misspelt(this.take(), 'interface');
      else this.missing(' interface', 'syntax-error', 'Expected `interface` after `callback`.');
      return { kind: 'callback', keyword: cover(word, this.last()), known: true };
    }
    if (KEYWORDS.includes(word.text)) return { kind: word.text as DefinitionKind, keyword: word, known: true };
    return { kind: this.replaceKeyword(word, attributes), keyword: word, known: false };
  }

  private replaceKeyword(word: Token, attributes?: AttributeList): DefinitionKind {
    const foreign = FOREIGN_DEFINITION_KEYWORDS.get(word.text);
    if (!foreign) {
      const kind = (nearest(word.text, KEYWORDS.slice(0, 4))[0] ?? this.guessKind(2)) as DefinitionKind;
      this.misspelt(word, kind);
      return kind;
    }
    const kind = foreign.kind === 'enum' && this.at('word', 3) && this.at('(', 4) ? 'interface' : foreign.kind;
    const right = foreign.attribute && !attributes ? `[${foreign.attribute}] ${kind}` : kind;
    this.report('foreign-keyword', word, `UDL has no \`${word.text}\` definition. Write \`${right}\`.`, fix(`Change to \`${right}\``, word, right, !foreign.attribute || !attributes));
    return kind;
  }

  /** Judges by the first member of the body that opens `brace` tokens ahead. */
  private guessKind(brace: number): DefinitionKind {
    if (this.at('string', brace + 1)) return 'enum';
    return this.finds('(', [';', '}'], brace) ? 'interface' : 'dictionary';
  }

  private misspelt(word: Token, right: string): void {
    this.report('syntax-error', word, `${describe(word)} is no keyword here. Did you mean \`${right}\`?`, fix(`Change to \`${right}\``, word, right));
  }

  private blockName(kind: DefinitionKind): Name | undefined {
    let name = this.at('word') && !this.startsDefinition() ? this.name() : undefined;
    if (!name) this.expected(`the name of the ${kind}`);
    if (this.at(':') && this.at('word', 2)) {
      const span = cover(this.take(), this.take());
      this.report('unsupported-webidl', span, 'UniFFI has no inheritance. Repeat the members, or hold the other type in a field.');
    }
    if (!this.at('{') && !this.startsDefinition() && this.finds('{', ['}', '='], 1) && (this.at('{', 2) || this.at('{', 3) || !this.finds(';', ['{']))) {
      this.expected('`{`');
      this.piece.hidesNames = true;
      while (!this.at('{') && !this.startsDefinition()) {
        if (!name && this.at('word')) name = this.name();
        else this.take();
      }
    }
    return name;
  }

  private reportNoBody(kind: DefinitionKind, known: boolean): void {
    const body = kind === 'enum' ? ' { "Other" }' : ' {}';
    const add = fix('Add a body', after(this.last()), this.at(';') ? body : `${body};`, kind === 'namespace' && known && this.at(';'));
    this.report('syntax-error', this.last(), `Each \`${kind}\` needs a body in braces${kind === 'enum' ? '' : ', even an empty one'}.`, add);
    if (!this.eat(';') && !this.startsLine()) this.skipToDefinition();
  }

  private members = this.RULE('members', (body: Body): Member[] => {
    const members: Member[] = [];
    this.MANY({
      GATE: () => !this.atBodyEnd() && !(this.startsDefinition() && !this.holdsDefinition()),
      DEF: () => this.ACTION(() => {
        this.recovering = false;
        if (this.startsDefinition()) this.SUBRULE(this.definition, { ARGS: [this.attributes()] });
        else if (this.at('word') || this.at('[') || this.startsType()) members.push(this.SUBRULE(this.member, { ARGS: [body, this.attributes()] }));
        else this.skipStrayInBody();
      }),
    });
    return members;
  });

  /** The open body still has its `}`, so a definition here is inside it. */
  private holdsDefinition(): boolean {
    return this.depth < MAX_BODY_DEPTH && this.lexed().spareClosers! >= this.depth;
  }

  private skipStrayInBody(): void {
    const token = this.peek()!;
    if (token.kind !== ';') this.unexpected('a member');
    // A lone `;` where the body never closes has lost its `}`, which is reported as such.
    else if (this.lexed().spareClosers! >= this.depth) this.report('wrong-separator', token, 'This `;` is one too many.', fix('Remove `;`', token, '', true));
    this.take();
  }

  private endDefinition(): void {
    if (this.eat(';')) return;
    if (this.at(',') && !this.at(';', 2)) {
      const comma = this.take();
      this.report('wrong-separator', comma, 'A definition ends with `;`, not `,`.', fix('Change to `;`', comma, ';', true));
    } else if (this.startsLine() || this.startsDefinition() || (this.depth > 0 && this.atBodyEnd())) {
      this.missing(';', 'missing-semicolon', `Expected \`;\` after ${describe(this.peek(0))}: every definition ends with one.`);
    } else {
      this.expected('`;`');
      while (!this.startsLine() && !this.startsDefinition() && this.take().kind !== ';');
    }
  }
}

const isTolerated = (member: Member): boolean =>
  member.garbled || member.trailingResult !== undefined || member.throwsClause !== undefined || member.modifiers.some(word => FOREIGN_MODIFIERS.has(word.text));

function markBroken(piece: Piece): void {
  piece.faults.sort((a, b) => a.span.start - b.span.start);
  let next = 0;
  for (const definition of piece.definitions) {
    const start = definition.docs[0]?.start ?? definition.start;
    while (next < piece.faults.length && piece.faults[next]!.span.end <= start && piece.faults[next]!.span.start < start) next++;
    const faulty = isOverflowing(piece) || (piece.faults[next]?.span.start ?? Infinity) <= definition.end;
    definition.broken ||= faulty || definition.loose === true || definition.members.some(isTolerated);
  }
}

let parser: UdlParser | undefined;

/** Never throws: what is wrong becomes the piece's faults, and any part of a node may be missing. */
export function parsePiece(text: string): Piece {
  const piece = emptyPiece(text);
  parser ??= new UdlParser();
  parser.parse(piece);
  piece.definitions.sort((a, b) => a.start - b.start);
  const nested = parser.nested.splice(0);
  const byKeyword = new Map(nested.length > 0 ? piece.definitions.map(definition => [definition.keyword, definition]) : []);
  for (const [keyword, guests] of nested) {
    const host = byKeyword.get(keyword)!;
    host.broken = true;
    for (const guest of guests) Object.assign(guest, { host, broken: true });
  }
  attachDocstrings(piece);
  markBroken(piece);
  return piece;
}
