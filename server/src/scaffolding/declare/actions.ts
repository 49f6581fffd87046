/** "Declare in UDL", on a Rust type, function, method, field or variant. */
import type { Location } from '../../base/ranges';
import type { Fix } from '../../diagnostics/diagnostic';
import { hasKind, type InModule } from '../../rust/index/modules';
import type { RustIndex } from '../../rust/index/rust-index';
import { itemShape } from '../../rust/index/shapes';
import type { Declaration as RustDeclaration, RustItem } from '../../rust/source/items';
import { locateEdits } from '../../udl/model/edits';
import { commaBeforeNewVariant } from '../../udl/model/enum-edits';
import { appendMember, hasClearEnd } from '../../udl/model/layout';
import type { Definition, Edit } from '../../udl/syntax/tree';
import type { DeclareContext } from './context';
import {
  additionsOf,
  declarationOfMember,
  declarationsOfType,
  whyNotMember,
  whyNotType,
  type Declaration,
  type Verifier,
} from './declarations';
import { isSetApart, memberText } from './draft-text';
import type { MemberDraft } from './drafts';
import { insertTypes, rustEditsFor } from './edits';
import { asFreeFunction } from './functions';
import { declaredNameOf } from './known-types';
import { functionCandidate, type Candidate } from './members';
import { isTypeItem, type NamedType } from './scope';
import { consequencesOf } from './titles';
import { undeclaredMembersOf } from './undeclared-members';
import { usesInUdl } from './uses';

/** The Rust item at a cursor. */
export interface RustTarget {
  /** A type or a free function. */
  readonly found: InModule;
  /** The cursor is on this method, field or variant of the type. */
  readonly member?: RustDeclaration;
}

/** For an item that the UDL lacks, and cannot have. */
export interface RefusedAction {
  readonly title: string;
  readonly refusal: string;
}

export type DeclareAction = Fix | RefusedAction;

const TITLE = 'Declare in UDL';

function refused(name: string, reason: string | undefined): RefusedAction[] {
  if (reason === undefined) return [];
  return [{ title: TITLE, refusal: `\`${name}\` cannot be declared: ${reason}.` }];
}

/** From an item's first word to the end of its name, which keeps the action out of bodies. */
const isOnHead = (item: RustDeclaration, { path, start }: Location): boolean =>
  !item.isFromMacro && item.path === path && item.start <= start && start <= item.head.end;

function membersOf(item: RustItem): readonly RustDeclaration[] {
  if (item.kind === 'struct') return item.style === 'named' ? item.fields : [];
  if (item.kind === 'enum') return item.variants;
  return item.kind === 'trait' ? item.body.items : [];
}

export function rustTargetAt(cursor: Location, index: RustIndex): RustTarget | undefined {
  const modules = index.crate.modules.filter(({ bodies }) =>
    bodies.some(body => body.path === cursor.path),
  );
  for (const found of modules.flatMap(module => [...module.items.values()].flat())) {
    if (isOnHead(found.item, cursor)) return { found };
    const member = membersOf(found.item).find(inner => isOnHead(inner, cursor));
    if (member) return { found, member };
  }
  for (const impl of modules.flatMap(module => module.impls)) {
    const member = impl.item.body.items.find(inner => isOnHead(inner, cursor));
    const type = member && index.shapes.within(impl, impl.item.selfType);
    if (type?.kind === 'item') return { found: type, member };
  }
  return undefined;
}

function actionFor(
  declaration: Declaration,
  subject: string,
  edits: readonly Edit[],
  context: DeclareContext,
): Fix {
  const rustEdits = rustEditsFor(additionsOf(declaration), context.scope.side, context);
  return {
    title: `${TITLE}: ${subject}${consequencesOf(declaration, rustEdits)}`,
    edits: [...locateEdits(context.model, edits), ...rustEdits],
  };
}

function appendDraft(
  member: MemberDraft,
  holder: Definition,
  { model, habits }: DeclareContext,
): Edit[] {
  const gap = holder.members.length > 0 && isSetApart(member, habits) ? '\n' : '';
  const comma = holder.kind === 'enum' ? commaBeforeNewVariant(holder) : [];
  return [appendMember(model, holder, gap + memberText(member, habits)), ...comma];
}

function memberActions(
  candidate: Candidate | undefined,
  holder: Definition | undefined,
  context: DeclareContext,
  verify?: Verifier,
): DeclareAction[] {
  if (!candidate || !holder || !hasClearEnd(holder)) return [];
  const declaration = declarationOfMember(candidate, context, verify);
  if (!declaration) return refused(candidate.item.name, whyNotMember(candidate, context));
  const { subject, types } = declaration;
  const edits = [...appendDraft(subject, holder, context), ...insertTypes(types, holder, context)];
  return [actionFor(declaration, `${subject.kind} \`${subject.name}\``, edits, context)];
}

function namedTypeOf(found: InModule, { scope }: DeclareContext): NamedType | undefined {
  const shape = itemShape(found);
  const name = scope.nameInScope(shape);
  return name === undefined ? scope.asImport(found) : { name, shape };
}

function typeActions(found: InModule, context: DeclareContext, verify?: Verifier): DeclareAction[] {
  const { model } = context;
  const type = namedTypeOf(found, context);
  if (!type) return [];
  const near = model.usersOf(type.name)[0] ?? model.definitions.findLast(hasClearEnd);
  if (!near) return [];
  const uses = usesInUdl(type, context);
  const declarations = [...declarationsOfType(type, context, { uses, verify })];
  if (declarations.length === 0) return refused(type.name, whyNotType(type, context, uses));
  return declarations.map(declaration => {
    const { subject, types } = declaration;
    return actionFor(
      declaration,
      `${subject.noun} \`${subject.name}\``,
      insertTypes(types, near, context),
      context,
    );
  });
}

/** The first edit of each is the one that declares the item. */
export function declareActions(
  { found, member }: RustTarget,
  context: DeclareContext,
  verify?: Verifier,
): DeclareAction[] {
  const { model, scope } = context;
  if (hasKind(found, 'function')) {
    const isDeclared = model.functionsNamed(found.item.name).length > 0;
    const free = isDeclared ? undefined : asFreeFunction(found, scope);
    return memberActions(
      free && functionCandidate(free, context),
      model.namespace,
      context,
      verify,
    );
  }
  if (!isTypeItem(found.item)) return [];
  const declaredName = declaredNameOf(itemShape(found), context);
  const holder = declaredName === undefined ? undefined : model.type(declaredName);
  if (!member) return holder ? [] : typeActions(found, context, verify);
  const candidates = holder ? undeclaredMembersOf(holder, context) : [];
  const candidate = candidates.find(({ item }) => item.name === member.name);
  return memberActions(candidate, holder, context, verify);
}
