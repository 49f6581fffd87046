/** Turns the intent of a fix into edits of UDL. */
import {
  formatType,
  type ExportedTrait,
  type FixIntent,
  type Origin,
  type Replacement,
  type Type,
  type Value,
} from '../../api';
import type { Range } from '../../base/ranges';
import { shown } from '../../diagnostics/messages';
import { referencesInConfig } from '../../project/config-names';
import { toForeignTrait, withoutAttribute } from '../attribute-fixes';
import type { FixDraft } from '../checks/check';
import { changeTo, withoutDefault } from '../checks/fixes';
import { enumToInterfaceEdits, enumToInterfaceObstacle } from '../model/enum-edits';
import { declaredName, renameEdits, rewriteName } from '../model/references';
import { addAttribute, remove, replace, withDocs } from '../syntax/edits';
import { attributeOf, isCallable, isDefinition, isMember } from '../syntax/queries';
import { after, before, cover, textOf, tokenIndexAt } from '../syntax/spans';
import type { Edit, Item, Member, Span } from '../syntax/tree';
import { modifierAttribute, spanInDefault, spanInDocs, traitSpan, typePartSpan } from './spans';
import type { UdlInterface } from './udl-interface';

export interface FixSubject {
  readonly udl: UdlInterface;
  readonly item: Item;
  readonly origin: Origin;
  readonly loweredType?: Type;
}

type IntentOf<Kind extends FixIntent['kind']> = Extract<FixIntent, { kind: Kind }>;

function rename(
  { udl, item, origin }: FixSubject,
  { name, declarationOnly }: IntentOf<'rename'>,
): FixDraft[] {
  const declared = declaredName(item);
  if (!declared) return [];
  const title = `Rename to \`${name}\``;
  if (declarationOnly) return [{ title, edits: [rewriteName(declared, name)] }];
  const inConfig = referencesInConfig(udl.api, udl.project.config)
    .filter(({ element }) => element.origin === origin)
    .map(({ location }) => ({ ...location, text: name }));
  return [{ title, edits: [...renameEdits(udl.model, item, name), ...inConfig] }];
}

function nameConstructor(item: Item, name: string): FixDraft[] {
  const attribute = `Name=${name}`;
  const stated = attributeOf(item, 'Name');
  const edit = stated ? replace(stated, attribute) : addAttribute(item, attribute);
  return [{ title: `Add \`[${attribute}]\``, edits: [edit] }];
}

/** A variant of an `enum` goes with one comma, though a last one may stay. */
function memberRemoval(member: Member): Edit {
  const whole = withDocs(member);
  if (member.parent.kind !== 'enum') return remove(whole);
  const { tokens } = member.piece;
  const next = tokens[tokenIndexAt(tokens, member.end)];
  if (next?.kind === ',') return remove(cover(whole, next));
  const previous = tokens[tokenIndexAt(tokens, whole.start) - 1];
  return previous?.kind === ',' ? replace(cover(previous, whole), '') : remove(whole);
}

export function removeRepeat(item: Item, first: Item | undefined): FixDraft[] {
  if (!first || !isMember(item) || textOf(item) !== textOf(first)) return [];
  return [{ title: 'Remove the repeat', edits: [memberRemoval(item)] }];
}

/** Undefined for a value that only proc-macros have. */
function literalFor(value: Value): string | undefined {
  switch (value.kind) {
    case 'boolean':
    case 'integer':
      return String(value.value);
    case 'float':
      return value.digits;
    case 'string':
      return `"${value.content}"`;
    case 'variant':
      return `"${value.name}"`;
    case 'null':
      return 'null';
    case 'empty-sequence':
      return '[]';
    case 'empty-map':
      return '{}';
    default:
      return undefined;
  }
}

function setDefault(item: Item, value: Value): FixDraft[] {
  if (isDefinition(item) || !item.name || !item.type) return [];
  const literal = literalFor(value);
  if (literal === undefined) return [];
  if (item.default) return [changeTo(item.default, literal)];
  const needsKeyword = item.kind === 'argument' && !item.optionalKeyword;
  const keyword = needsKeyword ? [replace(before(item.type), 'optional ')] : [];
  const edits = [...keyword, replace(after(item.name), ` = ${literal}`)];
  return [{ title: `Give ${shown(item.name.text)} a default`, edits }];
}

function replaceText<Part extends Range>(
  title: string,
  replacements: readonly Replacement<Part>[],
  spanOf: (range: Part) => Span | undefined,
): FixDraft[] {
  const edits: Edit[] = [];
  for (const replacement of replacements) {
    const span = spanOf(replacement);
    if (!span) return [];
    edits.push(replace(span, replacement.text));
  }
  return [{ title, edits }];
}

function reorderParameters(item: Item, order: readonly number[]): FixDraft[] {
  if (!isCallable(item) || item.arguments.length !== order.length) return [];
  const reordered = order.map(index => item.arguments[index]);
  const edits = item.arguments.flatMap((argument, index) => {
    const moved = reordered[index];
    return moved && moved !== argument ? [replace(argument, textOf(moved))] : [];
  });
  return [{ title: 'Reorder the arguments', edits }];
}

function exportTraits(
  item: Item,
  traits: readonly ExportedTrait[],
  successor: ExportedTrait | undefined,
): FixDraft[] {
  const list = traits.join(', ');
  const stated = attributeOf(item, 'Traits');
  if (!stated) {
    const attribute = `Traits=(${list})`;
    return [{ title: `Add \`[${attribute}]\``, edits: [addAttribute(item, attribute)] }];
  }
  const next = successor && traitSpan(item, successor);
  return next ? [{ title: `Add \`${list}\``, edits: [replace(before(next), `${list}, `)] }] : [];
}

function flatErrorToFields({ udl, item }: FixSubject): FixDraft[] {
  if (item.kind !== 'enum' || !item.name || item.broken) return [];
  if (enumToInterfaceObstacle(item, udl.project.version)) return [];
  const title = `Make ${shown(item.name.text)} an \`[Error] interface\``;
  return [{ title, edits: enumToInterfaceEdits(item) }];
}

export function draftFixes(
  subject: FixSubject,
  intent: Exclude<FixIntent, { kind: 'remove-repeat' }>,
): FixDraft[] {
  const { udl, item, loweredType } = subject;
  switch (intent.kind) {
    case 'rename':
      return rename(subject, intent);
    case 'name-constructor':
      return nameConstructor(item, intent.name);
    case 'change-type': {
      const span = typePartSpan(item, loweredType, intent.part);
      return span ? [changeTo(span, formatType(intent.to))] : [];
    }
    case 'set-default':
      return setDefault(item, intent.value);
    case 'remove-default':
      return !isDefinition(item) && item.default ? [withoutDefault(item)] : [];
    case 'edit-default':
      return replaceText('Edit the default', intent.replacements, range =>
        spanInDefault(item, range),
      );
    case 'edit-docs':
      return replaceText('Edit the docstring', intent.replacements, range =>
        spanInDocs(item, range),
      );
    case 'reorder-parameters':
      return reorderParameters(item, intent.order);
    case 'remove-modifier': {
      const attribute = modifierAttribute(item, intent.modifier, udl.project.version);
      return attribute ? withoutAttribute(item, attribute) : [];
    }
    case 'export-traits':
      return exportTraits(item, intent.traits, intent.before);
    case 'callback-to-foreign-trait':
      return item.kind === 'callback' ? toForeignTrait(udl.model, udl.project.version, item) : [];
    case 'flat-error-to-fields':
      return flatErrorToFields(subject);
  }
}
