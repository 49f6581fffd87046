/** What a reader must know about how a preview differs from the project's real bindings. */
import type { StandIn } from '../../engine/outside-types';
import { exportsOf } from '../../rust/index/exports';
import type { RustIndex } from '../../rust/index/rust-index';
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

function leftOutNotes(rust: RustIndex, standIns: readonly StandIn[]): string[] {
  const leftOut = exportsOf(rust)
    .map(({ owner, name }) => (owner === undefined ? name : `${owner}::${name}`))
    .filter(name => !standIns.some(standIn => standIn.name === name));
  const notes: string[] = [];
  if (leftOut.length > 0)
    notes.push(
      `This preview leaves out what the crate exports with proc-macros: ${listed(leftOut)}.`,
    );
  if (rust.whyPartial !== undefined)
    notes.push(
      `This preview may leave out proc-macro exports that were not seen: ${rust.whyPartial}.`,
    );
  return notes;
}

/** `rust` is the crate's, as far as it has been read. */
export function notesOn({ standIns }: Output, rust: RustIndex | undefined): string[] {
  const notes = [...groupBy(standIns, standIn => standIn.crate ?? '').values()].map(standInNote);
  return rust ? [...notes, ...leftOutNotes(rust, standIns)] : notes;
}
