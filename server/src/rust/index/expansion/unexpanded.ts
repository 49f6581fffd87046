/**
 * Lists the calls and blocks of a configured crate that were not read, and may export something.
 */
import { INNER_BLOCK, type Declaration } from '../../source/items';
import type { RustCrate, Unexpanded } from '../modules';
import type { LeftCall } from './expand-calls';
import { ExportSigns, isHarmlessPath, isKnownHarmless, isUniffiCall } from './may-export';
import { headOf } from './relocate';
import type { MacroTables } from './scope';

function mayExport({ pending, name, found, failure }: LeftCall, signs: ExportSigns): boolean {
  const { call, context } = pending;
  if (name === INNER_BLOCK || isUniffiCall(call, name)) return false;
  const isHarmless = isKnownHarmless(name) || isHarmlessPath(found?.external?.segments ?? []);
  if (isHarmless && !failure) return signs.isInArguments(call);
  if (!failure || signs.mayExport(call, name)) return true;
  // A limit also stops the other calls that the written one leads to.
  const written = context.origin?.tree.call;
  return (
    failure.kind === 'limit' && written !== undefined && signs.mayExport(written, written.name)
  );
}

function reasonFor({ pending, name, found, failure }: LeftCall): string {
  if (failure) return failure.cause;
  if (name === 'include') {
    const isGenerated = pending.call.text.includes('OUT_DIR');
    return isGenerated ? 'a build script writes its file' : 'its file could not be read';
  }
  const [crate] = found?.external?.segments ?? [];
  if (crate === undefined) return 'no `macro_rules!` was found for it';
  return `it comes from the crate \`${crate}\`, whose source was not read`;
}

const unexpandedCall = (left: LeftCall): Unexpanded => ({
  kind: 'macro',
  name: left.pending.call.name,
  location: headOf(left.pending.call),
  reason: reasonFor(left),
  isPastLimit: left.failure?.kind === 'limit',
});

const unreadBlock = ({ name, head }: Declaration): Unexpanded => ({
  kind: 'block',
  name,
  location: head,
  reason: 'items inside a function or a constant are not read',
  isPastLimit: false,
});

function declarationsOf(crate: RustCrate): Declaration[] {
  const bodies = crate.modules.flatMap(module => module.bodies);
  const members = bodies.flatMap(body => [
    ...body.impls.flatMap(impl => impl.body.items),
    ...body.items.flatMap(item => (item.kind === 'trait' ? item.body.items : [])),
  ]);
  return [...bodies.flatMap(body => body.items), ...members];
}

export function listUnexpanded(
  crate: RustCrate,
  left: readonly LeftCall[],
  tables: MacroTables,
): Unexpanded[] {
  const signs = new ExportSigns(crate, tables);
  const calls = left.filter(call => mayExport(call, signs));
  const blocks = declarationsOf(crate).filter(item => signs.isInBlock(item.innerWords ?? []));
  return [...calls.map(unexpandedCall), ...blocks.map(unreadBlock)];
}
