/** Grammar rules for types, literals, attributes and arguments. */
import { MAX_TYPE_NESTING } from '../language/limits';
import { stringContent } from './lexical-faults';
import { before, between, cover, textOf } from './spans';
import { fix, TokenReader } from './token-reader';
import type {
  Argument,
  Attribute,
  AttributeList,
  Literal,
  Member,
  Name,
  Span,
  Token,
  TypeNode,
} from './tree';

const INTEGER = /^-?(?:[1-9]\d*|0[xX][\da-fA-F]*|0[0-7]*)$/;
const FLOAT = /^(?:-?(?:(?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?|\d+[eE][+-]?\d+|Infinity)|NaN)$/;

function literalKind(text: string): Literal['kind'] {
  if (text === 'true' || text === 'false') return 'boolean';
  if (text === 'null') return 'null';
  if (FLOAT.test(text)) return 'float';
  return INTEGER.test(text) ? 'integer' : 'invalid';
}

export const NO_DOCS: readonly Token[] = [];

export abstract class ValueGrammar extends TokenReader {
  private typeDepth = 0;
  private inAttribute = false;

  protected type = this.RULE('type', (): TypeNode => {
    const start = this.offset();
    const name = this.ACTION(() => this.typeName());
    let parameters: TypeNode[] | undefined;
    if (this.RECORDING_PHASE || (this.eat('<') && !this.nestsTooDeeply())) {
      this.typeDepth++;
      parameters = this.list(
        {
          close: '>',
          item: 'a type',
          startsItem: () => this.startsType(),
          isOpen: () => this.finds('>', [';', '(', ')', '{', '}', '<']),
        },
        () => this.SUBRULE(this.type),
      );
      this.typeDepth--;
    }
    const arraySuffix =
      this.at('[') && this.at(']', 2) ? cover(this.take(), this.take()) : undefined;
    const optional = this.eat('?') !== undefined;
    return {
      piece: this.piece,
      start,
      end: this.last().end,
      name,
      parameters,
      arraySuffix,
      optional,
    };
  });

  protected startsType(): boolean {
    return this.at('word') || (this.at('(') && this.word(3) === 'or');
  }

  /** A union, and WebIDL's types of several words, each become one name for the checks to refuse. */
  private typeName(): Name {
    const start = this.offset();
    if (this.eat('(')) {
      while (this.peek() && !this.at(';') && !this.at('}') && !this.eat(')')) this.take();
    } else if (this.continuesTypeName()) {
      while (this.continuesTypeName()) this.take();
      this.take();
    } else {
      return this.name();
    }
    const span = this.spanFrom(start);
    return { ...span, text: textOf(span).replace(/\s+/g, ' '), quoted: false };
  }

  private continuesTypeName(): boolean {
    const next = this.word(2);
    switch (this.word()) {
      case 'unsigned':
        return (
          next === 'long' ||
          next === 'short' ||
          ((next === 'int' || next === 'char') && this.at('word', 3))
        );
      case 'long':
        return next === 'long';
      case 'unrestricted':
        return next === 'float' || next === 'double';
      default:
        return false;
    }
  }

  private nestsTooDeeply(): boolean {
    if (this.typeDepth < MAX_TYPE_NESTING) return false;
    this.garble(
      'nesting-limit',
      this.last(),
      `This type is nested more than ${MAX_TYPE_NESTING} levels deep, which is this tool's limit.`,
    );
    for (let open = 1; open > 0 && this.peek() && !this.at(';') && !this.at('}'); this.take()) {
      if (this.at('<')) open++;
      else if (this.at('>')) open--;
    }
    return true;
  }

  protected defaultValue(): Literal | undefined {
    if (!this.eat('=')) return undefined;
    const start = this.offset();
    const literal = (kind: Literal['kind'], text: string): Literal => ({
      ...this.spanFrom(start),
      kind,
      text,
    });
    if (this.at('string')) return literal('string', stringContent(this.take()));
    if (this.at('word') || this.at('number')) {
      const { text } = this.take();
      return literal(literalKind(text), text);
    }
    if (!this.at('[') && !this.at('{')) {
      this.expected('a default value');
      return undefined;
    }
    const [kind, close] =
      this.take().kind === '[' ? (['sequence', ']'] as const) : (['map', '}'] as const);
    if (!this.at(close)) {
      const closes = this.finds(close, [';']);
      if (closes)
        this.garble('syntax-error', this.peek()!, `The default of a ${kind} can only be empty.`);
      else this.expected(`\`${close}\``);
      while (closes && !this.at(close)) this.take();
    }
    this.eat(close);
    return literal(kind, kind === 'map' ? '{}' : '[]');
  }

  /** Also true where the opening bracket is missing. */
  protected startsAttributes(): boolean {
    if (this.at('[')) return true;
    if (this.at(']', 2) && this.at('{', 4)) return false;
    return (
      this.at('word') &&
      (this.at(']', 2) ||
        ((this.at('=', 2) || this.at(',', 2)) &&
          this.startsLine() &&
          this.finds(']', ['[', ';', '{', '}'])))
    );
  }

  protected attributes(): AttributeList | undefined {
    return this.startsAttributes() ? this.SUBRULE(this.attributeList) : undefined;
  }

  private attributeList = this.RULE('attributeList', (): AttributeList => {
    const start = this.offset();
    const garbles = this.garbles;
    const items: Attribute[] = [];
    if (!this.eat('[')) {
      this.ACTION(() =>
        this.report(
          'unclosed-delimiter',
          this.peek()!,
          'Attributes start with `[`.',
          fix('Insert `[`', before(this.peek()!), '[', true),
        ),
      );
    }
    for (;;) {
      const shape = {
        close: ']',
        item: 'an attribute',
        startsItem: () => this.at('word'),
        isOpen: () => this.finds(']', ['[', '{', '}']),
      } as const;
      for (const item of this.list(shape, () => this.SUBRULE(this.attribute))) items.push(item);
      if (!this.at('[') || !this.at(']', 0)) break;
      const joint = cover(this.last(), this.take());
      const comma = items.length > 0 && !this.at(']') ? ', ' : '';
      this.report(
        'wrong-separator',
        joint,
        'An item takes one attribute list. Write `[A, B]`.',
        fix('Join the attribute lists', joint, comma, true),
      );
    }
    return {
      piece: this.piece,
      start,
      end: Math.max(start, this.last().end),
      items,
      garbled: this.garbles !== garbles,
    };
  });

  private attribute = this.RULE('attribute', (): Attribute => {
    const start = this.offset();
    const name = this.ACTION(() => this.name());
    let form: Attribute['form'] = 'flag';
    let values: Name[] = [];
    if (this.eat('=')) {
      form = this.at('(') ? 'list' : 'value';
      if (this.at('word') || this.at('string')) values = [this.name()];
      else if (form === 'value') this.expected('a value');
    }
    if (this.at('(') && !values[0]?.quoted) {
      const holdsNames =
        form === 'list' ||
        (form === 'flag' && this.at('word', 2) && (this.at(')', 3) || this.at(',', 3)));
      if (holdsNames || this.inAttribute) {
        values = this.SUBRULE(this.nameList);
        if (form !== 'list') form = 'call';
      } else {
        this.inAttribute = true;
        this.SUBRULE(this.argumentList);
        this.inAttribute = false;
        form = 'arguments';
      }
    }
    return { piece: this.piece, start, end: this.last().end, name, form, values };
  });

  private nameList = this.RULE('nameList', (): Name[] => {
    this.eat('(');
    const shape = {
      close: ')',
      item: 'a name',
      startsItem: () => this.at('word'),
      isOpen: () => this.finds(')', ['(', ']', '{', '}']),
    } as const;
    return this.list(shape, () => this.ACTION(() => this.name()));
  });

  protected argumentList = this.RULE('argumentList', (): Argument[] => {
    this.eat('(');
    const startsItem = (): boolean => this.startsType() || this.at('[');
    return this.list(
      {
        close: ')',
        item: 'an argument',
        startsItem,
        isOpen: () => this.finds(')', ['(', '{', '}']),
      },
      () => this.SUBRULE(this.argument),
    );
  });

  private argument = this.RULE('argument', (): Argument => {
    const start = this.offset();
    let attributes = this.attributes();
    const optionalKeyword =
      this.word() === 'optional' && !this.at(':', 2) ? this.take() : undefined;
    if (optionalKeyword && this.at('[')) {
      attributes = this.SUBRULE(this.attributeList);
      const swap = fix(
        'Put the attributes first',
        cover(optionalKeyword, attributes),
        `${textOf(attributes)} optional`,
        true,
      );
      this.report('syntax-error', attributes, 'Attributes go before `optional`.', swap);
    }
    const head = this.offset();
    const { type, name } = this.ACTION(() => this.typedName('argument')) ?? {};
    const sign = this.peek();
    const value = this.defaultValue();
    if (value && !optionalKeyword) {
      const add = fix(
        'Add `optional`',
        { piece: this.piece, start: head, end: head },
        'optional ',
        true,
      );
      this.report(
        'default-needs-optional',
        cover(sign!, value),
        'An argument with a default starts with `optional`.',
        add,
      );
    }
    const parent = undefined as unknown as Member; // Set once the member is complete.
    return {
      kind: 'argument',
      piece: this.piece,
      start,
      end: this.last().end,
      parent,
      docs: NO_DOCS,
      attributes,
      optionalKeyword,
      type,
      name,
      default: value,
    };
  });

  /** `Type name`, or the foreign `name: Type`. */
  protected typedName(what: string): { type?: TypeNode; name?: Name } {
    if (this.at('word') && this.at(':', 2) && this.at('word', 3)) {
      const name = this.name();
      this.take();
      const type = this.SUBRULE(this.type);
      this.reportNameBeforeType(cover(name, type), `${textOf(type)} ${textOf(name)}`);
      return { type, name };
    }
    if (!this.startsType()) {
      this.expected(`the type of the ${what}`);
      return {};
    }
    const type = this.SUBRULE(this.type);
    if (this.at('...'))
      this.report(
        'unsupported-webidl',
        this.take(),
        'UniFFI has no variadic arguments. Take a `sequence<T>`.',
      );
    if (this.at('word') && !this.nextLineIsAnotherMember()) return { type, name: this.name() };
    if (this.at('string') || this.at('number')) this.expected(`the name of the ${what}`);
    else
      this.garble(
        'syntax-error',
        type,
        `Each ${what} needs a type and a name, as in \`string title\`.`,
      );
    return { type };
  }

  /** A word on the next line may be this item's name, but not when a name of its own follows it. */
  protected nextLineIsAnotherMember(): boolean {
    return this.startsLine() && (this.at('word', 2) || this.at('<', 2) || this.at('?', 2));
  }

  private reportNameBeforeType(span: Span, right: string): void {
    const shown = right.replace(/\s+/g, ' ');
    this.report(
      'name-before-type',
      span,
      `UDL puts the type before the name: \`${shown}\`.`,
      fix(`Change to \`${shown}\``, span, right, true),
    );
  }

  /** Removes a token with the space after it. */
  protected withSpaceAfter(token: Token): Span {
    return this.startsLine() ? token : cover(token, between(token, this.peek()!));
  }
}
