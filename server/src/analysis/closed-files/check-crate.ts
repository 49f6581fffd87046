/** Checks every file of one crate, and notes which changes could alter the result. */
import { groupBy } from '../../base/collections';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { whyUnused } from '../../project/unused-files';
import { filesWithExports } from '../../rust/checks/check-exports';
import type { Finding } from '../findings';
import type { AnalysisState } from '../state';
import type { CrateToCheck } from './find-crates';

export interface CheckedFile {
  readonly path: string;
  /** The text that the findings' offsets are for. */
  readonly text: string;
  readonly findings: readonly Finding[];
}

/** The crates and the further files that a check has read. */
export interface CheckInputs {
  readonly roots: readonly string[];
  readonly files: ReadonlySet<string>;
}

export interface CrateResult {
  /** Only those with findings. */
  readonly files: readonly CheckedFile[];
  readonly inputs: CheckInputs;
}

/** Its functions would keep the whole analysis in memory. */
const asPlainData = (diagnostic: Diagnostic): Diagnostic => ({
  ...diagnostic,
  fixes: undefined,
  ignore: undefined,
});

/** No list of problems shows a hint. */
const isListed = ({ severity }: Diagnostic): boolean => severity !== 'hint';

function byFile({ workspace }: AnalysisState, diagnostics: readonly Diagnostic[]): CheckedFile[] {
  const groups = groupBy(diagnostics.filter(isListed), diagnostic => diagnostic.path);
  return [...groups].map(([path, found]) => {
    const text = workspace.sources.peek(path)?.text ?? '';
    return { path, text, findings: found.map(asPlainData) };
  });
}

async function isWorthChecking({ workspace }: AnalysisState, path: string): Promise<boolean> {
  const { fault } = await workspace.sources.read(path);
  return fault?.kind !== 'other-language' && (await whyUnused(workspace, path)) === undefined;
}

async function inputsOf(state: AnalysisState, crate: CrateToCheck): Promise<CheckInputs> {
  const { workspace, libraries, rust } = state;
  const library = await libraries.settledIfUsed(crate.path);
  const indexes = library ? [library.index] : [];
  const paths = [crate.path, ...crate.udlFiles];
  for (const unit of await workspace.interfaces(crate.udlFiles)) {
    paths.push(...unit.model.files.map(file => file.path));
    const side = await rust.settled(unit.path);
    if (side) indexes.push(side.index);
  }
  const linked = await workspace.library(await workspace.project(crate.path));
  const roots = [
    ...linked.crates.map(({ crate: { root } }) => root),
    ...indexes.flatMap(index => index.crates.map(({ manifest }) => manifest.root)),
  ];
  const files = [...paths, ...indexes.flatMap(index => [...index.files.keys()])];
  return { roots: [...new Set(roots)], files: new Set(files) };
}

/** `pause` is awaited before each file. */
export async function checkCrate(
  state: AnalysisState,
  crate: CrateToCheck,
  pause: () => Promise<void>,
): Promise<CrateResult> {
  const files: CheckedFile[] = [];
  for (const path of crate.udlFiles) {
    await pause();
    if (!(await isWorthChecking(state, path))) continue;
    await state.prepare(path);
    await pause();
    files.push(...byFile(state, await state.diagnostics(path)));
  }

  await pause();
  const library = await state.libraries.settledIfUsed(crate.path);
  for (const path of library ? filesWithExports(library.api) : []) {
    await pause();
    files.push(...byFile(state, await state.rustDiagnostics(path)));
  }

  await pause();
  files.push(...byFile(state, await state.projectDiagnostics(crate.path)));
  return { files, inputs: await inputsOf(state, crate) };
}
