/** What stubs need of Cargo.toml. */
import type { FileEdit } from '../../base/edits';
import { rustName } from '../../project/cargo/crate';
import type { Project } from '../../project/project';
import type { TomlDocument } from '../../project/toml';
import type { Unit } from '../../udl/workspace';
import { isAsyncTrait } from '../definitions';
import { Inserter } from './insertion';
import type { WrittenStubs } from './writer';

export interface NewDependency {
  readonly packageName: string;
  readonly requirement: string;
}

export const ASYNC_TRAIT_DEPENDENCY: NewDependency = {
  packageName: 'async-trait',
  requirement: '0.1',
};

const NOTHING: WrittenStubs = { edits: [], additions: [] };

const lineFor = ({ packageName, requirement }: NewDependency): string =>
  `${packageName} = "${requirement}"`;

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

/** None if the crate has the dependency already. */
export function addDependencyEdits(project: Project, dependency: NewDependency): FileEdit[] {
  const manifest = project.manifests?.own;
  const isListed = project.crate?.dependencies.some(
    ({ name, section }) => name === rustName(dependency.packageName) && section === 'dependencies',
  );
  return manifest?.ast && !isListed ? [addDependency(manifest, lineFor(dependency))] : [];
}

/** An async trait is written with the `async-trait` crate, which the scaffolding uses too. */
export function missingDependencies({ model, project }: Unit): WrittenStubs {
  if (!model.definitions.some(isAsyncTrait)) return NOTHING;
  const edits = addDependencyEdits(project, ASYNC_TRAIT_DEPENDENCY);
  const text = lineFor(ASYNC_TRAIT_DEPENDENCY);
  return { edits, additions: edits.map(({ path }) => ({ path, within: '[dependencies]', text })) };
}
