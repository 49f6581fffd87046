/**
 * Writes out a library of up to three crates: `shop`, its dependency `stock-room` with the
 * namespace `depot`, and `plain`, which does not use UniFFI. A crate is
 * `{ udl?, rust?, toml?, manifest?, files? }`, where `manifest` is added to its `[lib]` table.
 */
import { BOTH_WAYS_CHECKS } from '../../src/scaffolding/both-ways';
import { converterInSubmodule } from '../../src/scaffolding/checks/custom-types';
import { OTHER_CRATES_CHECKS } from '../../src/scaffolding/other-crates';
import { allDiagnostics, edited } from '../support/checks';
import { analysisOf } from '../support/fixture';

export const LINKED_CODES = [...BOTH_WAYS_CHECKS, ...OTHER_CRATES_CHECKS]
  .flatMap(check => check.rules)
  .concat(converterInSubmodule)
  .map(rule => rule.code);

function crateFiles(name, namespace, crate, dependencies) {
  const { udl, rust = '', toml, manifest = '', files = {} } = crate;
  const setup =
    udl === undefined
      ? `uniffi::setup_scaffolding!("${namespace}");`
      : 'uniffi::include_scaffolding!("api");';
  const needsSetup = namespace !== undefined && !rust.includes('_scaffolding!');
  const all = {
    'Cargo.toml':
      `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n\n` +
      `[dependencies]\n${dependencies.filter(Boolean).join('\n')}\n\n[lib]\n${manifest}\n`,
    'src/lib.rs': needsSetup ? `${rust}\n\n${setup}\n` : `${rust}\n`,
    'src/api.udl':
      udl?.includes('namespace') === false ? `namespace ${namespace} {};\n${udl}` : udl,
    'uniffi.toml': toml,
    ...files,
  };
  const written = Object.entries(all).filter(([, text]) => text !== undefined);
  return written.map(([path, text]) => [`/${name}/${path}`, text]);
}

export function libraryFiles({ stock, plain, dependency, ...shop }, version) {
  const common = [`uniffi = "${version}"`, plain && 'plain = { path = "../plain" }'];
  const onStock = stock && (dependency ?? 'stock-room = { path = "../stock-room" }');
  const manifest = `crate-type = ["cdylib"]\n${shop.manifest ?? ''}`;
  return new Map([
    ...crateFiles('shop', 'shop', { ...shop, manifest }, [...common, onStock]),
    ...(stock ? crateFiles('stock-room', 'depot', stock, common) : []),
    ...(plain ? crateFiles('plain', undefined, { rust: plain }, []) : []),
  ]);
}

/** The findings in `shop`, each with the text that it marks and its fixed files. */
export async function allFindings(files, settings = {}) {
  const analysis = analysisOf(files, { targets: ['kotlin', 'swift', 'python'], ...settings });
  const ownFiles = new Map([...files].filter(([path]) => path.startsWith('/shop/')));
  const udlPaths = [...ownFiles.keys()].filter(path => path.endsWith('.udl'));
  for (const path of udlPaths) await analysis.prepare(path);
  const context = await analysis.fixContext(udlPaths[0] ?? '/shop/src/lib.rs');
  const all = await allDiagnostics({ analysis, udlPaths, files: ownFiles });
  return all.map(({ path, start, end, code, severity, message, fixes }) => ({
    code,
    severity,
    message,
    summary: `${severity} ${code} on ${files.get(path).slice(start, end)} in ${path.split('/').at(-1)}`,
    fixes: (fixes?.(context) ?? []).map(({ title, edits }) => ({
      title,
      files: edited(files, edits),
    })),
  }));
}

export const isLinked = ({ code }) => LINKED_CODES.includes(code);

export const linkedFindings = async (files, settings = {}) =>
  (await allFindings(files, settings)).filter(isLinked);

/** A case's library after each of its fixes, and after its mending by hand. */
export function mendedVersions(library, fixes) {
  if (!library.mended) return fixes;
  const files = libraryFiles({ ...library, ...library.mended }, library.on ?? '0.31');
  return [...fixes, { title: 'mended by hand', files }];
}
