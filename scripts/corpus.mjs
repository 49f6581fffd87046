/** `npm run corpus`: copies the real files that tests and the benchmark read into the cache. */
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { copyParts, faultsOf } from './lib/corpus/copy.mjs';
import { corpusParts } from './lib/corpus/parts.mjs';
import { main, say, SetupError } from './lib/process.mjs';

const USAGE = `Usage: npm run corpus -- [PART...] [--from BASE]
       npm run corpus -- --verify FOLDER

Parts:
  files      The UDL and uniffi.toml files of corpus/MANIFEST.tsv. This is the default.
  checkouts  The Rust, UDL and Cargo files of the same commits.
  crates     The same for the crates of corpus/CRATES.tsv.
  all        All three.

  --from BASE      Where the repositories are: a URL or a folder, to which OWNER/NAME is added
                   unless it holds {owner} and {name}. Default: UDL_CORPUS_BASE, else GitHub.
  --verify FOLDER  Compares a copy of the files with the manifest, and changes nothing.`;

function readArguments() {
  const options = {
    from: { type: 'string' },
    verify: { type: 'string' },
    help: { type: 'boolean' },
  };
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    throw new SetupError(`${error.message}\n\n${USAGE}`);
  }
}

function partsNamed(names) {
  const parts = corpusParts();
  const unknown = names.find(name => name !== 'all' && !Object.hasOwn(parts, name));
  if (unknown !== undefined) throw new SetupError(`There is no part \`${unknown}\`.\n\n${USAGE}`);
  if (names.length === 0) return [parts.files];
  return Object.values(parts).filter(part => names.includes('all') || names.includes(part.name));
}

function verify(folder) {
  const faults = faultsOf(corpusParts().files, folder);
  if (faults.length > 0)
    throw new SetupError([`${folder} is not the corpus:`, ...faults].join('\n  '));
  console.log(`${folder} has every file of the manifest.`);
}

await main(async () => {
  const { values, positionals } = readArguments();
  if (values.help) return console.log(USAGE);
  if (values.verify !== undefined)
    return verify(resolve(process.env.INIT_CWD ?? '.', values.verify));
  const parts = partsNamed(positionals);
  await copyParts(parts, values.from);
  for (const { name, folder, variable } of parts) {
    console.log(`${name}: ${folder}`);
    if (process.env[variable]) say(`${variable} is set, so the tests read that instead.`);
  }
});
