/** The Rust that the scaffolding requires of a UDL item. It follows from the UDL and the version alone. */
import { codeBlock } from '../../base/markdown';
import { rustName } from '../../project/cargo/crate';
import { categoryOf, outsideTypeOf } from '../../udl/model/types';
import { isCallable, isDefinition, nameOf } from '../../udl/syntax/queries';
import type { Definition, Item } from '../../udl/syntax/tree';
import type { Unit } from '../../udl/workspace';
import { shortVersion, minorOf, release } from '../../uniffi/versions';
import { isFlatError, signatureOf } from '../contract';
import { identifier, SHORT_NAMES, spellParameter } from '../spelling';
import { ItemText } from '../stubs/item-text';

const MAX_MEMBERS = 8;

class BareText extends ItemText {
  protected override docs(): string {
    return '';
  }
}

function definitionText(definition: Definition, text: ItemText): string | undefined {
  const name = identifier(definition.name!.text);
  const category = categoryOf(definition);
  const crate = definition.kind === 'typedef' ? outsideTypeOf(definition).crate : undefined;
  if (category === 'namespace') return undefined;
  if (crate !== undefined) return `use ${rustName(crate)}::${name};`;
  if (category === 'custom') return text.converter(definition, false);
  if (category === 'object')
    return `pub struct ${name} { /* Send + Sync, passed as Arc<${name}> */ }`;
  const { members } = definition;
  const shown = text.declaration(definition, members.slice(0, MAX_MEMBERS));
  return members.length > MAX_MEMBERS
    ? shown.replace(/\}$/, `    // ${members.length - MAX_MEMBERS} more\n}`)
    : shown;
}

function requiredRust({ model, project: { version } }: Unit, item: Item): string | undefined {
  const text = new BareText(model, version, SHORT_NAMES);
  if (isDefinition(item)) return definitionText(item, text);
  if (isCallable(item)) return text.signature(item);
  if (item.kind === 'variant')
    return item.parent.name && isFlatError(model, item.parent)
      ? `${text.variant(item)} { .. }`
      : text.variant(item);
  if (item.kind !== 'argument' || item.parent.kind === 'variant') return text.field(item);
  return spellParameter(
    signatureOf(model, item.parent, version).parameters.find(each => each.argument === item)!,
    SHORT_NAMES,
  );
}

export function rustHover(unit: Unit, item: Item): string | undefined {
  const rust = nameOf(item) === undefined ? undefined : requiredRust(unit, item);
  return (
    rust &&
    `Rust, for UniFFI ${shortVersion(release(minorOf(unit.project.version)))}:\n\n${codeBlock('rust', rust)}`
  );
}
