/**
 * The grammar of UDL. Above each rule stands its EBNF, where `[ x ]` is optional and `{ x }`
 * repeats. A test compares it with what the code spells.
 *
 * To read the valid form, skip every call of `recover`, `foreign` and `webIdl`, with the `finds` or
 * `lacks` that guards it. A guard also ensures that the CONSUME or OR after it cannot fail.
 *
 * Chevrotain runs each rule once at start-up, without input or arguments, to record its shape, so
 * code that needs real values stands in an ACTION. The digit in OPTION2 or CONSUME2 only tells the
 * uses within one rule apart.
 */
import type { ParserMethod } from 'chevrotain';
import * as lists from '../list-kinds';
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
  bodyContinues,
  startsConstructor,
  startsDefinition,
  startsMemberOnNewLine,
  startsType,
  startsTypedef,
  startsVariant,
} from '../predicates';
import * as recover from '../recovery';
import * as foreign from '../recovery/foreign';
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
    this.reportUnguardedMismatch();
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
    if (this.finds(foreign.startsImport)) return foreign.skipImport(reader);
    if (this.finds(webIdl.startsDefinition)) return webIdl.skipDefinition(reader);
    const parts = this.finds(recover.definitionIsMissing)
      ? recover.readNonDefinition(reader, attributes, this.readMember)
      : this.OR<DefinitionParts>([
          { GATE: () => startsTypedef(reader), ALT: () => this.SUBRULE(this.typedef) },
          { ALT: () => this.SUBRULE(this.block, { ARGS: [attributes] }) },
        ]);
    if (!parts) return;
    const span = reader.spanFrom(start);
    this.ACTION(() => nodes.addDefinition(nodes.makeDefinition(span, attributes, parts)));
  });

  /** typedef = "typedef" [ attributeList ] typedName ";" */
  private typedef = this.RULE('typedef', (): DefinitionParts => {
    const { reader } = this;
    const keyword = this.finds(recover.typedefIsMisspelt)
      ? recover.readMisspeltTypedef(reader)
      : tokenOf(this.CONSUME(Typedef));
    const typeAttributes = this.OPTION(() => this.SUBRULE(this.attributeList));
    const { recoveryCount } = reader;
    const { type, name } = this.SUBRULE(this.typedName, { ARGS: ['typedef'] });
    if (this.lacks(';')) recover.endDefinitionWithoutSemicolon(reader);
    else this.CONSUME(Semicolon);
    const isInDoubt = reader.recoveryCount > recoveryCount;
    if (isInDoubt) reader.piece.hidesNames = true;
    return { kind: 'typedef', keyword, typeAttributes, type: isInDoubt ? undefined : type, name };
  });

  /** block = blockKeyword WORD body */
  private block = this.RULE('block', (attributes?: AttributeList): DefinitionParts => {
    const { reader } = this;
    foreign.skipDefinitionModifier(reader);
    const head = this.finds(recover.blockKeywordIsWrong)
      ? recover.readWrongKeyword(reader, attributes)
      : this.SUBRULE(this.blockKeyword);
    const writtenName = this.finds(recover.definitionNameIsMissing)
      ? recover.reportMissingDefinitionName(reader, head.kind)
      : this.nameOf(this.CONSUME(Word));
    webIdl.skipInheritance(reader);
    const name = recover.skipToBody(reader, writtenName);
    const bodyKind = nodes.bodyKindOf(head.kind, attributes);
    const body = this.finds(recover.bodyIsMissing)
      ? recover.reportMissingBody(reader, head)
      : this.SUBRULE(this.body, { ARGS: [bodyKind, head, name] });
    return { kind: head.kind, keyword: head.keyword, name, body };
  });

  /** blockKeyword = "namespace" | "dictionary" | "enum" | "interface" | "callback" "interface" */
  private blockKeyword = this.RULE('blockKeyword', (): BlockKeyword =>
    this.OR<BlockKeyword>([
      { ALT: () => ({ kind: 'namespace', keyword: tokenOf(this.CONSUME(Namespace)) }) },
      { ALT: () => ({ kind: 'dictionary', keyword: tokenOf(this.CONSUME(Dictionary)) }) },
      { ALT: () => ({ kind: 'enum', keyword: tokenOf(this.CONSUME(Enum)) }) },
      { ALT: () => ({ kind: 'interface', keyword: tokenOf(this.CONSUME(Interface)) }) },
      {
        ALT: () => {
          const first = tokenOf(this.CONSUME(Callback));
          const second = tokenOf(this.CONSUME2(Interface));
          return this.ACTION(() => ({ kind: 'callback', keyword: cover(first, second) }));
        },
      },
    ]),
  );

  /** body = "{" ( flatVariants | members ) "}" ";" */
  private body = this.RULE('body', (kind: BodyKind, head: BlockKeyword, name?: Name): Body => {
    const { reader } = this;
    const open = this.lacks('{')
      ? recover.reportMissingOpeningBrace(reader)
      : tokenOf(this.CONSUME(LeftBrace));
    reader.bodyDepth++;
    const members = this.OR<MemberParts[]>([
      { GATE: () => kind === 'enum', ALT: () => this.SUBRULE(this.flatVariants) },
      { ALT: () => this.SUBRULE(this.members, { ARGS: [kind] }) },
    ]);
    reader.bodyDepth--;
    if (reader.startsLine()) reader.endRecovery();
    if (this.lacks('}')) {
      recover.reportUnclosedBody(reader, open ?? head.keyword);
      return { open, members };
    }
    const close = tokenOf(this.CONSUME(RightBrace));
    if (kind === 'enum' && members.length === 0) {
      recover.reportEmptyEnum(reader, name ?? head.keyword);
    }
    if (this.lacks(';')) recover.endDefinitionWithoutSemicolon(reader);
    else this.CONSUME(Semicolon);
    return { open, members, close };
  });

  // Members

  /** flatVariants = [ flatVariant { "," flatVariant } ] [ "," ] */
  private flatVariants = this.RULE('flatVariants', (): MemberParts[] => {
    const { reader } = this;
    const variants = this.commaSeparated(lists.FLAT_VARIANTS, this.flatVariant);
    this.OPTION2({
      GATE: () => variants.length > 0 && reader.at('}', 2),
      DEF: () => this.CONSUME2(Comma),
    });
    recover.readRestOfEnum(reader, variants, this.readFlatVariant);
    return variants;
  });

  /** flatVariant = STRING */
  private flatVariant = this.RULE('flatVariant', (): MemberParts => {
    const { reader } = this;
    if (reader.startsLine()) reader.endRecovery();
    const start = reader.nextStart();
    const { recoveryCount } = reader;
    const name = this.lacks('string')
      ? recover.readUnquotedVariant(reader)
      : this.nameOf(this.CONSUME(StringLiteral));
    recover.skipVariantDataAndValue(reader, name);
    return {
      span: reader.spanFrom(start),
      attributes: undefined,
      signature: { kind: 'variant', name },
      hasSyntaxError: reader.recoveryCount > recoveryCount,
    };
  });

  /** members = { [ attributeList ] member } */
  private members = this.RULE('members', (body: BodyKind): MemberParts[] => {
    const { reader } = this;
    const members: MemberParts[] = [];
    this.MANY({
      GATE: () => bodyContinues(reader),
      DEF: () => {
        reader.endRecovery();
        if (this.finds(startsDefinition)) return this.readNestedDefinition();
        if (this.finds(recover.memberIsMissing)) return recover.skipStrayTokenInBody(reader);
        const attributes = this.optionalAttributes();
        members.push(this.SUBRULE(this.member, { ARGS: [body, attributes] }));
      },
    });
    return members;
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
        { ALT: () => this.SUBRULE(this.callable, { ARGS: [body] }) },
      ]);
      if (this.lacks(';')) recover.endMemberWithoutSemicolon(reader, indent);
      else this.CONSUME(Semicolon);
      const hasSyntaxError =
        attributes?.hasSyntaxError === true || reader.recoveryCount > recoveryCount;
      return { span: reader.spanFrom(start), attributes, signature, hasSyntaxError };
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
    recover.readFieldModifiers(reader, modifiers);
    const { type, name } = this.SUBRULE(this.typedName, { ARGS: ['field'] });
    recover.reportMethodInDictionary(reader, name);
    const defaultValue = this.OPTION2(() => this.SUBRULE(this.defaultValue));
    return { kind: 'field', modifiers, type, name, default: defaultValue };
  });

  /** callable = "constructor" argumentList | WORD argumentList | type [ WORD ] argumentList */
  private callable = this.RULE('callable', (body: BodyKind): Signature => {
    const { reader } = this;
    if (this.finds(webIdl.startsMember)) return webIdl.readMemberKeyword(reader);
    const modifiers = recover.readCallableModifiers(reader, body);
    if (this.finds(recover.typeIsMissing)) {
      return recover.reportMissingSignature(reader, body, modifiers);
    }
    return this.OR<Signature>([
      { GATE: () => startsConstructor(reader), ALT: () => this.constructorSignature(modifiers) },
      { GATE: () => startsVariant(reader, body), ALT: () => this.variantSignature(modifiers) },
      { GATE: () => startsType(reader), ALT: () => this.functionSignature(body, modifiers) },
    ]);
  });

  /** Spells `"constructor" argumentList`. */
  private constructorSignature(modifiers: Token[]): Signature {
    modifiers.push(tokenOf(this.CONSUME(Constructor)));
    const argumentList = this.SUBRULE(this.argumentList);
    const throwsClause = foreign.readThrowsClause(this.reader);
    return { kind: 'constructor', modifiers, argumentList, throwsClause };
  }

  /** Spells `WORD argumentList`. */
  private variantSignature(modifiers: Token[]): Signature {
    const name = this.nameOf(this.CONSUME(Word));
    const argumentList = this.SUBRULE2(this.argumentList);
    return { kind: 'variant', modifiers, name, argumentList };
  }

  /** Spells `type [ WORD ] argumentList`. A missing name is left for a check to report. */
  private functionSignature(body: BodyKind, modifiers: Token[]): Signature {
    const { reader } = this;
    const kind = nodes.callableKindIn(body);
    const type = this.SUBRULE(this.type);
    const name = this.OPTION({
      GATE: () => !startsMemberOnNewLine(reader),
      DEF: () => this.nameOf(this.CONSUME2(Word)),
    });
    if (body === 'variants' && !name) {
      return recover.readMalformedVariant(reader, type, modifiers, this.readArgumentList);
    }
    if (this.lacks('(')) {
      recover.reportMissingArguments(reader, body, type, name);
      return { kind, modifiers, type, name };
    }
    const argumentList = this.SUBRULE3(this.argumentList);
    const signature = { kind, modifiers, type, name, argumentList };
    return foreign.readSuffixes(reader, signature, this.readType);
  }

  /** argumentList = "(" [ argument { "," argument } ] ")" */
  private argumentList = this.RULE('argumentList', (): ArgumentList => {
    const { reader } = this;
    const start = reader.nextStart();
    this.CONSUME(LeftParen);
    const items = this.commaSeparated(lists.ARGUMENTS, this.argument);
    if (this.lacks(')')) recover.readRestOfList(reader, lists.ARGUMENTS, items, this.readArgument);
    else this.CONSUME(RightParen);
    return { span: reader.spanFrom(start), items };
  });

  /** argument = [ attributeList ] [ "optional" ] typedName [ defaultValue ] */
  private argument = this.RULE('argument', (): ArgumentParts => {
    const { reader } = this;
    const start = reader.nextStart();
    let attributes = this.optionalAttributes();
    const optionalKeyword = this.OPTION2({
      GATE: () => !foreign.isNameBeforeColon(reader),
      DEF: () => tokenOf(this.CONSUME(Optional)),
    });
    if (optionalKeyword && reader.at('[')) {
      attributes = recover.readAttributesAfterOptional(
        reader,
        optionalKeyword,
        this.readAttributeList,
      );
    }
    const typeStart = reader.next();
    const { type, name } = this.SUBRULE(this.typedName, { ARGS: ['argument'] });
    const equalsSign = reader.next();
    const defaultValue = this.OPTION3(() => this.SUBRULE(this.defaultValue));
    if (defaultValue && !optionalKeyword) {
      recover.reportDefaultWithoutOptional(reader, typeStart, equalsSign);
    }
    const end = reader.lastEnd();
    return { start, end, attributes, optionalKeyword, type, name, default: defaultValue };
  });

  // Types and values

  /** typedName = type WORD */
  private typedName = this.RULE('typedName', (owner: recover.NameOwner): TypedName => {
    const { reader } = this;
    if (this.finds(foreign.startsNameBeforeType)) {
      return foreign.readNameBeforeType(reader, this.readType);
    }
    if (this.finds(recover.typeIsMissing)) return recover.reportMissingType(reader, owner);
    const type = this.SUBRULE(this.type);
    webIdl.skipEllipsis(reader);
    if (this.finds(recover.nameIsMissing)) return recover.reportMissingName(reader, owner, type);
    const name = this.nameOf(this.CONSUME(Word));
    return { type, name };
  });

  /** type = WORD [ typeParameters ] [ "?" ] */
  private type = this.RULE('type', (): TypeNode => {
    const { reader } = this;
    const start = reader.nextStart();
    const name = this.finds(webIdl.startsTypeName)
      ? webIdl.readTypeName(reader)
      : this.nameOf(this.CONSUME(Word));
    const parameters = this.finds(recover.typeNestsTooDeeply)
      ? recover.skipTypeParameters(reader)
      : this.OPTION(() => this.SUBRULE(this.typeParameters));
    const arraySuffix = foreign.readArraySuffix(reader);
    const questionMark = this.OPTION2(() => this.CONSUME(QuestionMark));
    const optional = questionMark !== undefined;
    const end = reader.lastEnd();
    return { piece: reader.piece, start, end, name, parameters, arraySuffix, optional };
  });

  /** typeParameters = "<" [ type { "," type } ] ">" */
  private typeParameters = this.RULE('typeParameters', (): TypeNode[] => {
    const { reader } = this;
    this.CONSUME(LeftAngle);
    reader.typeDepth++;
    const types = this.commaSeparated(lists.TYPES, this.type);
    if (this.lacks('>')) recover.readRestOfList(reader, lists.TYPES, types, this.readType);
    else this.CONSUME(RightAngle);
    reader.typeDepth--;
    return types;
  });

  /** defaultValue = "=" ( STRING | NUMBER | WORD | emptySequence | emptyMap ) */
  private defaultValue = this.RULE('defaultValue', (): Literal | undefined => {
    const { reader } = this;
    this.CONSUME(Equals);
    if (this.finds(recover.defaultIsMissing)) return recover.reportMissingDefault(reader);
    const first = reader.next();
    this.OR<unknown>([
      { ALT: () => this.CONSUME(StringLiteral) },
      { ALT: () => this.CONSUME(NumberLiteral) },
      { ALT: () => this.CONSUME(Word) },
      { ALT: () => this.SUBRULE(this.emptySequence) },
      { ALT: () => this.SUBRULE(this.emptyMap) },
    ]);
    return this.ACTION(() => nodes.makeLiteral(reader, first));
  });

  /** emptySequence = "[" "]" */
  private emptySequence = this.RULE('emptySequence', (): void => {
    this.CONSUME(LeftBracket);
    if (this.lacks(']')) recover.skipContentsOfDefault(this.reader, 'sequence');
    else this.CONSUME(RightBracket);
  });

  /** emptyMap = "{" "}" */
  private emptyMap = this.RULE('emptyMap', (): void => {
    this.CONSUME(LeftBrace);
    if (this.lacks('}')) recover.skipContentsOfDefault(this.reader, 'map');
    else this.CONSUME(RightBrace);
  });

  // Attributes

  /** attributeList = "[" [ attribute { "," attribute } ] "]" */
  private attributeList = this.RULE('attributeList', (): AttributeList => {
    const { reader } = this;
    const start = reader.nextStart();
    const { recoveryCount } = reader;
    if (this.lacks('[')) recover.reportMissingBracket(reader);
    else this.CONSUME(LeftBracket);
    const items = this.commaSeparated(lists.ATTRIBUTES, this.attribute);
    if (this.lacks(']'))
      recover.readRestOfList(reader, lists.ATTRIBUTES, items, this.readAttribute);
    else this.CONSUME(RightBracket);
    recover.readFurtherAttributeLists(reader, items, this.readAttribute);
    const { piece, end } = reader.spanFrom(start);
    return { piece, start, end, items, hasSyntaxError: reader.recoveryCount > recoveryCount };
  });

  /** attribute = WORD [ attributeValue ] */
  private attribute = this.RULE('attribute', (): Attribute => {
    const { reader } = this;
    const start = reader.nextStart();
    const name = this.nameOf(this.CONSUME(Word));
    const value = this.OPTION(() => this.SUBRULE(this.attributeValue));
    const call = recover.readAttributeCall(reader, value, this.readNameList, this.readArgumentList);
    const { form, values } = call ?? value ?? { form: 'flag', values: [] };
    return { piece: reader.piece, start, end: reader.lastEnd(), name, form, values };
  });

  /** attributeValue = "=" ( WORD | STRING | nameList ) */
  private attributeValue = this.RULE('attributeValue', (): AttributeValue => {
    this.CONSUME(Equals);
    if (this.finds(recover.attributeValueIsMissing)) {
      return recover.reportMissingAttributeValue(this.reader);
    }
    return this.OR<AttributeValue>([
      { ALT: () => ({ form: 'value', values: [this.nameOf(this.CONSUME(Word))] }) },
      { ALT: () => ({ form: 'value', values: [this.nameOf(this.CONSUME(StringLiteral))] }) },
      { ALT: () => ({ form: 'list', values: this.SUBRULE(this.nameList) }) },
    ]);
  });

  /** nameList = "(" [ listedName { "," listedName } ] ")" */
  private nameList = this.RULE('nameList', (): Name[] => {
    this.CONSUME(LeftParen);
    const names = this.commaSeparated(lists.NAMES, this.listedName);
    if (this.lacks(')'))
      recover.readRestOfList(this.reader, lists.NAMES, names, this.readListedName);
    else this.CONSUME(RightParen);
    return names;
  });

  /** listedName = WORD */
  private listedName = this.RULE('listedName', (): Name => this.nameOf(this.CONSUME(Word)));

  // Parts of several rules. Each uses the unnumbered OPTION of the rule that calls it.

  /** Spells `[ attributeList ]`. */
  private optionalAttributes(): AttributeList | undefined {
    if (this.finds(recover.startsAttributesWithoutBracket)) return this.readAttributeList();
    return this.OPTION(() => this.SUBRULE(this.attributeList));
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

  // The rules that recovery calls back.

  private readonly readNestedDefinition = this.callback(this.definition);
  private readonly readFlatVariant = this.callback(this.flatVariant);
  private readonly readMember = this.callback(this.member);
  private readonly readArgumentList = this.callback(this.argumentList);
  private readonly readArgument = this.callback(this.argument);
  private readonly readType = this.callback(this.type);
  private readonly readAttributeList = this.callback(this.attributeList);
  private readonly readAttribute = this.callback(this.attribute);
  private readonly readNameList = this.callback(this.nameList);
  private readonly readListedName = this.callback(this.listedName);
}
