/** `typedef extern` and its attributes, in a release that no longer has them. */
import type { FixContext } from '../../../diagnostics/diagnostic';
import { withNamespace } from '../../../diagnostics/examples';
import { shown } from '../../../diagnostics/messages';
import type { Rule } from '../../../diagnostics/rule';
import { ATTRIBUTES } from '../../../uniffi/attributes';
import { TYPEDEF_EXTERN_UNTIL, TYPEDEF_KINDS, usualWordFor } from '../../../uniffi/typedefs';
import { shortVersion, type Version } from '../../../uniffi/versions';
import { definitionNamed } from '../../lowering';
import { outsideTypeOf, type OutsideType } from '../../model/categories';
import { externalTypedef, type TypedefParts } from '../../model/outside';
import { remove, replace } from '../../syntax/edits';
import { attributeOf, hasAttribute } from '../../syntax/queries';
import type { Attribute, Edit } from '../../syntax/tree';
import type { CheckContext, FixDraft } from '../check';
import type { Typedef } from './typedef';

export const removedTypedefForm: Rule = {
  code: 'removed-typedef-form',
  group: 'udl',
  level: 'error',
  summary: 'A typedef has a form that UniFFI 0.29 removed.',
  explanation:
    '`typedef extern`, `[Rust=…]`, `[ExternalInterface]`, `[ExternalTrait]` and their `Export` ' +
    "forms became `typedef KIND Name;`. The fix looks the kind up in the other crate's UDL, and " +
    'is part of "fix all" where it finds it.',
  wrong: withNamespace('[ExternalInterface="bank"]\ntypedef extern Account;'),
  right: withNamespace('[External="bank"]\ntypedef interface Account;'),
};

/** A type of this crate's proc-macros has no attribute. */
interface NewForm {
  readonly attribute?: string;
  readonly kind: string;
}

const removedAttributeOf = ({ attributes }: Typedef): Attribute | undefined =>
  attributes?.items.find(({ name }) => ATTRIBUTES.get(name.text)?.until !== undefined);

export function hasRemovedForm(typedef: Typedef, version: Version): boolean {
  if (version < TYPEDEF_EXTERN_UNTIL) return false;
  const isExtern = typedef.type.name.text === 'extern' && !hasAttribute(typedef, 'Custom');
  return isExtern || removedAttributeOf(typedef) !== undefined;
}

function formatTypedef({ attribute, kind }: NewForm, name: string): string {
  const declaration = `typedef ${kind} ${name}`;
  return attribute === undefined ? declaration : `[${attribute}] ${declaration}`;
}

function rewriteEdits({ attributes, type }: Typedef, { attribute, kind }: NewForm): Edit[] {
  const kindEdit = replace(type, kind);
  if (!attributes) return [kindEdit];
  const attributeEdit = attribute ? replace(attributes, `[${attribute}]`) : remove(attributes);
  return [attributeEdit, kindEdit];
}

/** The typedef that the other crate's own UDL calls for, if that is at hand. */
function formFromNeighbour(
  name: string,
  crate: string,
  version: Version,
  { neighbours }: FixContext,
): TypedefParts | undefined {
  const libName = crate.replaceAll('-', '_');
  for (const neighbour of neighbours) {
    if (neighbour.crate.libName !== libName) continue;
    const definition = definitionNamed(neighbour.api, name);
    if (definition) return externalTypedef(definition, crate, version);
  }
  return undefined;
}

/** The words that the old form may stand for. */
function possibleKindWords({ kind, crate }: OutsideType): string[] {
  // `[ExternalTrait]` served for both kinds of trait.
  if (kind === 'trait' && crate !== undefined) return ['trait', 'trait_with_foreign'];
  if (kind === 'callback') return ['callback'];
  const word = usualWordFor(kind, TYPEDEF_KINDS);
  return word === undefined ? ['record', 'enum', 'interface'] : [word];
}

function possibleForms(typedef: Typedef, version: Version, fixContext: FixContext): NewForm[] {
  const outside = outsideTypeOf(typedef);
  const { crate } = outside;
  if (crate === undefined) return possibleKindWords(outside).map(kind => ({ kind }));
  const certain = formFromNeighbour(typedef.name.text, crate, version, fixContext);
  if (certain) return [certain];
  return possibleKindWords(outside).map(kind => ({ attribute: `External="${crate}"`, kind }));
}

function migrationFixes(typedef: Typedef, version: Version, fixContext: FixContext): FixDraft[] {
  const forms = possibleForms(typedef, version, fixContext);
  return forms.map(form => ({
    title: `Change to \`${formatTypedef(form, typedef.name.text)}\``,
    edits: rewriteEdits(typedef, form),
    safe: forms.length === 1,
  }));
}

function exampleFor(typedef: Typedef, removed: Attribute | undefined): string {
  const [kind = 'record'] = possibleKindWords(outsideTypeOf(typedef));
  const crateAttribute = removed ?? attributeOf(typedef, 'External');
  const crate = crateAttribute?.values[0]?.text ?? 'crate_name';
  const attribute = hasAttribute(typedef, 'Rust') ? undefined : `External="${crate}"`;
  return `${formatTypedef({ attribute, kind }, typedef.name.text)};`;
}

export function reportRemovedForm(typedef: Typedef, { version, report }: CheckContext): void {
  const removed = removedAttributeOf(typedef);
  const what = removed ? `[${removed.name.text}]` : 'typedef extern';
  const message =
    `UniFFI ${shortVersion(TYPEDEF_EXTERN_UNTIL)} removed \`${what}\`. ` +
    `Name the type's kind, as in ${shown(exampleFor(typedef, removed))}.`;
  report(removedTypedefForm, removed?.name ?? typedef.type, message, {
    fixes: fixContext => migrationFixes(typedef, version, fixContext),
  });
}
