/**
 * Turns the intent of a fix into edits of Rust. They change only attributes and docs: renaming a
 * declaration, or changing a type, would break the Rust that uses it.
 */
import type { DocRange, FixIntent, Replacement, SourceFix, Value } from '../../api';
import { applyEdits, type FileEdit } from '../../base/edits';
import type { Location, Range } from '../../base/ranges';
import { DERIVE_OPTIONS, type MacroOptions } from '../../uniffi/macro-changes';
import { identifier } from '../identifiers';
import type { Declaration, RustAttribute } from '../source/items';
import { lastSegment } from '../source/token-text';
import {
  addArgument,
  addAttribute,
  entriesOf,
  gateOf,
  prependToList,
  removeArguments,
  removeAttribute,
  removeEntry,
  valueRangeOf,
} from './attribute-edits';
import type { Site } from './site';

interface EditableSite extends Site {
  readonly declaration: Declaration;
  readonly text: string;
}

const contains = (outer: Range, inner: Range): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;

const isField = ({ role }: Site): boolean => role.endsWith('field');

/** The attribute that takes the element's `name` and `default`, if it has one. */
function optionsAttributeOf(site: EditableSite): RustAttribute | undefined {
  const { declaration, exporter } = site;
  if (isField(site) || site.role === 'variant') {
    return declaration.attributes.find(({ name }) => name === 'uniffi');
  }
  if (exporter && declaration.attributes.includes(exporter)) return exporter;
  return declaration.attributes.find(({ name }) =>
    ['method', 'constructor'].includes(lastSegment(name)),
  );
}

function addOption(site: EditableSite, option: string): FileEdit | undefined {
  const { declaration, exporter, text } = site;
  if (!exporter) return undefined;
  const attribute = optionsAttributeOf(site);
  const gate = gateOf(exporter, text);
  if (isField(site) || site.role === 'variant') {
    if (attribute) return addArgument(attribute, text, option);
    const helper = `uniffi(${option})`;
    return addAttribute(
      declaration,
      text,
      gate === undefined ? helper : `cfg_attr(${gate}, ${helper})`,
    );
  }
  if (attribute === exporter) return addArgument(exporter, text, option);
  // The macro on an `impl` reads no options from a `cfg_attr`, and a bare attribute needs UniFFI.
  if (gate !== undefined || (attribute && gateOf(attribute, text) !== undefined)) return undefined;
  return attribute
    ? addArgument(attribute, text, option)
    : addAttribute(declaration, text, `uniffi::method(${option})`);
}

function takesName({ role, options: { version } }: Site): boolean {
  const hasName = (options: MacroOptions): boolean => version >= (options.get('name') ?? Infinity);
  if (role === 'variant') return hasName(DERIVE_OPTIONS.variant);
  if (role === 'field') return hasName(DERIVE_OPTIONS.recordField);
  if (role === 'enum-field') return hasName(DERIVE_OPTIONS.enumField);
  return role === 'function' || role === 'method' || role === 'constructor';
}

function exportUnder(site: EditableSite, name: string): FileEdit | undefined {
  if (!takesName(site)) return undefined;
  if (site.statedName) return replacement(site.statedName, name);
  return addOption(site, `name = "${name}"`);
}

const replacement = ({ path, start, end }: Location, text: string): FileEdit => ({
  path,
  start,
  end,
  text,
});

const rustString = (content: string): string =>
  `"${content.replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n').replaceAll('\r', '\\r')}"`;

/** Undefined for a value that the macros have no literal for. */
function literalOf(value: Value): string | undefined {
  switch (value.kind) {
    case 'boolean':
    case 'integer':
      return String(value.value);
    case 'float':
      return value.digits;
    case 'string':
      return rustString(value.content);
    case 'null':
      return 'None';
    case 'empty-sequence':
      return '[]';
    default:
      return undefined;
  }
}

/** What stands in the brackets of `default(…)`. */
function defaultsListIn(attribute: RustAttribute, text: string): Range | undefined {
  for (const { start, end } of entriesOf(valueRangeOf(attribute), text)) {
    const opening = /^default\s*\(/.exec(text.slice(start, end))?.[0];
    if (opening !== undefined) return { start: start + opening.length, end: end - 1 };
  }
  return undefined;
}

function setDefault(site: EditableSite, value: Value): FileEdit | undefined {
  const bare = literalOf(value);
  if (bare === undefined || site.default?.literal.kind === 'type-default') return undefined;
  const needsSome = site.type?.kind === 'optional' && value.kind !== 'null';
  const literal = needsSome ? `Some(${bare})` : bare;
  if (site.default) return replacement(site.default.location, literal);
  if (isField(site)) return addOption(site, `default = ${literal}`);
  if (site.rustName === undefined) return undefined;
  const entry = `${identifier(site.rustName)} = ${literal}`;
  const attribute = optionsAttributeOf(site);
  const list = attribute && defaultsListIn(attribute, site.text);
  if (list) return prependToList(site.declaration.path, list, site.text, entry);
  return addOption(site, `default(${entry})`);
}

function removeDefault(site: EditableSite): FileEdit | undefined {
  const { declaration, text } = site;
  const location = site.default?.location;
  const attribute = location && declaration.attributes.find(other => contains(other, location));
  if (!location || !attribute) return undefined;
  const defaults = defaultsListIn(attribute, text);
  if (defaults && entriesOf(defaults, text).length > 1)
    return removeEntry(defaults, location, text);
  const options = valueRangeOf(attribute);
  if (entriesOf(options, text).length > 1) return removeEntry(options, location, text);
  return isField(site) ? removeAttribute(attribute, text) : removeArguments(attribute, text);
}

function editDefault(
  site: EditableSite,
  replacements: readonly Replacement<Range>[],
): FileEdit | undefined {
  let literal = site.default?.literal;
  while (literal?.kind === 'some') literal = literal.inner;
  if (literal?.kind !== 'string') return undefined;
  return setDefault(site, { kind: 'string', content: applyEdits(literal.content, replacements) });
}

/** Only in comments: in a `#[doc = "…"]` a backslash would start an escape. */
function editDocs(
  { docs, declaration }: EditableSite,
  { line, start, end, text }: Replacement<DocRange>,
): FileEdit | undefined {
  const location = docs?.[line]?.location;
  if (!location || !declaration.docComments.some(comment => contains(comment, location))) {
    return undefined;
  }
  return { path: location.path, start: location.start + start, end: location.start + end, text };
}

/** None unless every edit could be made. */
function fixOf(title: string, edits: readonly (FileEdit | undefined)[]): SourceFix[] {
  const made = edits.filter(edit => edit !== undefined);
  return made.length === edits.length ? [{ title, edits: made }] : [];
}

export function fixesFor(given: Site, intent: FixIntent): SourceFix[] {
  const { declaration, options } = given;
  if (!declaration || declaration.isFromMacro || !options.isEditable) return [];
  const site = { ...given, declaration, text: options.textOf(declaration.path) };
  switch (intent.kind) {
    case 'rename':
    case 'name-constructor':
      return fixOf(`Export it as \`${intent.name}\``, [exportUnder(site, intent.name)]);
    case 'set-default': {
      const title = site.default
        ? `Change the default to \`${literalOf(intent.value)}\``
        : `Give \`${site.rustName ?? declaration.name}\` a default`;
      return fixOf(title, [setDefault(site, intent.value)]);
    }
    case 'remove-default':
      return fixOf('Remove the default', [removeDefault(site)]);
    case 'edit-default':
      return fixOf('Change the default', [editDefault(site, intent.replacements)]);
    case 'edit-docs':
      return fixOf(
        'Change the docs',
        intent.replacements.map(part => editDocs(site, part)),
      );
    default:
      return [];
  }
}
