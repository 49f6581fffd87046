/** What a reader must know about how a preview differs from the project's real bindings. */
import { groupBy, type NonEmpty } from '../base/collections';
import { baseName } from '../base/paths';
import type { Output } from './output';
import type { StandIn } from './source';

const MAX_LISTED_NAMES = 8;

function listOf(names: readonly string[]): string {
  const quoted = names.slice(0, MAX_LISTED_NAMES).map(name => `\`${name}\``);
  const list = quoted.join(', ');
  const unlisted = names.length - quoted.length;
  return unlisted > 0 ? `${list} and ${unlisted} more` : list;
}

function standInNote(ofOneCrate: NonEmpty<StandIn>): string {
  const [{ crate, crateFound }] = ofOneCrate;
  const names = listOf(ofOneCrate.map(standIn => standIn.name));
  const opening =
    ofOneCrate.length === 1 ? `${names} is an empty stand-in` : `${names} are empty stand-ins`;
  if (crate === undefined) return `${opening} for what this crate defines with proc-macros.`;
  if (crateFound) return `${opening} for what the crate \`${crate}\` defines outside its UDL.`;
  return `${opening}: no usable UDL of the crate \`${crate}\` was found.`;
}

function otherGeneratorNotes({ project, target }: Output): string[] {
  const { evidence } = project.targetOrigin;
  const other = evidence.find(found => found.target === target.name && found.generator);
  if (!other) return [];
  return [
    `This project uses ${other.generator} (see \`${baseName(other.path)}\`), ` +
      `so its code differs from this, which is UniFFI's own ${target.title}.`,
  ];
}

export function notesOn(output: Output): string[] {
  const byCrate = groupBy(output.standIns, standIn => standIn.crate);
  return [...otherGeneratorNotes(output), ...[...byCrate.values()].map(standInNote)];
}
