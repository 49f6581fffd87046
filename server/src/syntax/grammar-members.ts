/** Grammar rules for what stands between a definition's braces. */
import {
  FOREIGN_FUNCTION_KEYWORDS,
  FOREIGN_MODIFIERS,
  WEBIDL_MEMBER_KEYWORDS,
  WEBIDL_MODIFIERS,
} from '../language/foreign-words';
import { NO_DOCS, ValueGrammar } from './grammar-values';
import { after, before, cover, textOf } from './spans';
import { fix } from './token-reader';
import type { Argument, AttributeList, Definition, Member, Span, Token, TypeNode } from './tree';

export type Body = 'namespace' | 'dictionary' | 'interface' | 'callback' | 'variants';

type Parts = Pick<Member, 'kind'> & Partial<Member>;

const NO_ARGUMENTS: readonly Argument[] = [];

export abstract class MemberGrammar extends ValueGrammar {
  /** How many bodies are open around the next token. */
  protected depth = 0;

  /** A `}` that is not needed to close the open bodies is a slip, not their end. */
  protected atBodyEnd(): boolean {
    return (
      !this.peek() ||
      (this.at('}') &&
        (this.lexed().spareClosers! <= this.depth ||
          this.startsDefinition(this.at(';', 2) ? 3 : 2)))
    );
  }

  protected member = this.RULE('member', (body: Body, attributes?: AttributeList): Member => {
    const start = attributes?.start ?? this.offset();
    const indent = this.lexed().indent ?? -1;
    const garbles = this.garbles - (attributes?.garbled ? 1 : 0);
    const parts = this.OR<Parts>([
      {
        GATE: () => body !== 'dictionary' && this.startsWebIdlMember(),
        ALT: () => this.ACTION(() => this.webIdlMember()),
      },
      { GATE: () => body === 'dictionary', ALT: () => this.SUBRULE(this.field) },
      { ALT: () => this.SUBRULE(this.callable, { ARGS: [body] }) },
    ]);
    return this.ACTION(() => {
      this.endMember(indent);
      return this.finishMember(start, parts, this.garbles !== garbles, attributes);
    });
  });

  private finishMember(
    start: number,
    parts: Parts,
    garbled: boolean,
    attributes?: AttributeList,
  ): Member {
    const member: Member = {
      kind: parts.kind,
      piece: this.piece,
      start,
      end: Math.max(start, this.last().end),
      parent: undefined as unknown as Definition, // Set once the definition is complete.
      docs: NO_DOCS,
      attributes,
      name: parts.name,
      modifiers: parts.modifiers ?? NO_DOCS,
      type: parts.type,
      arguments: parts.arguments ?? NO_ARGUMENTS,
      parentheses: parts.parentheses,
      default: parts.default,
      trailingResult: parts.trailingResult,
      functionKeyword: parts.functionKeyword,
      throwsClause: parts.throwsClause,
      garbled,
    };
    for (const argument of member.arguments) argument.parent = member;
    return member;
  }

  private endMember(indent: number): void {
    if (this.eat(';')) return;
    if (this.at(',') && !this.recovering) {
      const comma = this.take();
      if (this.at(';'))
        this.report(
          'wrong-separator',
          comma,
          'This `,` is one too many.',
          fix('Remove `,`', comma, '', true),
        );
      else
        this.report(
          'wrong-separator',
          comma,
          'Each member ends with `;`, not `,`.',
          fix('Change to `;`', comma, ';', true),
        );
      this.eat(';');
    } else if (
      !this.recovering &&
      (this.startsLine() || this.atBodyEnd() || this.startsAnotherMember())
    ) {
      this.missing(';', 'missing-semicolon', 'Expected `;` after this member.');
    } else {
      if (this.at('{'))
        this.garble(
          'syntax-error',
          this.peek()!,
          'Expected `;`. UDL only declares; bodies are written in Rust.',
        );
      else this.expected('`;`');
      this.skipRestOfMember(indent);
    }
  }

  private startsAnotherMember(): boolean {
    return this.at('word') && this.at('word', 2) && (this.at(';', 3) || this.at('(', 3));
  }

  private skipRestOfMember(indent: number): void {
    while (!this.atBodyEnd() && !this.eat(';') && !this.startsDefinition()) {
      const column = this.lexed().indent ?? -1;
      if (column >= 0 && column <= indent && (this.at('word') || this.at('['))) return;
      this.take();
    }
  }

  private startsWebIdlMember(): boolean {
    const first = WEBIDL_MODIFIERS.has(this.word()) || this.word() === 'async' ? 2 : 1;
    if (this.word() === 'stringifier' && this.at(';', 2)) return true;
    if (!WEBIDL_MEMBER_KEYWORDS.has(this.word(first))) return false;
    return this.at('<', first + 1) || (this.at('word', first + 1) && !this.at('(', first + 2));
  }

  private webIdlMember(): Parts {
    const keyword = this.take();
    const advice =
      keyword.text === 'const' ? 'Return the value from a function.' : 'Write methods instead.';
    this.garble(
      'unsupported-webidl',
      keyword,
      `UniFFI has no \`${keyword.text}\` members. ${advice}`,
    );
    return { kind: 'method' };
  }

  /** Words of other languages are read as modifiers only where they cannot be a type's name. */
  private atForeignModifier(): boolean {
    if (!FOREIGN_MODIFIERS.has(this.word()) || !this.at('word', 2) || this.startsLine(3))
      return false;
    return (
      this.at('word', 3) ||
      this.at('<', 3) ||
      this.at('?', 3) ||
      this.at(':', 3) ||
      (this.word() === 'async' && this.word(2) === 'constructor')
    );
  }

  private field = this.RULE('field', (): Parts =>
    this.ACTION(() => {
      const modifiers = this.word() === 'required' && !this.at(':', 2) ? [this.take()] : [];
      while (this.atForeignModifier()) modifiers.push(this.take());
      if (this.word() === 'optional' && this.at('word', 2) && !this.at(';', 3) && !this.at('=', 3))
        modifiers.push(this.take());
      const { type, name } = this.typedName('field');
      if (name && this.at('('))
        this.garble(
          'wrong-member',
          name,
          'A dictionary holds only fields. Put methods in an `interface`, or functions in the namespace.',
        );
      return { kind: 'field', modifiers, type, name, default: this.defaultValue() };
    }),
  );

  private callable = this.RULE('callable', (body: Body): Parts =>
    this.ACTION(() => {
      const modifiers: Token[] = [];
      while (
        WEBIDL_MODIFIERS.has(this.word()) &&
        (body !== 'namespace' || !this.at('(', 3)) &&
        !this.at('(', 2)
      )
        modifiers.push(this.take());
      while (this.atForeignModifier()) modifiers.push(this.take());
      if (this.word() === 'constructor' && this.at('(', 2)) {
        modifiers.push(this.take());
        return {
          kind: 'constructor',
          modifiers,
          ...this.parameters(),
          throwsClause: this.throwsClause(),
        };
      }
      const kind = body === 'namespace' ? 'function' : 'method';
      if (!this.startsType()) {
        this.unexpected(
          body === 'variants' ? 'a variant, as in `Circle(f64 radius);`' : 'a return type',
        );
        return { kind, modifiers };
      }
      let type: TypeNode | undefined = this.SUBRULE(this.type);
      let name = this.at('word') && !this.nextLineIsAnotherMember() ? this.name() : undefined;
      if (body === 'variants' && !name) return this.variantWithFields(type, modifiers);
      if (!this.at('(')) {
        this.reportNoParentheses(body, name ?? type, name !== undefined);
        return { kind, modifiers, type, name };
      }
      const { arguments: list, parentheses } = this.parameters();
      let throwsClause = this.throwsClause();
      let functionKeyword: Span | undefined;
      let trailingResult: Span | undefined;
      if (
        (this.at('->') || this.at(':')) &&
        this.at('word', 2) &&
        (!name || FOREIGN_FUNCTION_KEYWORDS.has(type.name.text)) &&
        !type.parameters
      ) {
        if (name) functionKeyword = type;
        else name = type.name;
        const arrow = this.take();
        type = this.SUBRULE(this.type);
        trailingResult = cover(arrow, type);
        throwsClause ??= this.throwsClause();
      }
      return {
        kind,
        modifiers,
        type,
        name,
        arguments: list,
        parentheses,
        throwsClause,
        functionKeyword,
        trailingResult,
      };
    }),
  );

  private reportNoParentheses(body: Body, at: Span, named: boolean): void {
    const isField = named ? this.at(';') : this.at(':');
    if (!isField) this.expected(named ? '`(`' : 'a name');
    else if (body === 'variants')
      this.garble('wrong-member', at, 'Fields belong to a variant, as in `Circle(f64 radius);`.');
    else
      this.garble(
        'wrong-member',
        at,
        `Expected \`(\` after the name. Only a \`dictionary\` has fields.`,
        ...(named ? [fix('Add `()`', after(at), '()')] : []),
      );
  }

  private variantWithFields(type: TypeNode, modifiers: Token[]): Parts {
    if (type.parameters || type.arraySuffix)
      this.garble('wrong-member', type, 'A variant has a plain name, as in `Circle(f64 radius);`.');
    if (this.at('(')) return { kind: 'variant', modifiers, name: type.name, ...this.parameters() };
    if (this.at(';') || this.at(',') || this.startsLine() || this.atBodyEnd())
      this.missing(
        '()',
        'syntax-error',
        `A variant without fields still needs parentheses: \`${type.name.text}()\`.`,
      );
    else this.expected('`(`');
    return { kind: 'variant', modifiers, name: type.name };
  }

  private parameters(): Pick<Member, 'arguments' | 'parentheses'> {
    const start = this.offset();
    return { arguments: this.SUBRULE(this.argumentList), parentheses: this.spanFrom(start) };
  }

  private throwsClause(): Member['throwsClause'] {
    if ((this.word() !== 'throws' && this.word() !== 'raises') || this.startsLine())
      return undefined;
    const start = this.take().start;
    const name = this.at('word') && !this.startsLine() ? this.name() : undefined;
    return { ...this.spanFrom(start), name };
  }

  protected flatVariants = this.RULE('flatVariants', (): Member[] => {
    const isOpen = (): boolean =>
      !this.atBodyEnd() && !this.startsDefinition() && this.lexed().spareClosers! >= this.depth;
    const startsItem = (): boolean =>
      this.at('string') || (this.at('word') && !this.startsDefinition());
    return this.list(
      { close: '}', item: 'a variant in quotes', startsItem, isOpen, trailingComma: true },
      () => this.ACTION(() => this.flatVariant()),
    );
  });

  private flatVariant(): Member {
    if (this.startsLine()) this.recovering = false;
    const garbles = this.garbles;
    const name = this.name();
    if (this.at('(') || this.at('{')) {
      this.garble(
        'wrong-member',
        name,
        'Variants of an `enum` hold no data. Write `[Enum] interface` with variants such as `Circle(f64 radius);`.',
      );
      const close = this.take().kind === '(' ? ')' : '}';
      if (close === ')' ? this.finds(')', ['(', '}']) : this.lexed().spareClosers! > this.depth)
        while (this.take().kind !== close);
    } else if (!name.quoted) {
      const edits = [before(name), after(name)].map(span => ({ span, text: '"' }));
      this.report(
        'unquoted-variant',
        name,
        `Variants of an \`enum\` are strings: \`"${textOf(name)}"\`.`,
        { title: 'Put the variant in quotes', edits, safe: true },
      );
    }
    if (this.at('=')) {
      this.garble(
        'syntax-error',
        this.take(),
        'UDL cannot give a variant a value; variants are numbered in their order.',
      );
      if (!this.at(',') && !this.atBodyEnd()) this.take();
    }
    return this.finishMember(name.start, { kind: 'variant', name }, this.garbles !== garbles);
  }
}
