/**
 * The grammar of UDL. Above each rule stands its EBNF, where `[ x ]` is optional and `{ x }`
 * repeats; a test compares it with what the code spells. Skip every `recoverIf`,
 * `recoverOtherwise` and `recoverHere` to read the valid form: they call ../recovery/.
 *
 * Chevrotain runs each rule once at start-up, without input or arguments, to record its shape.
 * Code that needs real values therefore stands in an ACTION. The digit in OR2 or CONSUME2 only
 * tells uses within one rule apart.
 */
import type { IOrAlt, IToken, ParserMethod } from 'chevrotain';
import * as nodes from '../nodes';
import type {
  ArgumentList,
  ArgumentParts,
  AttributeValue,
  BlockKeyword,
  Body,
  BodyKind,
  DefinitionParts,
  MemberParts,
  Signature,
  TypedName,
} from '../nodes';
import {
  startsAttributes,
  startsBlock,
  startsDefinition,
  startsMember,
  startsMemberOnNewLine,
  startsType,
  startsTypedef,
} from '../predicates';
import * as attributeRecovery from '../recovery/attributes';
import * as bodies from '../recovery/bodies';
import * as definitions from '../recovery/definitions';
import * as foreign from '../recovery/foreign';
import * as keywords from '../recovery/keywords';
import * as lists from '../recovery/lists';
import * as members from '../recovery/members';
import * as values from '../recovery/values';
import * as variants from '../recovery/variants';
import * as webIdl from '../recovery/webidl';
import { cover } from '../spans';
import { TokenReader } from '../token-reader';
import {
  Callback,
  Comma,
  Constructor,
  Dictionary,
  Enum,
  Equals,
  Interface,
  LeftAngle,
  LeftBrace,
  LeftBracket,
  LeftParen,
  Namespace,
  NumberLiteral,
  Optional,
  QuestionMark,
  Required,
  RightAngle,
  RightBrace,
  RightBracket,
  RightParen,
  Semicolon,
  StringLiteral,
  Typedef,
  Word,
} from '../token-types';
import type { Attribute, AttributeList, Literal, Name, Piece, Token, TypeNode } from '../tree';
import { RecoveringParser, tokenOf, type ParserOptions } from './recovering-parser';

export class UdlParser extends RecoveringParser {
  constructor(options: ParserOptions = {}) {
    super(new TokenReader(), options);
    this.performSelfAnalysis();
  }

  /** Fills the piece's tokens, definitions and faults. */
  parse(piece: Piece): void {
    this.reader.begin(piece);
    this.file();
  }

  // Definitions

  /** file = { definition } */
  private file = this.RULE('file', (): void => {
    this.MANY({ GATE: () => !this.reader.atEnd(), DEF: () => this.SUBRULE(this.definition) });
  });

  /** definition = [ attributeList ] ( typedef | block ) */
  private definition = this.RULE('definition', (): void => {
    const { reader } = this;
    const start = reader.nextStart();
    reader.endRecovery();
    const attributes = this.optionalAttributes();
    const parts = this.OR<DefinitionParts | undefined>([
      this.recoverIf(foreign.startsImport, foreign.skipImport),
      this.recoverIf(webIdl.startsDefinition, webIdl.skipDefinition),
      { GATE: () => startsTypedef(reader), ALT: () => this.SUBRULE(this.typedef) },
      {
        GATE: () => startsBlock(reader),
        ALT: () => this.SUBRULE(this.block, { ARGS: [attributes] }),
      },
      this.recoverIf(definitions.startsTopLevelFunction, () =>
        definitions.readTopLevelFunction(reader, attributes, this.callback(this.member)),
      ),
      this.recoverOtherwise(definitions.skipStrayTokens),
    ]);
    this.ACTION(() => {
      if (!parts) return;
      nodes.addDefinition(nodes.makeDefinition(reader.spanFrom(start), attributes, parts));
    });
  });

  /** typedef = "typedef" [ attributeList ] typedName definitionEnd */
  private typedef = this.RULE('typedef', (): DefinitionParts => {
    const { reader } = this;
    const keyword = this.OR<Token>([
      { ALT: () => tokenOf(this.CONSUME(Typedef)) },
      this.recoverOtherwise(keywords.readMisspeltTypedef),
    ]);
    const typeAttributes = this.OPTION({
      GATE: () => reader.at('['),
      DEF: () => this.SUBRULE(this.attributeList),
    });
    const { recoveryCount } = reader;
    const { type, name } = this.SUBRULE(this.typedName, { ARGS: ['typedef'] });
    this.SUBRULE(this.definitionEnd);
    const isInDoubt = reader.recoveryCount > recoveryCount;
    if (isInDoubt) reader.piece.hidesNames = true;
    return { kind: 'typedef', keyword, typeAttributes, type: isInDoubt ? undefined : type, name };
  });

  /** block = blockKeyword WORD body */
  private block = this.RULE('block', (attributes?: AttributeList): DefinitionParts => {
    const { reader } = this;
    this.recoverHere(foreign.skipDefinitionModifier);
    const head = this.SUBRULE(this.blockKeyword, { ARGS: [attributes] });
    const writtenName = this.OR<Name | undefined>([
      { GATE: () => !startsDefinition(reader), ALT: () => this.nameOf(this.CONSUME(Word)) },
      this.recoverOtherwise(() => definitions.reportMissingName(reader, head.kind)),
    ]);
    this.recoverHere(webIdl.skipInheritance);
    const name = this.recoverHere(() => definitions.skipToBody(reader, writtenName));
    const bodyKind = nodes.bodyKindOf(head.kind, attributes);
    const body = this.OR2<Body | undefined>([
      this.recoverIf(bodies.isMissing, () => bodies.reportMissing(reader, head)),
      { ALT: () => this.SUBRULE(this.body, { ARGS: [bodyKind, head, name] }) },
    ]);
    return { kind: head.kind, keyword: head.keyword, name, body };
  });

  /** blockKeyword = "namespace" | "dictionary" | "enum" | "interface" | "callback" "interface" */
  private blockKeyword = this.RULE('blockKeyword', (attributes?: AttributeList): BlockKeyword =>
    this.OR<BlockKeyword>([
      { ALT: () => ({ kind: 'namespace', keyword: tokenOf(this.CONSUME(Namespace)) }) },
      { ALT: () => ({ kind: 'dictionary', keyword: tokenOf(this.CONSUME(Dictionary)) }) },
      { ALT: () => ({ kind: 'enum', keyword: tokenOf(this.CONSUME(Enum)) }) },
      { ALT: () => ({ kind: 'interface', keyword: tokenOf(this.CONSUME(Interface)) }) },
      {
        GATE: () => this.reader.word(2) === 'interface',
        ALT: () => {
          const first = tokenOf(this.CONSUME(Callback));
          const second = tokenOf(this.CONSUME2(Interface));
          return this.ACTION(() => ({ kind: 'callback', keyword: cover(first, second) }));
        },
      },
      this.recoverOtherwise(reader => keywords.readWrongKeyword(reader, attributes)),
    ]),
  );

  /** body = "{" ( flatVariants | members ) "}" definitionEnd */
  private body = this.RULE('body', (kind: BodyKind, head: BlockKeyword, name?: Name): Body => {
    const { reader } = this;
    const open = this.OR<Token | undefined>([
      { ALT: () => tokenOf(this.CONSUME(LeftBrace)) },
      this.recoverOtherwise(bodies.reportMissingOpeningBrace),
    ]);
    reader.bodyDepth++;
    const contents = this.OR2<MemberParts[]>([
      { GATE: () => kind === 'enum', ALT: () => this.SUBRULE(this.flatVariants) },
      { ALT: () => this.SUBRULE(this.members, { ARGS: [kind] }) },
    ]);
    reader.bodyDepth--;
    if (reader.startsLine()) reader.endRecovery();
    const close = this.OR3<Token | undefined>([
      {
        ALT: () => {
          const brace = tokenOf(this.CONSUME(RightBrace));
          this.recoverHere(() => variants.reportEmptyEnum(reader, head, name, contents));
          this.SUBRULE(this.definitionEnd);
          return brace;
        },
      },
      this.recoverOtherwise(() => bodies.reportUnclosed(reader, open ?? head.keyword)),
    ]);
    return { open, members: contents, close };
  });

  /** definitionEnd = ";" */
  private definitionEnd = this.RULE('definitionEnd', (): void => {
    this.OR<IToken | void>([
      { ALT: () => this.CONSUME(Semicolon) },
      this.recoverOtherwise(definitions.recoverFromMissingSemicolon),
    ]);
  });

  // Members

  /** flatVariants = [ flatVariant { "," flatVariant } ] [ "," ] */
  private flatVariants = this.RULE('flatVariants', (): MemberParts[] => {
    const { reader } = this;
    const items = this.commaSeparated(lists.FLAT_VARIANTS, this.flatVariant);
    this.OPTION2({
      GATE: () => items.length > 0 && reader.at('}', 2),
      DEF: () => this.CONSUME2(Comma),
    });
    this.recoverHere(() => variants.readRestOfEnum(reader, items, this.callback(this.flatVariant)));
    return items;
  });

  /** flatVariant = STRING */
  private flatVariant = this.RULE('flatVariant', (): MemberParts => {
    const { reader } = this;
    if (reader.startsLine()) reader.endRecovery();
    const start = reader.nextStart();
    const { recoveryCount } = reader;
    const name = this.OR<Name>([
      { ALT: () => this.nameOf(this.CONSUME(StringLiteral)) },
      this.recoverOtherwise(variants.readUnquotedName),
    ]);
    this.recoverHere(() => variants.skipDataAndValue(reader, name));
    return {
      span: reader.spanFrom(start),
      attributes: undefined,
      signature: { kind: 'variant', name },
      garbled: reader.recoveryCount > recoveryCount,
    };
  });

  /** members = { [ attributeList ] member } */
  private members = this.RULE('members', (body: BodyKind): MemberParts[] => {
    const { reader } = this;
    const items: MemberParts[] = [];
    this.MANY({
      GATE: () => bodies.continues(reader),
      DEF: () => {
        reader.endRecovery();
        this.OR<void>([
          this.recoverIf(startsDefinition, this.readNestedDefinition),
          {
            GATE: () => startsMember(reader),
            ALT: () => {
              const attributes = this.optionalAttributes();
              items.push(this.SUBRULE(this.member, { ARGS: [body, attributes] }));
            },
          },
          this.recoverOtherwise(bodies.skipStrayToken),
        ]);
      },
    });
    return items;
  });

  /** member = ( field | callable ) ";" */
  private member = this.RULE(
    'member',
    (body: BodyKind, attributes?: AttributeList): MemberParts => {
      const { reader } = this;
      const start = attributes?.start ?? reader.nextStart();
      const indent = reader.indent();
      const { recoveryCount } = reader;
      const signature = this.OR<Signature>([
        { GATE: () => body === 'dictionary', ALT: () => this.SUBRULE(this.field) },
        this.recoverIf(webIdl.startsMember, webIdl.readMemberKeyword),
        { ALT: () => this.SUBRULE(this.callable, { ARGS: [body] }) },
      ]);
      this.OR2<IToken | void>([
        { ALT: () => this.CONSUME(Semicolon) },
        this.recoverOtherwise(() => members.recoverFromMissingSemicolon(reader, indent)),
      ]);
      const garbled = attributes?.garbled === true || reader.recoveryCount > recoveryCount;
      return { span: reader.spanFrom(start), attributes, signature, garbled };
    },
  );

  /** field = [ "required" ] typedName [ defaultValue ] */
  private field = this.RULE('field', (): Signature => {
    const { reader } = this;
    const modifiers: Token[] = [];
    this.OPTION({
      GATE: () => !foreign.isNameBeforeColon(reader),
      DEF: () => modifiers.push(tokenOf(this.CONSUME(Required))),
    });
    this.recoverHere(() => members.readFieldModifiers(reader, modifiers));
    const { type, name } = this.SUBRULE(this.typedName, { ARGS: ['field'] });
    this.recoverHere(() => members.reportMethodInDictionary(reader, name));
    const defaultValue = this.OPTION2(() => this.SUBRULE(this.defaultValue));
    return { kind: 'field', modifiers, type, name, default: defaultValue };
  });

  /** callable = constructorSignature | variantSignature | functionSignature */
  private callable = this.RULE('callable', (body: BodyKind): Signature => {
    const { reader } = this;
    const modifiers: Token[] = [];
    this.recoverHere(() => members.readCallableModifiers(reader, body, modifiers));
    return this.OR<Signature>([
      {
        GATE: () => reader.at('(', 2),
        ALT: () => this.SUBRULE(this.constructorSignature, { ARGS: [modifiers] }),
      },
      {
        GATE: () => body === 'variants' && reader.at('(', 2),
        ALT: () => this.SUBRULE(this.variantSignature, { ARGS: [modifiers] }),
      },
      {
        GATE: () => startsType(reader),
        ALT: () => this.SUBRULE(this.functionSignature, { ARGS: [body, modifiers] }),
      },
      this.recoverOtherwise(() => members.reportMissingSignature(reader, body, modifiers)),
    ]);
  });

  /** constructorSignature = "constructor" argumentList */
  private constructorSignature = this.RULE(
    'constructorSignature',
    (modifiers: Token[]): Signature => {
      const keyword = tokenOf(this.CONSUME(Constructor));
      this.ACTION(() => modifiers.push(keyword));
      const argumentList = this.SUBRULE(this.argumentList);
      const throwsClause = this.recoverHere(foreign.readThrowsClause);
      return { kind: 'constructor', modifiers, argumentList, throwsClause };
    },
  );

  /** variantSignature = WORD argumentList */
  private variantSignature = this.RULE('variantSignature', (modifiers: Token[]): Signature => {
    const name = this.nameOf(this.CONSUME(Word));
    const argumentList = this.SUBRULE(this.argumentList);
    return { kind: 'variant', modifiers, name, argumentList };
  });

  /**
   * functionSignature = type [ WORD ] argumentList
   *
   * A missing name is left for a check to report.
   */
  private functionSignature = this.RULE(
    'functionSignature',
    (body: BodyKind, modifiers: Token[]): Signature => {
      const { reader } = this;
      const kind = nodes.callableKindIn(body);
      const type = this.SUBRULE(this.type);
      const name = this.OPTION({
        GATE: () => !startsMemberOnNewLine(reader),
        DEF: () => this.nameOf(this.CONSUME(Word)),
      });
      return this.OR<Signature>([
        this.recoverIf(
          () => body === 'variants' && !name,
          () => variants.readMalformed(reader, type, modifiers, this.callback(this.argumentList)),
        ),
        {
          ALT: () => {
            const argumentList = this.SUBRULE(this.argumentList);
            const signature = { kind, modifiers, type, name, argumentList };
            const readSuffixes = () => foreign.readSuffixes(reader, signature, this.readType);
            return this.recoverHere(readSuffixes) ?? signature;
          },
        },
        this.recoverOtherwise(() => {
          members.reportMissingArguments(reader, body, type, name);
          return { kind, modifiers, type, name };
        }),
      ]);
    },
  );

  /** argumentList = "(" [ argument { "," argument } ] ")" */
  private argumentList = this.RULE('argumentList', (): ArgumentList => {
    const start = this.reader.nextStart();
    this.CONSUME(LeftParen);
    const items = this.commaSeparated(lists.ARGUMENTS, this.argument);
    this.OR<IToken | void>([
      { ALT: () => this.CONSUME(RightParen) },
      this.recoverRestOfList(lists.ARGUMENTS, items, this.argument),
    ]);
    return { span: this.reader.spanFrom(start), items };
  });

  /**
   * argument = [ attributeList ] [ "optional" ] typedName [ defaultValue ]
   *
   * A default is valid only after `optional`.
   */
  private argument = this.RULE('argument', (): ArgumentParts => {
    const { reader } = this;
    const start = reader.nextStart();
    const attributes = this.optionalAttributes();
    const optionalKeyword = this.OPTION2({
      GATE: () => !foreign.isNameBeforeColon(reader),
      DEF: () => tokenOf(this.CONSUME(Optional)),
    });
    const lateAttributes = this.recoverHere(() =>
      attributeRecovery.readAfterOptional(reader, optionalKeyword, this.readAttributeList),
    );
    const typeStart = reader.next();
    const { type, name } = this.SUBRULE(this.typedName, { ARGS: ['argument'] });
    const equalsSign = reader.next();
    const defaultValue = this.OPTION3(() => this.SUBRULE(this.defaultValue));
    if (defaultValue && !optionalKeyword) {
      this.recoverHere(() => values.reportDefaultWithoutOptional(reader, typeStart, equalsSign));
    }
    return {
      start,
      end: reader.lastEnd(),
      attributes: lateAttributes ?? attributes,
      optionalKeyword,
      type,
      name,
      default: defaultValue,
    };
  });

  // Types and values

  /** typedName = type WORD */
  private typedName = this.RULE('typedName', (owner: values.NameOwner): TypedName => {
    const { reader } = this;
    return this.OR<TypedName>([
      this.recoverIf(foreign.startsNameBeforeType, () =>
        foreign.readNameBeforeType(reader, this.readType),
      ),
      {
        GATE: () => startsType(reader),
        ALT: () => {
          const type = this.SUBRULE(this.type);
          this.recoverHere(webIdl.skipEllipsis);
          const name = this.OR2<Name | undefined>([
            {
              GATE: () => !startsMemberOnNewLine(reader),
              ALT: () => this.nameOf(this.CONSUME(Word)),
            },
            this.recoverOtherwise(() => values.reportMissingName(reader, owner, type)),
          ]);
          return { type, name };
        },
      },
      this.recoverOtherwise(() => values.reportMissingType(reader, owner)),
    ]);
  });

  /** type = WORD [ typeParameters ] [ "?" ] */
  private type = this.RULE('type', (): TypeNode => {
    const { reader } = this;
    const start = reader.nextStart();
    const name = this.OR<Name>([
      this.recoverIf(webIdl.startsTypeName, webIdl.readTypeName),
      { ALT: () => this.nameOf(this.CONSUME(Word)) },
    ]);
    const parameters = this.OPTION({
      GATE: () => !values.isAtNestingLimit(reader),
      DEF: () => this.SUBRULE(this.typeParameters),
    });
    this.recoverHere(values.skipParametersPastLimit);
    const arraySuffix = this.recoverHere(foreign.readArraySuffix);
    const questionMark = this.OPTION2(() => this.CONSUME(QuestionMark));
    return {
      piece: reader.piece,
      start,
      end: reader.lastEnd(),
      name,
      parameters,
      arraySuffix,
      optional: questionMark !== undefined,
    };
  });

  /** typeParameters = "<" [ type { "," type } ] ">" */
  private typeParameters = this.RULE('typeParameters', (): TypeNode[] => {
    this.CONSUME(LeftAngle);
    this.reader.typeDepth++;
    const items = this.commaSeparated(lists.TYPE_PARAMETERS, this.type);
    this.OR<IToken | void>([
      { ALT: () => this.CONSUME(RightAngle) },
      this.recoverRestOfList(lists.TYPE_PARAMETERS, items, this.type),
    ]);
    this.reader.typeDepth--;
    return items;
  });

  /** defaultValue = "=" ( STRING | NUMBER | WORD | emptySequence | emptyMap ) */
  private defaultValue = this.RULE('defaultValue', (): Literal | undefined => {
    this.CONSUME(Equals);
    const first = this.OR<IToken | undefined>([
      { ALT: () => this.CONSUME(StringLiteral) },
      { ALT: () => this.CONSUME(NumberLiteral) },
      { ALT: () => this.CONSUME(Word) },
      { ALT: () => this.SUBRULE(this.emptySequence) },
      { ALT: () => this.SUBRULE(this.emptyMap) },
      this.recoverOtherwise(values.reportMissingDefault),
    ]);
    return this.ACTION(() => first && nodes.makeLiteral(this.reader, tokenOf(first)));
  });

  /** emptySequence = "[" "]" */
  private emptySequence = this.RULE('emptySequence', (): IToken => {
    const open = this.CONSUME(LeftBracket);
    this.OR<IToken | void>([
      { ALT: () => this.CONSUME(RightBracket) },
      this.recoverOtherwise(reader => values.skipContentsOfDefault(reader, 'sequence')),
    ]);
    return open;
  });

  /** emptyMap = "{" "}" */
  private emptyMap = this.RULE('emptyMap', (): IToken => {
    const open = this.CONSUME(LeftBrace);
    this.OR<IToken | void>([
      { ALT: () => this.CONSUME(RightBrace) },
      this.recoverOtherwise(reader => values.skipContentsOfDefault(reader, 'map')),
    ]);
    return open;
  });

  // Attributes

  /** attributeList = "[" [ attribute { "," attribute } ] "]" */
  private attributeList = this.RULE('attributeList', (): AttributeList => {
    const { reader } = this;
    const start = reader.nextStart();
    const { recoveryCount } = reader;
    this.OR<IToken | void>([
      { ALT: () => this.CONSUME(LeftBracket) },
      this.recoverOtherwise(attributeRecovery.reportMissingBracket),
    ]);
    const items = this.commaSeparated(lists.ATTRIBUTES, this.attribute);
    this.OR2<IToken | void>([
      { ALT: () => this.CONSUME(RightBracket) },
      this.recoverRestOfList(lists.ATTRIBUTES, items, this.attribute),
    ]);
    this.recoverHere(() => attributeRecovery.readFurtherLists(reader, items, this.readAttribute));
    const { piece, end } = reader.spanFrom(start);
    return { piece, start, end, items, garbled: reader.recoveryCount > recoveryCount };
  });

  /** attribute = WORD [ attributeValue ] */
  private attribute = this.RULE('attribute', (): Attribute => {
    const { reader } = this;
    const start = reader.nextStart();
    const name = this.nameOf(this.CONSUME(Word));
    const value = this.OPTION(() => this.SUBRULE(this.attributeValue));
    const call = this.recoverHere(() =>
      attributeRecovery.readCall(reader, value, {
        readNames: this.callback(this.nameList),
        readArguments: this.callback(this.argumentList),
      }),
    );
    const { form, values: names } = call ?? value ?? { form: 'flag', values: [] };
    return { piece: reader.piece, start, end: reader.lastEnd(), name, form, values: names };
  });

  /** attributeValue = "=" ( WORD | STRING | nameList ) */
  private attributeValue = this.RULE('attributeValue', (): AttributeValue => {
    this.CONSUME(Equals);
    return this.OR<AttributeValue>([
      { ALT: () => ({ form: 'value', values: [this.nameOf(this.CONSUME(Word))] }) },
      { ALT: () => ({ form: 'value', values: [this.nameOf(this.CONSUME(StringLiteral))] }) },
      { ALT: () => ({ form: 'list', values: this.SUBRULE(this.nameList) }) },
      this.recoverOtherwise(attributeRecovery.reportMissingValue),
    ]);
  });

  /** nameList = "(" [ listedName { "," listedName } ] ")" */
  private nameList = this.RULE('nameList', (): Name[] => {
    this.CONSUME(LeftParen);
    const items = this.commaSeparated(lists.NAMES, this.listedName);
    this.OR<IToken | void>([
      { ALT: () => this.CONSUME(RightParen) },
      this.recoverRestOfList(lists.NAMES, items, this.listedName),
    ]);
    return items;
  });

  /** listedName = WORD */
  private listedName = this.RULE('listedName', (): Name => this.nameOf(this.CONSUME(Word)));

  // Parts of several rules. Each uses the unnumbered OPTION of the rule that calls it.

  /** Spells `[ attributeList ]`. */
  private optionalAttributes(): AttributeList | undefined {
    return this.OPTION({
      GATE: () => startsAttributes(this.reader),
      DEF: () => this.SUBRULE(this.attributeList),
    });
  }

  /**
   * Spells `[ item { "," item } ]`. MANY_SEP has no GATE, so it would take a `,` that no item
   * follows, which must be left to recovery.
   */
  private commaSeparated<Item>(list: lists.ListKind, item: ParserMethod<[], Item>): Item[] {
    const { reader } = this;
    const items: Item[] = [];
    const startsItem = (): boolean => lists.startsItem(reader, list);
    this.OPTION({
      GATE: startsItem,
      DEF: () => {
        items.push(this.SUBRULE(item));
        this.MANY({
          GATE: () => reader.at(',') && reader.afterNext(startsItem),
          DEF: () => {
            this.CONSUME(Comma);
            items.push(this.SUBRULE2(item));
          },
        });
      },
    });
    return items;
  }

  // Rules that recovery calls back.

  private recoverRestOfList<Item>(
    list: lists.ListKind,
    items: Item[],
    item: ParserMethod<[], Item>,
  ): IOrAlt<void> {
    return this.recoverOtherwise(reader =>
      lists.readRest(reader, list, items, this.callback(item)),
    );
  }

  private readonly readNestedDefinition = (): void => this.SUBRULE(this.definition);
  private readonly readType = this.callback(this.type);
  private readonly readAttribute = this.callback(this.attribute);
  private readonly readAttributeList = this.callback(this.attributeList);
}
