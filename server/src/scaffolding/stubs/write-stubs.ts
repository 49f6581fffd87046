/** Writes the Rust that a whole interface lacks. Shared by `udl stubs` and the editor's command. */
import { AnalysisState } from '../../analysis/state';
import { applyEdits, editsByPath, type FileEdit } from '../../base/edits';
import { joinPath, relativeTo, stemOf } from '../../base/paths';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { overlayHost } from '../../project/files/overlay-host';
import type { Unit } from '../../udl/workspace';
import { RustText } from './insertion';
import { hasAsyncMethod } from './item-text';
import { obstacleToStubs, planStubs, type Plan } from './plan';
import type { Addition } from './writer';

export interface Stubs {
  /** The new text of each file that changes, and what it was. */
  readonly files: ReadonlyMap<string, { readonly before: string; readonly after: string }>;
  readonly additions: readonly Addition[];
  readonly written: readonly string[];
  /** What the user must see to. */
  readonly notes: readonly string[];
}

export interface NoStubs {
  readonly refusal: string;
  readonly diagnostics?: readonly Diagnostic[];
}

/** An import can bring a type into sight whose members are missing, and those can name further ones. */
const MAX_ROUNDS = 4;
const MAX_NAMES_IN_NOTE = 8;

function listed(names: readonly string[]): string {
  const more = names.length - MAX_NAMES_IN_NOTE;
  return (
    names
      .slice(0, MAX_NAMES_IN_NOTE)
      .map(name => `\`${name}\``)
      .join(', ') + (more > 0 ? ` and ${more} more` : '')
  );
}

const ASYNC_TRAIT = 'async-trait = "0.1"';

/** An async trait is written with the `async-trait` crate, which the scaffolding uses too. */
function asyncTraitEdit({ model, project: { crate, manifests } }: Unit): FileEdit | undefined {
  const { path, text, ast } = manifests!.own;
  const isThere = crate!.dependencies.some(
    each => each.name === 'async_trait' && each.section === 'dependencies',
  );
  if (!ast || isThere || !model.definitions.some(hasAsyncMethod)) return undefined;
  const table = ast.body[0].body.find(
    each => each.type === 'TOMLTable' && each.resolvedKey.join() === 'dependencies',
  );
  const file = new RustText(path, text);
  if (!table)
    return file.insert(
      text.length,
      `${text.endsWith('\n') ? '' : '\n'}\n[dependencies]\n${ASYNC_TRAIT}\n`,
    );
  return file.insert(
    table.range[0] + /^[^\r\n]*/.exec(text.slice(table.range[0]))![0].length,
    `\n${ASYNC_TRAIT}`,
  );
}

async function notesOn(
  { edits, unwritable, unsure }: Plan,
  { project: { crate, manifests } }: Unit,
  analysis: AnalysisState,
): Promise<string[]> {
  const script = await analysis.workspace.sources.readText(joinPath(crate!.root, 'build.rs'));
  const hasBuildScript = script !== undefined || /^build\s*=/m.test(manifests!.own.text);
  return [
    edits.length > 0 &&
      `More is missing than this tool's limit of ${MAX_ROUNDS} rounds adds. Write these stubs, then run it again.`,
    unwritable.length > 0 &&
      `Not written, since that would change existing code or another crate: ${listed(unwritable)}.`,
    unsure.length > 0 &&
      `Not found, but a macro, a \`cfg\` or an unread crate may hide them, so not written: ${listed(unsure)}.`,
    !hasBuildScript &&
      'The crate has no build.rs. It needs one that calls `uniffi::generate_scaffolding`.',
  ].filter(note => note !== false);
}

/** For a file that is in no crate: all its Rust, as an empty crate would get it. */
export function stubsOfLooseFile(
  analysis: AnalysisState,
  { path, source, project }: Unit,
): Promise<Stubs | NoStubs> {
  const udlPath = `/src/${stemOf(path)}.udl`;
  const files = {
    [udlPath]: source.text,
    '/Cargo.toml': '[package]\nname = "loose"\n',
    '/build.rs': '',
  };
  const host = overlayHost(
    new Map(
      Object.entries(files).map(([file, text]) => [file, () => new TextEncoder().encode(text)]),
    ),
  );
  return writeStubs(
    new AnalysisState({ ...analysis.platform, host }, () => ({
      ...project.settings,
      version: project.version,
    })),
    udlPath,
  );
}

/** Changes nothing in `analysis`: the rounds run on a copy. */
export async function writeStubs(analysis: AnalysisState, path: string): Promise<Stubs | NoStubs> {
  const original = await analysis.workspace.unit(path);
  const { crate, settings } = original.project;
  const diagnostics = analysis.refusals(original);
  if (diagnostics.length > 0)
    return { refusal: 'UniFFI would refuse this interface. Mend its errors first.', diagnostics };
  if (!crate)
    return {
      refusal: 'This file is in no crate: there is no Cargo.toml with a `[package]` above it.',
    };

  const scratch = new AnalysisState(analysis.platform, () => settings);
  const { workspace } = scratch;
  const { sources } = analysis.workspace;
  for (const open of sources.openPaths) workspace.setText(open, sources.peek(open)!.text);
  const { fault } = await workspace.sources.read(crate.libPath);
  if (fault && fault.kind !== 'missing')
    return { refusal: `${relativeTo(crate.root, crate.libPath)}: ${fault.message}` };
  if (fault) workspace.setText(crate.libPath, '');

  const files = new Map<string, { before: string; after: string }>();
  const apply = (edits: readonly FileEdit[]): void => {
    for (const [file, own] of editsByPath(edits)) {
      const { text } = workspace.sources.peek(file)!;
      files.set(file, { before: files.get(file)?.before ?? text, after: applyEdits(text, own) });
      workspace.setText(file, files.get(file)!.after);
    }
  };
  const additions: Addition[] = [];
  const written: string[] = [];
  for (let round = 1; ; round++) {
    const side = (await scratch.rust.settled(path))!;
    const unit = await workspace.unit(path);
    const refusal = obstacleToStubs(side);
    if (refusal !== undefined) return { refusal };
    const plan = planStubs(side, unit);
    if (plan.edits.length === 0 || round > MAX_ROUNDS) {
      const manifest = asyncTraitEdit(unit);
      if (manifest) {
        apply([manifest]);
        additions.push({ path: manifest.path, within: '[dependencies]', text: ASYNC_TRAIT });
      }
      return {
        files,
        additions,
        written: [...new Set(written)],
        notes: await notesOn(plan, unit, scratch),
      };
    }
    apply(plan.edits);
    for (const addition of plan.additions) additions.push(addition);
    for (const name of plan.written) written.push(name);
  }
}
