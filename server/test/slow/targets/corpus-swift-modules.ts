/** Makes a Swift module of each interface of the corpus, with the crates that it borrows from. */
import { basename } from 'node:path';
import { sourceReaderOf } from '../../../src/analysis/previews/sources';
import { isVerdict } from '../../../src/generators/job';
import { engine } from '../../support/engine';

const FFI_MODULE = /^#if canImport\((\w+)\)/m;
const MAPPED_MODULE = /^(?:framework )?module (\w+)/m;

const endingIn = (files, extension) => files.filter(file => file.path.endsWith(extension));

/**
 * Some projects write the module map themselves: they turn UniFFI's off, or give several crates one
 * `ffi_module_name`. For those, one map has all the headers.
 */
function withUsableModuleMaps(files) {
  const imported = endingIn(files, '.swift').map(file => FFI_MODULE.exec(file.text)[1]);
  const mapped = endingIn(files, '.modulemap').map(file => MAPPED_MODULE.exec(file.text)[1]);
  if (new Set(mapped).size === imported.length) return files;
  const [own, ...others] = new Set(imported);
  const headers = endingIn(files, '.h').map(file => `header "${basename(file.path)}"`);
  const modules = [
    `module ${own} { ${headers.join(' ')} export * }`,
    ...others.map(name => `module ${name} { export * }`),
  ];
  const sources = files.filter(file => !file.path.endsWith('.modulemap'));
  return [...sources, { path: 'module.modulemap', text: modules.join('\n') }];
}

/** swiftc 6.0 refuses a foreign trait with no methods, which says nothing about the real one. */
function withMethodsInStandIns({ crates, standIns }) {
  const addMethod = (udl, { name }) =>
    udl.replace(`interface ${name} {};`, `interface ${name} { void stand_in(); };`);
  return crates.map(crate => ({ ...crate, udl: standIns.reduce(addMethod, crate.udl) }));
}

/** Given one UDL file, the generator names other crates' types and leaves them undefined. */
const definesBorrowedTypes = ({ crates, standIns }) => crates.length > 1 || standIns.length > 0;

/**
 * Gives `{ files, crates, standIns }`, or the generator's `refusal`. As in a preview, a type that
 * the corpus has no UDL for gets a stand-in.
 */
export async function swiftModuleOf(analysis, path) {
  const source = await sourceReaderOf(analysis).sourceOf(path, 'udl-as-asked');
  const stagings = await source.stagings({});
  const staging = stagings.find(definesBorrowedTypes) ?? stagings[0];
  const { libraryMode, standIns } = staging;
  const crates = withMethodsInStandIns(staging);
  const { version } = source.project;
  const job = { version, target: 'swift', crates, libraryMode, allCrates: libraryMode };
  const result = await engine.run(job);
  if (result.ok) return { files: withUsableModuleMaps(result.files), crates, standIns };
  if (!isVerdict(result)) throw new Error(`${path}: ${result.message}`);
  return { refusal: result.message };
}
