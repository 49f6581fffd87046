/** What a reader must know about how a preview differs from the project's real bindings. */
import { baseName } from '../base/paths';
import type { StandIn } from '../generators/builtin/outside-types';
import { exportsOf } from '../rust/index/exports';
import type { RustIndex } from '../rust/index/rust-index';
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

function otherGeneratorNotes({ project, target }: Output): string[] {
  const { evidence } = project.targetOrigin;
  const other = evidence.find(found => found.target === target.name && found.generator);
  if (!other) return [];
  const file = baseName(other.path);
  return [
    `This project uses ${other.generator} (see \`${file}\`), so its code differs from this, which is UniFFI's own ${target.title}.`,
  ];
}

/** `rust` is the crate's, as far as it has been read. */
export function notesOn(output: Output, rust: RustIndex | undefined): string[] {
  const { standIns } = output;
  const byCrate = groupBy(standIns, standIn => standIn.crate ?? '');
  return [
    ...otherGeneratorNotes(output),
    ...[...byCrate.values()].map(standInNote),
    ...(rust ? leftOutNotes(rust, standIns) : []),
  ];
}
