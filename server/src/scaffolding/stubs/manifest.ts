/** What stubs need of Cargo.toml. */
import type { FileEdit } from '../../base/edits';
import type { Dependency } from '../../project/cargo/crate';
import type { TomlDocument } from '../../project/toml';
import type { Unit } from '../../udl/workspace';
import { isAsyncTrait } from '../definitions';
import { Inserter } from './insertion';
import type { WrittenStubs } from './writer';

const ASYNC_TRAIT = 'async-trait = "0.1"';
const NOTHING: WrittenStubs = { edits: [], additions: [] };

const isAsyncTraitCrate = ({ name, section }: Dependency): boolean =>
  name === 'async_trait' && section === 'dependencies';

function addDependency({ path, text, ast }: TomlDocument, line: string): FileEdit {
  const file = new Inserter(path, text);
  const table = ast?.body[0].body.find(
    node => node.type === 'TOMLTable' && node.resolvedKey.join() === 'dependencies',
  );
  if (!table) {
    const blankLine = text.endsWith('\n') ? '\n' : '\n\n';
    return file.at(text.length, `${blankLine}[dependencies]\n${line}\n`);
  }
  const [headerStart] = table.range;
  const headerLength = text.slice(headerStart).search(/[\r\n]|$/);
  return file.at(headerStart + headerLength, `\n${line}`);
}

/** An async trait is written with the `async-trait` crate, which the scaffolding uses too. */
export function missingDependencies({
  model,
  project,
}: Pick<Unit, 'model' | 'project'>): WrittenStubs {
  const manifest = project.manifests?.own;
  if (!manifest?.ast || project.crate?.dependencies.some(isAsyncTraitCrate)) return NOTHING;
  if (!model.definitions.some(isAsyncTrait)) return NOTHING;
  return {
    edits: [addDependency(manifest, ASYNC_TRAIT)],
    additions: [{ path: manifest.path, within: '[dependencies]', text: ASYNC_TRAIT }],
  };
}
