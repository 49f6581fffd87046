/**
 * Moves an expansion's items into the file of the call that led to it. What came from that call's
 * arguments is located there, and all else at the macro's name.
 */
import type { Location, Range } from '../../../base/ranges';
import type { Expansion } from '../../macro-rules';
import type {
  Block,
  Body,
  BracedBody,
  Conditional,
  Declaration,
  Decoration,
  Fields,
  Generic,
  RustAttribute,
  RustFunction,
  RustImpl,
  RustItem,
  RustMacro,
  RustType,
} from '../../source/items';

/** A call that is written in a file. */
export interface WrittenCall {
  readonly call: RustMacro;
  /** What stands for the file in the locations of its tokens. */
  readonly tokenPath: string;
}

/** Where a call's path and its `!` are. */
export function headOf(call: RustMacro): Location {
  const end = call.isFromMacro ? call.end : call.textStart;
  return { path: call.path, start: call.start, end };
}

const RAW_STRING_START = /^r#*"/;

class Relocator {
  private readonly head: Location;

  constructor(
    private readonly expansion: Expansion,
    private readonly written: WrittenCall,
  ) {
    this.head = headOf(written.call);
  }

  body(body: Body): Body {
    return {
      ...body,
      path: this.head.path,
      headerEnd: this.head.start,
      itemsEnd: undefined,
      error: body.error && this.head,
      items: body.items.map(item => this.item(item)),
      impls: body.impls.map(impl => this.impl(impl)),
      uses: body.uses.map(use => ({ ...this.located(use), expandedStart: use.start })),
      calls: body.calls.map(call => this.macro(call)),
      macroRules: body.macroRules.map(definition => this.macro(definition)),
    };
  }

  /** Undefined unless the range starts and ends in the call's arguments. */
  private inCall(range: Range): Location | undefined {
    const source = this.expansion.sourceOf(range);
    if (source?.path !== this.written.tokenPath) return undefined;
    const { path, textStart } = this.written.call;
    return { path, start: textStart + source.start, end: textStart + source.end };
  }

  private locate(range: Range): Location {
    return this.inCall(range) ?? this.head;
  }

  private located<Part extends Range>(part: Part): Part {
    return { ...part, ...this.locate(part) };
  }

  /** Where a piece of the expansion starts in the file, if it stands there letter for letter. */
  private verbatimStart(text: string, start: number): number | undefined {
    const location = this.inCall({ start, end: start + text.length });
    const { call } = this.written;
    const isVerbatim = location && call.text.startsWith(text, location.start - call.textStart);
    return isVerbatim ? location.start : undefined;
  }

  /** A doc comment has the content of its raw string, but not the quotes. */
  private valueStartOf({ value, valueStart }: RustAttribute): number | undefined {
    const prefix = RAW_STRING_START.exec(value)?.[0].length;
    if (prefix === undefined) return this.verbatimStart(value, valueStart);
    const contentStart = this.verbatimStart(value.slice(prefix, 1 - prefix), valueStart + prefix);
    return contentStart === undefined ? undefined : contentStart - prefix;
  }

  private attribute(attribute: RustAttribute): RustAttribute {
    const inSource = this.located(attribute);
    const located = { ...inSource, openingStart: inSource.start };
    const valueStart = this.valueStartOf(attribute);
    if (valueStart !== undefined) return { ...located, valueStart };
    return { ...located, valueStart: located.start, isRespelt: true };
  }

  private decorated<Part extends Decoration & Location>(part: Part): Part {
    return {
      ...this.located(part),
      attributes: part.attributes.map(attribute => this.attribute(attribute)),
      isFromMacro: true,
      expandedStart: part.start,
    };
  }

  /** It is at least where its name is. */
  private declared<Part extends Declaration>(part: Part): Part {
    const head = this.locate(part.head);
    const whole = this.inCall(part);
    const holdsHead = whole && whole.start <= head.start && head.end <= whole.end;
    return { ...this.decorated(part), ...(holdsHead ? whole : head), head };
  }

  private macro(macro: RustMacro): RustMacro {
    const decorated = this.decorated(macro);
    const textStart = this.verbatimStart(macro.text, macro.textStart);
    if (textStart !== undefined) return { ...decorated, textStart };
    return { ...decorated, textStart: decorated.start, isRespelt: true };
  }

  private type(type: RustType): RustType {
    const located = this.located(type);
    switch (located.kind) {
      case 'path':
        return { ...located, arguments: this.types(located.arguments) };
      case 'tuple':
        return { ...located, items: this.types(located.items) };
      default:
        return 'inner' in located ? { ...located, inner: this.type(located.inner) } : located;
    }
  }

  private types(types: readonly RustType[]): RustType[] {
    return types.map(type => this.type(type));
  }

  private generics(generics: readonly Generic[]): Generic[] {
    return generics.map(generic => ({
      ...generic,
      default: generic.default && this.type(generic.default),
    }));
  }

  private block(block: Block): Block {
    return { ...this.located(block), lastEnd: undefined };
  }

  private bracedBody(body: BracedBody): BracedBody {
    return { ...this.body(body), block: this.block(body.block) };
  }

  private withFields<Owner extends Declaration & Fields>(owner: Owner): Owner {
    const fields = owner.fields.map(field => ({
      ...this.declared(field),
      type: this.type(field.type),
    }));
    const block = owner.style === 'unit' ? {} : { block: this.block(owner.block) };
    return { ...this.declared(owner), ...block, fields };
  }

  private impl(impl: RustImpl): RustImpl {
    return {
      ...this.decorated(impl),
      generics: this.generics(impl.generics),
      selfType: this.type(impl.selfType),
      trait: impl.trait && this.type(impl.trait),
      body: this.bracedBody(impl.body),
    };
  }

  private function(item: RustFunction): RustFunction {
    const declared = this.declared(item);
    return {
      ...declared,
      asyncKeyword: item.asyncKeyword && this.locate(item.asyncKeyword),
      qualifiersStart: declared.start,
      generics: this.generics(item.generics),
      receiver: item.receiver && this.located(item.receiver),
      parameters: item.parameters.map(parameter => ({
        ...this.located(parameter),
        head: this.locate(parameter.head),
        type: this.type(parameter.type),
      })),
      parentheses: this.locate(item.parentheses),
      result: item.result && this.type(item.result),
    };
  }

  private item(item: RustItem): RustItem {
    switch (item.kind) {
      case 'function':
        return this.function(item);
      case 'value':
        return this.declared(item);
      case 'module':
        return { ...this.declared(item), body: item.body && this.bracedBody(item.body) };
      case 'struct':
        return { ...this.withFields(item), generics: this.generics(item.generics) };
      case 'alias': {
        const generics = this.generics(item.generics);
        return { ...this.declared(item), generics, type: this.type(item.type) };
      }
      case 'enum':
        return {
          ...this.declared(item),
          generics: this.generics(item.generics),
          variants: item.variants.map(variant => this.withFields(variant)),
          block: this.block(item.block),
        };
      case 'trait':
        return {
          ...this.declared(item),
          generics: this.generics(item.generics),
          supertraits: this.types(item.supertraits),
          body: this.bracedBody(item.body),
        };
    }
  }
}

export const relocate = (body: Body, expansion: Expansion, written: WrittenCall): Body =>
  new Relocator(expansion, written).body(body);

/** What a call writes depends on every `cfg` that the call depends on. */
export function underConditions(body: Body, conditions: readonly string[]): Body {
  if (conditions.length === 0) return body;
  const restrict = <Part extends Conditional>(part: Part): Part => ({
    ...part,
    conditions: [...conditions, ...part.conditions],
    isConditional: true,
  });
  return {
    ...body,
    items: body.items.map(restrict),
    impls: body.impls.map(restrict),
    uses: body.uses.map(restrict),
    calls: body.calls.map(restrict),
    macroRules: body.macroRules.map(restrict),
  };
}
