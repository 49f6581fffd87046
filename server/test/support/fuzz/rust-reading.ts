/** All that the analysis says of a crate, as plain data that two readings can be compared by. */
import { Findings } from '../../../src/analysis/findings';
import { metadataOf } from '../../../src/analysis/libraries/metadata';
import { Previews } from '../../../src/analysis/previews';
import { analysisOf } from '../fixture';
import { isRust } from './rust-inputs';

const SETTINGS = { wiring: true, targets: ['kotlin', 'swift', 'python', 'ruby'] };

export const openCrate = files => analysisOf(new Map(files), SETTINGS);

const rootFileOf = files => [...files.keys()].find(path => path.endsWith('src/lib.rs'));

async function findingsOf(analysis, files, method) {
  const root = rootFileOf(files);
  const folder = root.slice(0, -'src/lib.rs'.length);
  const paths = [...files.keys()].filter(path => path.startsWith(folder));
  const udlPaths = paths.filter(path => path.endsWith('.udl'));
  const queries = [
    ...udlPaths.map(path => ({ path, of: 'udl' })),
    ...paths.filter(isRust).map(path => ({ path, of: 'rust' })),
    { path: udlPaths[0] ?? root, of: 'project-files' },
  ];
  for (const path of udlPaths) await analysis.prepare(path);
  const found = [];
  for (const query of queries) found.push(...(await new Findings(analysis)[method](query)));
  return found;
}

/** With `hasFixes`, each finding has its fixes worked out. */
export async function readCrate(analysis, files, { hasFixes = false } = {}) {
  const root = rootFileOf(files);
  const findings = await findingsOf(analysis, files, hasFixes ? 'findWithFixes' : 'find');
  const library = await analysis.libraries.settled(root);
  const crates = library?.crates ?? [];
  const encoded = crates.map(metadataOf);
  return {
    library,
    findings,
    exports: crates.flatMap(crate => crate.exports.items),
    gaps: [...(library?.gaps ?? []), ...encoded.flatMap(crate => crate.gaps)],
    unread: library?.index.unread ?? [],
    metadata: encoded
      .flatMap(crate => crate.buffers)
      .map(buffer => Buffer.from(buffer).toString('latin1')),
    lenses: await new Previews(analysis).lenses(root),
  };
}

export const readAfresh = (files, options?) => readCrate(openCrate(files), files, options);
