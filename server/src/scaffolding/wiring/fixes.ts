/** The edits that several wiring rules offer. One that may be impossible gives `undefined`. */
import type { FileEdit } from '../../base/edits';
import type { Location } from '../../base/ranges';
import { valueAt } from '../../base/tables';
import type { Fix } from '../../diagnostics/diagnostic';
import type { Dependency } from '../../project/cargo/crate';
import { addFeatureEdit, valueLike } from '../../project/cargo/manifest-edits';
import { listText, setValueEdit } from '../../project/toml-edits';
import { minorOf } from '../../uniffi/versions';
import { Inserter } from '../stubs/insertion';
import { INDENT } from '../text/layout';
import { shortPath, uniffiEntries, type Buildable, type Wiring } from './wiring';

type Edits = readonly (FileEdit | undefined)[];

/** None unless every edit is possible. */
export function fixOf(title: string, ...edits: Edits): Fix[] {
  const possible = edits.filter(edit => edit !== undefined);
  return possible.length === edits.length ? [{ title, edits: possible }] : [];
}

export const replaceAt = ({ path, start, end }: Location, text: string): FileEdit => ({
  path,
  start,
  end,
  text,
});

export function changeStringFix(literal: Location | undefined, value: string): Fix[] {
  const quoted = JSON.stringify(value);
  return fixOf(`Change to \`${quoted}\``, literal && replaceAt(literal, quoted));
}

function newDependencyValue(wiring: Wiring, features: readonly string[]): string {
  const { crate, manifests, version } = wiring;
  const model = crate.dependencies.find(({ key }) => key === 'uniffi');
  if (model) return valueLike(manifests, model, features);
  const isShared = valueAt(manifests.workspace?.value, 'workspace', 'dependencies', 'uniffi');
  const requirement = `"0.${minorOf(version)}"`;
  if (!isShared && features.length === 0) return requirement;
  const pairs = [isShared ? 'workspace = true' : `version = ${requirement}`];
  if (features.length > 0) pairs.push(`features = ${listText(features)}`);
  return `{ ${pairs.join(', ')} }`;
}

/** Takes `uniffi` from where the crate or its workspace already does. */
export function addUniffiEdit(
  wiring: Wiring,
  section: Dependency['section'],
  features: readonly string[] = [],
): FileEdit | undefined {
  const value = newDependencyValue(wiring, features);
  return setValueEdit(wiring.manifests.own, [section, 'uniffi'], value);
}

/** What lets a build script call `uniffi::generate_scaffolding`. Empty if it can already. */
export function buildHelperEdits(wiring: Wiring): Edits {
  const [entry] = uniffiEntries(wiring, 'build-dependencies');
  if (!entry) return [addUniffiEdit(wiring, 'build-dependencies', ['build'])];
  if (entry.features.includes('build')) return [];
  return [addFeatureEdit(wiring.manifests, entry, 'build')];
}

/** UniFFI finds Cargo.toml by itself only from a path with one folder in it. */
function generateStatement(wiring: Wiring, { path }: Buildable): string {
  const crateName = uniffiEntries(wiring, 'build-dependencies')[0]?.name ?? 'uniffi';
  const relative = shortPath(wiring, path);
  const udl = JSON.stringify(relative);
  const call =
    relative.split('/').length === 2
      ? `generate_scaffolding(${udl})`
      : `generate_scaffolding_for_crate(${udl}, ${JSON.stringify(wiring.crate.libName)})`;
  return `${crateName}::${call}.unwrap();`;
}

function generateCallEdit(wiring: Wiring, buildable: Buildable): FileEdit | undefined {
  const { path, state, program } = wiring.script;
  const statement = generateStatement(wiring, buildable);
  if (state === 'missing') {
    return { path, start: 0, end: 0, text: `fn main() {\n${INDENT}${statement}\n}\n` };
  }
  if (!program?.mainBody) return undefined;
  const { open, close, trees } = program.mainBody;
  const file = new Inserter(path, program.text);
  if (trees.length === 0) {
    const block = { path, start: open.location.start, end: close.location.end, endsInComma: false };
    return file.inBlock(block, statement);
  }
  // The body may end in an expression, so the call goes first.
  const inside = program.text.slice(open.location.end, close.location.start);
  const indent = /\n([ \t]+)\S/.exec(inside)?.[1] ?? INDENT;
  return file.below(open.location.end, statement, { indent, blankLineAbove: false });
}

/** All that makes the build script generate this interface's scaffolding. */
export function generationEdits(wiring: Wiring, buildable: Buildable): Edits {
  // Fragments must be joined first, in a way that is the project's to choose.
  if (buildable.unit.model.files.length > 1) return [undefined];
  return [generateCallEdit(wiring, buildable), ...buildHelperEdits(wiring)];
}

/** Puts a line below the items of the library's root file. */
export function addToRootEdit({ library: { index } }: Wiring, line: string): FileEdit | undefined {
  const [body] = index.crate.root.bodies;
  return body && new Inserter(body.path, index.textOf(body.path)).inModule(body, line);
}

/** Takes out a statement, and its line if nothing else is on it. */
export function removeStatementEdit(text: string, { path, start, end }: Location): FileEdit {
  const semicolonLength = /^[ \t]*;/.exec(text.slice(end))?.[0].length ?? 0;
  const statementEnd = end + semicolonLength;
  const lineStart = text.lastIndexOf('\n', start) + 1;
  const restOfLine = /^[ \t]*(?:\r?\n|$)/.exec(text.slice(statementEnd))?.[0];
  const isAlone = text.slice(lineStart, start).trim() === '' && restOfLine !== undefined;
  if (!isAlone) return { path, start, end: statementEnd, text: '' };
  return { path, start: lineStart, end: statementEnd + restOfLine.length, text: '' };
}
