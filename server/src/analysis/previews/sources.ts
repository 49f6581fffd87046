/** Connects the preview to the front ends. This is the one place that says which reads a file. */
import type { RustExports } from '../../preview/notes';
import type { ApiSource, SourceReader } from '../../preview/source';
import { exportsOf, type Export } from '../../rust/index/exports';
import type { RustIndex } from '../../rust/index/rust-index';
import { UdlDocument } from '../../udl/generation/document';
import type { AnalysisState } from '../state';

export function sourceReaderOf(state: AnalysisState): SourceReader {
  const { workspace } = state;
  return {
    get revision() {
      return workspace.revision;
    },
    open: async path => new UdlDocument(state, await workspace.unit(path)),
  };
}

/** The files that a preview is generated from. */
export const inputPathsOf = ({ paths, project: { config } }: ApiSource): readonly string[] =>
  config ? [...paths, config.path] : paths;

const qualifiedName = ({ owner, name }: Export): string =>
  owner === undefined ? name : `${owner}::${name}`;

export const rustExportsIn = (index: RustIndex): RustExports => ({
  names: exportsOf(index).map(qualifiedName),
  whyPartial: index.whyPartial,
});

/** From the last index that was finished, without waiting for a newer one. */
export async function knownRustExports(
  state: AnalysisState,
  path: string,
): Promise<RustExports | undefined> {
  const rust = state.rust.current(await state.workspace.unit(path));
  return rust && rustExportsIn(rust.index);
}

/** Waits until the Rust has been read as it is now. */
export async function settledRustExports(
  state: AnalysisState,
  path: string,
): Promise<RustExports | undefined> {
  const rust = await state.rust.settled(path);
  return rust && rustExportsIn(rust.index);
}
