/** Completion's suggestions from the Rust: what the UDL does not declare yet, written out whole. */
import { getOrCreate } from '../../base/collections';
import { codeBlock } from '../../base/markdown';
import { itemShape } from '../../rust/index/shapes';
import type {
  SuggestionKind,
  Undeclared,
  UndeclaredItem,
  WantedType,
} from '../../udl/editing/completion/suggestion';
import type { Definition } from '../../udl/syntax/tree';
import type { DeclareContext, Use } from './context';
import {
  additionsOf,
  declarationOfMember,
  declarationsOfType,
  typesBroughtBy,
  type Declaration,
} from './declarations';
import { memberText, preambleOf, textFromName, typesText } from './draft-text';
import type { Form, MemberDraft, TypeDraft } from './drafts';
import { insertTypes, rustEditsFor } from './edits';
import { isSeenToImplement } from './forms';
import { declaredNameOf } from './known-types';
import { isTypeItem, type NamedType } from './scope';
import { undeclaredMembersOf } from './undeclared-members';
import type { Candidate } from './members';
import { escapedTypeName } from './type-writer';

/**
 * How many types and members one list drafts, those that they bring included. Past that the list is
 * incomplete, and is made again for the next letter.
 */
const MAX_DRAFTS = 300;

const USES: Readonly<Record<WantedType, readonly Use[]>> = {
  any: [],
  'into-rust': [{ entersRust: true }],
  'out-of-rust': [{ leavesRust: true }],
  thrown: [{ isThrown: true }],
};

function iconOf({ form, kind }: TypeDraft): SuggestionKind {
  const errors: readonly Form[] = ['error', 'flat-error'];
  return errors.includes(form) ? 'error' : kind;
}

const draftCountOf = (declaration: Declaration | null): number =>
  (declaration?.types ?? []).reduce((count, type) => count + 1 + type.members.length, 1);

/** The pane beside the list is small, and docs would push the declaration out of it. */
const withoutDocs = (text: string): string => text.replace(/^[ \t]*\/\/\/.*\n/gm, '');

/** Whether the typed letters are in a name in their order, as editors match them. */
function matches(name: string, typed: string): boolean {
  const letters = name.toLowerCase();
  let position = 0;
  for (const letter of typed) {
    position = letters.indexOf(letter, position) + 1;
    if (position === 0) return false;
  }
  return true;
}

/** What lasts while neither the Rust nor the UDL's types change. `null` cannot be declared. */
export class DraftCache {
  types?: readonly NamedType[];
  readonly typeDeclarations = new Map<string, Declaration<TypeDraft> | null>();
  readonly memberDeclarations = new Map<string, Declaration<MemberDraft> | null>();
}

/** Those in scope first, then the crate's other public ones. */
function undeclaredTypesOf(context: DeclareContext): NamedType[] {
  const { scope, model } = context;
  const inScope = scope.names
    .filter(name => !model.type(name))
    .map(name => ({ name, shape: scope.shapeOf(name) }))
    .filter(({ shape }) => shape.kind === 'item' || shape.kind === 'external');
  const others = scope.index.crate.modules
    .flatMap(module => [...module.items.values()].flat())
    .filter(
      ({ item }) => isTypeItem(item) && item.visibility === 'public' && !model.type(item.name),
    )
    .filter(found => scope.nameInScope(itemShape(found)) === undefined)
    .flatMap(found => scope.asImport(found) ?? []);
  return [...inScope, ...others].filter(
    ({ shape }) => declaredNameOf(shape, context) === undefined,
  );
}

/** Makes one list's suggestions. */
export class UndeclaredInRust implements Undeclared {
  isIncomplete = false;
  private draftCount = 0;

  constructor(
    private readonly context: DeclareContext,
    private readonly cache: DraftCache,
  ) {}

  /** The text of a Rust file that the suggestions' edits are made for. */
  textOf(path: string): string {
    return this.context.scope.index.textOf(path);
  }

  types(wanted: WantedType, typed: string, near?: Definition): UndeclaredItem[] {
    const { context, cache } = this;
    cache.types ??= undeclaredTypesOf(context);
    const isError = ({ shape }: NamedType): boolean =>
      shape.kind === 'item' && isSeenToImplement(shape, 'Error', context);
    const types = wanted === 'thrown' ? cache.types.filter(isError) : cache.types;
    const declare = (type: NamedType): Declaration<TypeDraft> | null =>
      getOrCreate(cache.typeDeclarations, `${wanted} ${type.importPath ?? type.name}`, () => {
        const [first] = declarationsOfType(type, context, { uses: USES[wanted] });
        return first ?? null;
      });
    return this.declareMatching(types, type => type.name, typed, declare).map(declaration => {
      const { subject, types: all } = declaration;
      const { habits } = context;
      const others = typesBroughtBy(declaration);
      const isOrdered = all.every(type => !type.comesAfter?.length);
      const rest = others.length > 0 ? `\n\n${typesText(others, habits)}` : '';
      return {
        ...this.describe(declaration, subject.noun, () => typesText(all, habits)),
        kind: iconOf(subject),
        text: near ? escapedTypeName(subject.name) : typesText(all, habits),
        edit: near && insertTypes(all, near, context)[0],
        parts: isOrdered
          ? {
              preamble: preambleOf(subject, habits),
              keyword: subject.keyword,
              fromName: textFromName(subject, habits) + rest,
            }
          : undefined,
      };
    });
  }

  members(body: Definition, typed: string): UndeclaredItem[] {
    const { context, cache } = this;
    const declare = (candidate: Candidate): Declaration<MemberDraft> | null => {
      const { path, start, name } = candidate.item;
      const key = `${body.name?.text} ${name} ${path} ${start}`;
      return getOrCreate(
        cache.memberDeclarations,
        key,
        () => declarationOfMember(candidate, context) ?? null,
      );
    };
    const candidates = undeclaredMembersOf(body, context);
    const labelOf = ({ item }: Candidate): string =>
      item.name === 'new' ? 'constructor new' : item.name;
    return this.declareMatching(candidates, labelOf, typed, declare).map(declaration => {
      const { subject, types } = declaration;
      const text = memberText(subject, context.habits);
      const whole = (): string => [text, typesText(types, context.habits)].join('\n\n').trimEnd();
      return {
        ...this.describe(declaration, subject.kind, whole),
        kind: subject.kind,
        text,
        edit: insertTypes(types, body, context)[0],
      };
    });
  }

  private describe(
    declaration: Declaration,
    noun: string,
    wholeText: () => string,
  ): Pick<UndeclaredItem, 'name' | 'detail' | 'documentation' | 'rustEdits'> {
    const { context } = this;
    const additions = additionsOf(declaration);
    return {
      name: declaration.subject.name,
      detail: `${noun} from Rust`,
      documentation: () => codeBlock('udl', withoutDocs(wholeText())),
      rustEdits:
        additions.length > 0
          ? () => rustEditsFor(additions, context.scope.side, context)
          : undefined,
    };
  }

  /** Names that start with the typed letters come first, since the budget may not last for all. */
  private declareMatching<Item, Subject extends TypeDraft | MemberDraft>(
    items: readonly Item[],
    nameOf: (item: Item) => string,
    typed: string,
    declare: (item: Item) => Declaration<Subject> | null,
  ): Declaration<Subject>[] {
    const letters = typed.toLowerCase();
    const matching = items.filter(item => matches(nameOf(item), letters));
    const startsAlike = (item: Item): boolean => nameOf(item).toLowerCase().startsWith(letters);
    const declarations: Declaration<Subject>[] = [];
    this.draftCount = 0;
    for (const item of [
      ...matching.filter(startsAlike),
      ...matching.filter(other => !startsAlike(other)),
    ]) {
      if (this.draftCount >= MAX_DRAFTS) {
        this.isIncomplete = true;
        break;
      }
      const declaration = declare(item);
      this.draftCount += draftCountOf(declaration);
      if (declaration) declarations.push(declaration);
    }
    return declarations;
  }
}
