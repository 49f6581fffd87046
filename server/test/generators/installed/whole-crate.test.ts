/** An installed generator gets a whole crate through the stand-in library. */
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Previews } from '../../../src/analysis/previews';
import { AnalysisState } from '../../../src/analysis/state';
import { nodePlatform } from '../../../src/hosts/node/platform';
import { cargoToml, rustCrate } from '../../preview/support';
import { DIST } from '../../support/fixture';
import { writeFixture } from '../../support/lsp-client';
import { mockMachine } from './mocks';

const EXPORT = '#[uniffi::export] fn greet_everyone() {}';
const NO_UDL = rustCrate('0.31', EXPORT);
const MIXED = `//- /src/my-shop.udl\nnamespace shop {};
//- /src/lib.rs\nuniffi::include_scaffolding!("my-shop");\n${EXPORT}
//- /Cargo.toml\n${cargoToml('shop', '0.31')}`;

/** Writes the crate's sources, and what is readable of the library. */
const LIST = `
  const library = args.find(word => word.endsWith('.so'));
  const strings = library ? fs.readFileSync(library, 'latin1').replace(/[^ -~]+/g, ' ') : '';
  fs.writeFileSync('out/shop.txt', fs.readdirSync('src').sort().join() + '\\n' + strings);`;

function open(fixture, generators) {
  const { root } = writeFixture(fixture);
  const analysis = new AnalysisState(nodePlatform(DIST));
  onTestFinished(() => analysis.dispose());
  const previews = new Previews(analysis);
  previews.usePolicy(() => ({ generators, trustedFolders: [root] }));
  const path = join(root, 'src/lib.rs');
  return query => previews.bindings({ path, explicit: true, withNotes: true, ...query });
}

test.each([
  [NO_UDL, /^lib\.rs\n.*greet_everyone/],
  [MIXED, /^lib\.rs,shop\.udl\n(?!.*my-shop).*greet_everyone/],
])(
  'a preset gets the exports, and any UDL under the name that they give',
  async (fixture, text) => {
    const machine = mockMachine();
    machine.program('uniffi-bindgen-go', LIST);
    const bindings = open(fixture);
    expect((await bindings({ target: 'go' })).files[0].text).toMatch(text);
    await bindings({ target: 'go', allCrates: true });
    expect(machine.runs().map(({ args }) => args.join(' '))).toEqual([
      'libshop.so --library --crate shop --no-format --out-dir out',
      'libshop.so --library --no-format --out-dir out',
    ]);
  },
);

test('a command that takes no library gets the UDL alone, and the preview says so', async () => {
  mockMachine().program('mine', LIST);
  const generators = { mine: { command: ['mine', '{udl}', '{out}'] } };
  expect((await open(MIXED, generators)({ target: 'mine' })).notes).toEqual([
    'This generator is given the UDL file alone. The crate exports more with proc-macros.',
  ]);
  expect((await open(NO_UDL, generators)({ target: 'mine' })).problem.message).toBe(
    'This target is generated from a UDL file, and the crate includes none.',
  );
});
