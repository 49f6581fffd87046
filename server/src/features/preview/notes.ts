/** What a reader must know about how a preview differs from the project's real bindings. */
import type { StandIn } from '../../engine/outside-types';
import type { RustIndex } from '../../rust/index/rust-index';
import { derivesOf } from '../../rust/source/attributes';
import type { Decoration, RustItem } from '../../rust/source/items';
import { groupBy } from './matching';
import type { Output } from './output';

const MAX_NAMED = 8;

function listed(names: readonly string[]): string {
  const shown = names.slice(0, MAX_NAMED).map(name => `\`${name}\``);
  return names.length > MAX_NAMED
    ? `${shown.join(', ')} and ${names.length - MAX_NAMED} more`
    : shown.join(', ');
}

function standInNote(group: readonly StandIn[]): string {
  const { crate, crateFound } = group[0]!;
  const subject = `${listed(group.map(each => each.name))} ${group.length === 1 ? 'is an empty stand-in' : 'are empty stand-ins'}`;
  if (crate === undefined) return `${subject} for what this crate defines with proc-macros.`;
  if (crateFound) return `${subject} for what the crate \`${crate}\` defines outside its UDL.`;
  return `${subject}: no usable UDL of the crate \`${crate}\` was found.`;
}

const hasMacro = (item: Decoration, name: string): boolean =>
  item.attributes.some(attribute => attribute.name === `uniffi::${name}`);

function isExported(item: RustItem): boolean {
  if (item.kind === 'function' || item.kind === 'trait') return hasMacro(item, 'export');
  return hasMacro(item, 'remote') || derivesOf(item).some(name => /^(?:::)?uniffi::/.test(name));
}

const exportsByIndex = new WeakMap<RustIndex, string[]>();

function procMacroExports(index: RustIndex): string[] {
  if (!exportsByIndex.has(index)) {
    exportsByIndex.set(
      index,
      index.crate.modules.flatMap(module => [
        ...[...module.items.values()]
          .flat()
          .flatMap(({ item }) => (isExported(item) ? item.name : [])),
        ...module.impls.flatMap(({ item }) =>
          hasMacro(item, 'export')
            ? item.body.items.map(({ name }) => `${item.target.text}::${name}`)
            : [],
        ),
      ]),
    );
  }
  return exportsByIndex.get(index)!;
}

/** `rust` is the crate's, as far as it has been read. */
export function notesOn({ standIns }: Output, rust: RustIndex | undefined): string[] {
  const notes = [...groupBy(standIns, each => each.crate ?? '').values()].map(standInNote);
  const leftOut = rust
    ? procMacroExports(rust).filter(name => !standIns.some(each => each.name === name))
    : [];
  return leftOut.length === 0
    ? notes
    : [
        ...notes,
        `This preview leaves out what the crate exports with proc-macros: ${listed(leftOut)}.`,
      ];
}
