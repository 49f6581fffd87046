/** From a word of the UDL to its Rust, and from a Rust file back. */
import type { AnalysisState } from '../../analysis/state';
import { baseName } from '../../base/paths';
import type { Location } from '../../base/ranges';
import type { Mention } from '../../udl/editing/mentions';
import { headOf, isDefinition } from '../../udl/syntax/queries';
import type { Item } from '../../udl/syntax/tree';
import { counterpartOf, counterpartsOf, type Counterpart } from '../counterparts';
import type { RustSide } from '../rust-side';

/** The item that a word declares, or the type that it names. */
export function itemOf(mention: Mention): Item | undefined {
  if (
    mention.kind === 'declaration' ||
    (mention.kind === 'keyword' && mention.keyword === 'constructor')
  )
    return mention.item;
  return mention.kind === 'type' ? mention.definition : undefined;
}

export function implementationsOf(side: RustSide, mention: Mention): readonly Counterpart[] {
  const item = itemOf(mention);
  return item ? counterpartOf(side, item) : [];
}

/** A typedef of the crate's own is defined in Rust: by a proc-macro, or by a custom type's macro call. */
export function isDefinedInRust(mention: Mention): boolean {
  const { item } = mention;
  const isExternal = item.attributes?.items.some(
    ({ name, values }) => name.text !== 'Rust' && values.length > 0,
  );
  return mention.kind === 'declaration' && item.kind === 'typedef' && !isExternal;
}

export interface BackLink {
  /** The Rust item's name. */
  readonly from: Location;
  readonly to: Location;
  readonly title: string;
}

/** A link to the UDL for each type, function, method and constructor in a Rust file. */
export async function backLinks(
  { workspace, rust }: AnalysisState,
  path: string,
): Promise<BackLink[]> {
  const crates = await Promise.all(
    [path, ...rust.readersOf(path)].map(async each => (await workspace.project(each)).crate),
  );
  const udlPaths = await Promise.all(
    crates.flatMap(crate => (crate ? [workspace.udlFilesOf(crate)] : [])),
  );
  const links: BackLink[] = [];
  for (const { path: udlPath } of await workspace.interfaces(udlPaths.flat())) {
    const side = await rust.settled(udlPath);
    const { model } = await workspace.unit(udlPath);
    if (!side?.include) continue;
    for (const { item, counterpart } of counterpartsOf(side, model)) {
      if (counterpart.path !== path) continue;
      const to = model.locate(headOf(item));
      const what = isDefinition(item)
        ? item.kind === 'callback'
          ? 'callback interface'
          : item.kind
        : item.kind;
      links.push({ from: counterpart.head, to, title: `${what} in ${baseName(to.path)}` });
    }
  }
  return links;
}
