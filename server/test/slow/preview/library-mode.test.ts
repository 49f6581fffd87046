import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mapOutput } from '../../../src/preview/mapping';
import { apiView } from '../../../src/preview/views';
import { openPreviews } from '../../preview/support';
import { writeFixture } from '../../support/lsp-client';
import { cargoBuild } from '../support/cargo';
import { filesIn, nativeBindgen } from './native';

const RELEASE = '0.29.5';

const coins = {
  name: 'coin_types',
  udl: `namespace coins {};
dictionary Money { u64 cents; };
enum Currency { "Euro", "Yen" };
interface Ledger { constructor(); };
`,
  rust: `pub struct Money { pub cents: u64 }
pub enum Currency { Euro, Yen }
pub struct Ledger;
impl Ledger { pub fn new() -> Self { Ledger } }
`,
};

const till = {
  name: 'till',
  dependencies: [coins.name],
  udl: `namespace till {
  /// Adds it all up.
  Money total(Ledger ledger, optional Currency? currency = null);
};
[External="coin_types"] typedef record Money;
[External="coin_types"] typedef enum Currency;
[External="coin_types"] typedef interface Ledger;
dictionary Receipt { Money paid; Ledger ledger; };
interface Drawer { constructor(Money float_amount); Receipt open(); };
`,
  rust: `use coin_types::{Currency, Ledger, Money};
use std::sync::Arc;
pub fn total(_: Arc<Ledger>, _: Option<Currency>) -> Money { Money { cents: 0 } }
pub struct Receipt { pub paid: Money, pub ledger: Arc<Ledger> }
pub struct Drawer;
impl Drawer {
    pub fn new(_: Money) -> Self { Drawer }
    pub fn open(&self) -> Receipt { Receipt { paid: Money { cents: 0 }, ledger: Arc::new(Ledger) } }
}
`,
};

const manifest = (name, more = '') => `[package]\nname = "${name}"\nversion = "0.1.0"\n${more}`;

/** Where both sides find each crate's UDL and uniffi.toml. */
const WORKSPACE = `//- /till/src/till.udl\n${till.udl}//- /till/src/lib.rs
//- /till/Cargo.toml\n${manifest('till', '[dependencies]\ncoin_types = { path = "../coin_types" }')}
//- /coin_types/src/coin_types.udl\n${coins.udl}//- /coin_types/src/lib.rs
//- /coin_types/Cargo.toml\n${manifest('coin_types')}
//- /coin_types/uniffi.toml\n[bindings.kotlin]\npackage_name = "org.coins"
//- /Cargo.toml\n[workspace]\nmembers = ["till", "coin_types"]
`;

test("for two crates, the preview is what UniFFI's library mode generates from the compiled library", async () => {
  const built = (await cargoBuild(RELEASE, [coins, till])).get('till');
  expect(built.errors).toEqual([]);
  const native = nativeBindgen(RELEASE);
  const { root } = writeFixture(WORKSPACE);
  const { output } = await openPreviews(WORKSPACE, { version: RELEASE });
  for (const language of ['kotlin', 'swift', 'python']) {
    native(
      root,
      'generate',
      '--library',
      built.library,
      '--crate',
      'till',
      '--language',
      language,
      '--out-dir',
      language,
    );
    const real = filesIn(join(root, language));
    const preview = await output(language);
    const generated = Object.entries(real).map(([path, text]) => ({ path, text }));
    const realApi = await apiView(
      await mapOutput({
        api: await preview.snapshot.createApi(),
        dialect: preview.target.dialect,
        generated,
      }),
    );
    expect(realApi.text).toMatch(/total[^]*Receipt[^]*Drawer/);
    expect((await preview.api()).text).toBe(realApi.text);
    expect(Object.fromEntries(preview.generated.map(file => [file.path, file.text]))).toEqual(real);
  }
});
