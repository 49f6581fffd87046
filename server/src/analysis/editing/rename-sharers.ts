/**
 * One Rust item can stand behind several UDL items: a trait's method that two interfaces have, or a
 * type that two crates declare. When the Rust is renamed, they must all follow.
 */
import type { FileEdit } from '../../base/edits';
import { baseName } from '../../base/paths';
import { withoutRawPrefix } from '../../rust/identifiers';
import { counterpartOf, isParameter } from '../../scaffolding/counterparts';
import { isTouchedBy } from '../../scaffolding/rename/provider-edits';
import { chainOf } from '../../udl/config-names';
import { locateName } from '../../udl/editing/navigation/references';
import { planRename, type Renamable, type RenameRefusal } from '../../udl/editing/rename/rename';
import { declaredName } from '../../udl/model/references';
import { itemsOf, nameOf } from '../../udl/syntax/queries';
import type { Unit } from '../../udl/workspace';
import type { AnalysisState } from '../state';
import type { UdlRename } from './rename';

interface RustRename {
  readonly rustEdits: readonly FileEdit[];
  readonly newName: string;
}

/** The items of an interface that have the old name, and that the UDL's rename leaves alone. */
function namesakesIn(unit: Unit, { target, edits }: UdlRename): Renamable[] {
  return unit.model.definitions.flatMap(itemsOf).flatMap(item => {
    const name = declaredName(item);
    if (name?.text !== target.name || item.kind === 'namespace' || isParameter(item)) return [];
    const location = locateName(unit, name);
    if (isTouchedBy(edits, location)) return [];
    return [{ ...location, name: name.text, unit, declaration: { unit, item } }];
  });
}

async function findSharers(
  { workspace, rust }: AnalysisState,
  udl: UdlRename,
  { rustEdits }: RustRename,
): Promise<Renamable[]> {
  const { siblings } = udl.target.declaration.unit;
  const inSameCrate = await workspace.interfaces(siblings.map(sibling => sibling.path));
  const sharers: Renamable[] = [];
  for (const unit of [...udl.context.importers, ...inSameCrate]) {
    const namesakes = namesakesIn(unit, udl);
    const side = namesakes.length > 0 ? await rust.settled(unit.path) : undefined;
    if (!side?.include) continue;
    const losesItsRust = ({ declaration }: Renamable): boolean =>
      counterpartOf(side, declaration.item).some(({ head }) => {
        const hasOldName = withoutRawPrefix(side.index.textAt(head)) === udl.target.name;
        return hasOldName && isTouchedBy(rustEdits, head);
      });
    sharers.push(...namesakes.filter(losesItsRust));
  }
  return sharers;
}

function describe({ declaration: { unit, item } }: Renamable): string {
  const path = chainOf(item).map(nameOf).join('.');
  return `\`${path}\` in ${baseName(unit.model.locate(item).path)}`;
}

export async function renameSharers(
  state: AnalysisState,
  udl: UdlRename,
  rust: RustRename,
): Promise<{ edits: FileEdit[]; notes: string[] } | RenameRefusal> {
  const sharers = rust.rustEdits.length > 0 ? await findSharers(state, udl, rust) : [];
  const edits: FileEdit[] = [];
  for (const sharer of sharers) {
    const result = planRename(sharer, rust.newName, udl.context);
    if ('refusal' in result) {
      const reason = `${describe(sharer)} has the same Rust, and cannot take that name.`;
      return { refusal: `${reason} ${result.refusal}` };
    }
    edits.push(...result.edits);
  }
  if (sharers.length === 0) return { edits, notes: [] };
  const list = [...new Set(sharers.map(describe))].join(', ');
  return { edits, notes: [`Also renamed, since the Rust is the same: ${list}.`] };
}
