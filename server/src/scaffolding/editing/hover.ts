/** The Rust that the scaffolding requires of a UDL item. This needs no crate, only the version. */
import { codeBlock } from '../../base/markdown';
import { rustName } from '../../project/cargo/crate';
import { categoryOf } from '../../udl/model/categories';
import { isCallable, isDefinition, nameOf } from '../../udl/syntax/queries';
import type { Definition, Item } from '../../udl/syntax/tree';
import type { Unit } from '../../udl/workspace';
import { minorOf } from '../../uniffi/versions';
import { requiredParameterOf } from '../contract';
import { isParameter } from '../counterparts';
import { hasName, isFlatError, statedCrateOf } from '../definitions';
import { ItemText } from '../text/item-text';
import { INDENT } from '../text/layout';
import { SHORT_NAMES, spellName, spellParameter } from '../text/spelling';

const MAX_SHOWN_MEMBERS = 8;

function shortenedDeclaration(definition: Definition, text: ItemText): string {
  const { members } = definition;
  const declaration = text.declaration(definition, members.slice(0, MAX_SHOWN_MEMBERS));
  const hiddenCount = members.length - MAX_SHOWN_MEMBERS;
  if (hiddenCount <= 0) return declaration;
  return declaration.replace(/\}$/, `${INDENT}// ${hiddenCount} more\n}`);
}

function rustForDefinition(definition: Definition, text: ItemText): string | undefined {
  const name = spellName(definition);
  const crate = statedCrateOf(definition);
  if (crate !== undefined) return `use ${rustName(crate)}::${name};`;
  switch (categoryOf(definition)) {
    case 'namespace':
      return undefined;
    case 'custom':
      return text.converter(definition);
    case 'object':
      return `pub struct ${name} { /* Send + Sync, passed as Arc<${name}> */ }`;
    default:
      return shortenedDeclaration(definition, text);
  }
}

function rustForItem({ model, project: { version } }: Unit, item: Item): string | undefined {
  const text = new ItemText({ model, version, names: SHORT_NAMES, omitDocs: true });
  if (isDefinition(item)) return rustForDefinition(item, text);
  if (isCallable(item)) return text.signature(item);
  if (item.kind === 'variant') {
    const mayHoldAnything = hasName(item.parent) && isFlatError(model, item.parent);
    return mayHoldAnything ? `${text.variant(item)} { .. }` : text.variant(item);
  }
  if (item.kind === 'argument' && isParameter(item)) {
    return spellParameter(requiredParameterOf(model, item, version), SHORT_NAMES);
  }
  return text.field(item);
}

/** In Markdown. */
export function rustHover(unit: Unit, item: Item): string | undefined {
  if (nameOf(item) === undefined) return undefined;
  const rust = rustForItem(unit, item);
  if (!rust) return undefined;
  return `Rust, for UniFFI 0.${minorOf(unit.project.version)}:\n\n${codeBlock('rust', rust)}`;
}
