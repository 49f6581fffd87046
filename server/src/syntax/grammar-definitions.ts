/** Grammar rules for definitions and their bodies. */
import { FOREIGN_IMPORTS } from '../language/foreign-words';
import { nearest } from '../language/spelling';
import { HeadGrammar, KEYWORDS } from './grammar-heads';
import type { Body } from './grammar-members';
import { NO_DOCS } from './grammar-values';
import { after, before, textOf } from './spans';
import { describe, fix } from './token-reader';
import type { AttributeList, Definition, DefinitionKind, Member, Piece, Span } from './tree';

const DEFINITION =
  'a definition: `namespace`, `dictionary`, `enum`, `interface`, `callback interface` or `typedef`';
/** A definition inside another is a known slip; deeper than that, a brace is taken to be missing. */
const MAX_BODY_DEPTH = 2;

type Parts = Pick<Definition, 'kind' | 'keyword'> & Partial<Definition>;

const declaresVariants = (attributes?: AttributeList): boolean =>
  attributes?.items.some(({ name }) => name.text === 'Enum' || name.text === 'Error') ?? false;

export class UdlParser extends HeadGrammar {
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

  private definition = this.RULE(
    'definition',
    (attributes?: AttributeList): Definition | undefined => {
      const start = attributes?.start ?? this.offset();
      const earlier = this.piece.definitions.length;
      const parts = this.OR<Parts | undefined>([
        {
          GATE: () => this.startsUnsupported(),
          ALT: () => this.ACTION(() => this.skipUnsupported()),
        },
        { GATE: () => this.startsTypedef(), ALT: () => this.SUBRULE(this.typedef) },
        {
          GATE: () => this.startsBlock(),
          ALT: () => this.SUBRULE(this.block, { ARGS: [attributes] }),
        },
        {
          GATE: () => this.startsLooseFunction(),
          ALT: () => this.ACTION(() => this.looseFunction(attributes)),
        },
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
        for (const guest of this.piece.definitions.slice(earlier)) {
          guest.host = definition;
          guest.broken = definition.broken = true;
        }
        if (!definition.name && !definition.loose) this.piece.hidesNames = true;
        this.piece.definitions.push(definition);
        return definition;
      });
    },
  );

  private startsUnsupported(): boolean {
    const [first, second] = [this.word(), this.word(2)];
    if (first === 'partial') return KEYWORDS.includes(second);
    if (first === 'interface') return second === 'mixin' && this.at('word', 3);
    if (first === 'callback') return this.at('=', 3);
    return (
      FOREIGN_IMPORTS.has(first) ||
      (!KEYWORDS.includes(first) && (second === 'includes' || second === 'implements'))
    );
  }

  private skipUnsupported(): undefined {
    const first = this.take();
    if (FOREIGN_IMPORTS.has(first.text)) {
      this.garble(
        'foreign-keyword',
        first,
        'UDL has no imports. Declare a type of another crate with `[External="crate"] typedef record Name;`.',
      );
    } else if (first.text === 'callback') {
      this.garble(
        'unsupported-webidl',
        first,
        'UniFFI has no callback functions. Write a `callback interface` with one method.',
      );
    } else {
      const word = first.text === 'partial' ? first : this.peek()!;
      this.garble(
        'unsupported-webidl',
        word,
        `UniFFI has no \`${word.text}\` definitions. Write each type whole, in one place.`,
      );
      if (first.text === 'partial') this.take();
    }
    this.piece.hidesNames ||= !FOREIGN_IMPORTS.has(first.text);
    this.skipToDefinition();
    return undefined;
  }

  private skipStray(): undefined {
    const token = this.peek();
    if (token?.kind === ';' && !this.at(']', 0)) {
      this.report(
        'wrong-separator',
        this.take(),
        'This `;` is one too many.',
        fix('Remove `;`', token, '', true),
      );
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
    return (
      this.at('word') &&
      this.lexed().spareClosers! <= 0 &&
      this.finds('(', [';', '{', '}', '=', '['])
    );
  }

  private looseFunction(attributes?: AttributeList): Parts {
    const keyword = before(this.peek()!);
    return {
      kind: 'namespace',
      keyword,
      loose: true,
      members: [this.SUBRULE(this.member, { ARGS: ['namespace', attributes] })],
    };
  }

  private startsTypedef(): boolean {
    return (
      this.word() === 'typedef' ||
      (this.at('word', 3) && this.at(';', 4) && nearest(this.word(), ['typedef']).length > 0)
    );
  }

  private typedef = this.RULE('typedef', (): Parts =>
    this.ACTION(() => {
      const keyword = this.take();
      if (keyword.text !== 'typedef') this.misspelt(keyword, 'typedef');
      const typeAttributes = this.at('[') ? this.attributes() : undefined;
      const garbles = this.garbles;
      const { type, name } = this.typedName('typedef');
      this.endDefinition();
      const garbled = this.garbles !== garbles;
      this.piece.hidesNames ||= garbled;
      return { kind: 'typedef', keyword, typeAttributes, type: garbled ? undefined : type, name };
    }),
  );

  private block = this.RULE('block', (attributes?: AttributeList): Parts =>
    this.ACTION(() => {
      const { kind, keyword, known } = this.blockKeyword(attributes);
      const name = this.blockName(kind);
      const open = this.eat('{');
      if (!open && (this.lexed().spareClosers ?? 0) <= this.depth) {
        this.reportNoBody(kind, known);
        return { kind, keyword, name };
      }
      if (!open && this.startsLine())
        this.missing(' {', 'unclosed-delimiter', 'Expected `{` to open the body.');
      else if (!open) this.expected('`{`');
      this.depth++;
      const members =
        kind === 'enum'
          ? this.SUBRULE(this.flatVariants)
          : this.SUBRULE(this.members, { ARGS: [this.bodyOf(kind, attributes)] });
      while (kind === 'enum' && this.at('}') && !this.atBodyEnd()) this.skipStrayInEnum();
      this.depth--;
      if (this.startsLine()) this.recovering = false;
      const close = this.eat('}');
      if (kind === 'enum' && members.length === 0 && close)
        this.report('syntax-error', name ?? keyword, 'An `enum` needs at least one variant.');
      if (close) this.endDefinition();
      else this.reportUnclosed(open ?? keyword);
      return { kind, keyword, name, open, close, members };
    }),
  );

  private skipStrayInEnum(): void {
    this.garble('syntax-error', this.take(), 'This `}` closes the enum too early.');
    while (!this.atBodyEnd() && !this.startsDefinition()) this.take();
  }

  private reportUnclosed(open: Span): void {
    // An unclosed comment has swallowed the brace, and says so itself.
    if (
      !this.peek() &&
      this.piece.tokens.at(-1)!.text.startsWith('/*') &&
      this.piece.tokens.at(-1)!.kind === 'junk'
    )
      return;
    const lineEnd = /^[ \t]*(?:\/\/[^\r\n]*)?/.exec(
      this.piece.text.slice(
        this.last().end,
        this.offset() > this.last().end ? this.offset() : undefined,
      ),
    )![0];
    const end = this.last().end + lineEnd.length;
    const stray = this.at(';', 0) && this.startsLine(0);
    const close = stray
      ? fix('Insert `}`', before(this.last()), '}')
      : fix('Insert `};`', { piece: this.piece, start: end, end }, '\n};');
    const opener = this.piece.text
      .slice(Math.max(0, open.end - 60), open.end)
      .split('\n')
      .at(-1)!
      .trim();
    this.report(
      'unclosed-delimiter',
      this.last(),
      `Expected \`};\` to close \`${opener}\`.`,
      close,
    );
  }

  private bodyOf(kind: DefinitionKind, attributes?: AttributeList): Body {
    return kind === 'interface' && declaresVariants(attributes) ? 'variants' : (kind as Body);
  }

  private reportNoBody(kind: DefinitionKind, known: boolean): void {
    const body = kind === 'enum' ? ' { "Other" }' : ' {}';
    const add = fix(
      'Add a body',
      after(this.last()),
      this.at(';') ? body : `${body};`,
      kind === 'namespace' && known && this.at(';'),
    );
    this.report(
      'syntax-error',
      this.last(),
      `Each \`${kind}\` needs a body in braces${kind === 'enum' ? '' : ', even an empty one'}.`,
      add,
    );
    if (!this.eat(';') && !this.startsLine()) this.skipToDefinition();
  }

  private members = this.RULE('members', (body: Body): Member[] => {
    const members: Member[] = [];
    this.MANY({
      GATE: () => !this.atBodyEnd() && !(this.startsDefinition() && !this.holdsDefinition()),
      DEF: () =>
        this.ACTION(() => {
          this.recovering = false;
          if (this.startsDefinition()) this.SUBRULE(this.definition, { ARGS: [this.attributes()] });
          else if (this.at('word') || this.at('[') || this.startsType())
            members.push(this.SUBRULE(this.member, { ARGS: [body, this.attributes()] }));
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
    else if (this.lexed().spareClosers! >= this.depth)
      this.report(
        'wrong-separator',
        token,
        'This `;` is one too many.',
        fix('Remove `;`', token, '', true),
      );
    this.take();
  }

  private endDefinition(): void {
    if (this.eat(';')) return;
    if (this.at(',') && !this.at(';', 2)) {
      const comma = this.take();
      this.report(
        'wrong-separator',
        comma,
        'A definition ends with `;`, not `,`.',
        fix('Change to `;`', comma, ';', true),
      );
    } else if (
      this.startsLine() ||
      this.startsDefinition() ||
      (this.depth > 0 && this.atBodyEnd())
    ) {
      this.missing(
        ';',
        'missing-semicolon',
        `Expected \`;\` after ${describe(this.peek(0))}: every definition ends with one.`,
      );
    } else {
      this.expected('`;`');
      while (!this.startsLine() && !this.startsDefinition() && this.take().kind !== ';');
    }
  }
}
