import { writeStubs } from '../../src/analysis/scaffolding/write-stubs';
import { coverage } from '../../src/scaffolding/checks/coverage';
import { analysisOf, dedent } from '../support/fixture';

export const INCLUDE = 'uniffi::include_scaffolding!("shop");\n';

/** A fixture of the crate `shop`. `rust` starts lib.rs, and may go on to other files with `//- /path` lines. */
export function crate(udl, rust, { version = '0.33', dependencies = '' } = {}) {
  const [lib, ...others] = dedent(rust).split(/^(?=\/\/- )/m);
  const isIncluded = rust.includes('scaffolding') || rust.includes('.uniffi.rs');
  const manifest = `[package]\nname = "shop"\n\n[dependencies]\nuniffi = "${version}"\n${dependencies}`;
  const end = text => (text === '' || text.endsWith('\n') ? text : `${text}\n`);
  return `//- /src/shop.udl\n${end(dedent(udl))}//- /Cargo.toml\n${end(manifest)}//- /src/lib.rs\n${end(lib)}${isIncluded ? '' : INCLUDE}${others.join('')}`;
}

/** The files after `udl stubs --write`, and what it says. */
export async function withStubs(files, path = '/src/shop.udl', settings = {}) {
  const stubs = await writeStubs(analysisOf(files, settings), path);
  if (stubs.refusal)
    throw new Error(`${stubs.refusal} ${stubs.findings?.map(each => each.message) ?? ''}`);
  return {
    ...stubs,
    files: new Map([...files, ...[...stubs.files].map(([file, { after }]) => [file, after])]),
    changed: stubs.files.size,
  };
}

/** The `rust` findings that compare the two sides. */
export async function rustFindings(files, path = '/src/shop.udl', settings = {}) {
  const analysis = analysisOf(files, settings);
  await analysis.prepare(path);
  return (await analysis.diagnostics(path)).filter(
    ({ code }) => code.startsWith('rust-') && !coverage.rules.some(rule => rule.code === code),
  );
}
