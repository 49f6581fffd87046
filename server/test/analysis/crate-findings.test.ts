/** What the checks of a whole crate find: how it follows an edit, and how it is silenced. */
import { expect, test } from 'vitest';
import { applyEdits } from '../../src/base/edits';
import { openFixture } from '../support/fixture';

const UDL = '/src/shop.udl';
const RULE = 'rust-exported-twice';
const CRATE = `
  //- /Cargo.toml
  [package]
  name = "shop"
  [dependencies]
  uniffi = "0.31.2"
  //- /src/shop.udl
  namespace shop {};

  enum Size { "Small" };
  //- /src/lib.rs
  uniffi::include_scaffolding!("shop");
  #[derive(uniffi::Enum)]
  pub enum Size { Small }
`;

async function openCrate() {
  const { analysis, workspace, files } = await openFixture(CRATE);
  let text = files.get(UDL);
  workspace.setText(UDL, text);
  await analysis.prepare(UDL);
  const findings = async () =>
    analysis.check(await workspace.unit(UDL)).filter(({ code }) => code === RULE);
  return {
    findings,
    settle: () => analysis.prepare(UDL),
    marked: async () => (await findings()).map(({ start, end }) => text.slice(start, end)),
    change(edit) {
      text = edit(text);
      workspace.setText(UDL, text);
    },
  };
}

test('a finding stays on its token while another definition is edited', async () => {
  const crate = await openCrate();
  crate.change(text => text.replace('shop {}', 'shop {   }'));
  expect(await crate.marked()).toEqual(['Size']);
  // Its edits would be for the older text.
  expect((await crate.findings())[0].fixes).toBeUndefined();
  await crate.settle();
  expect((await crate.findings())[0].fixes).toBeDefined();
});

test('a finding in an edited definition waits until the checks have run again', async () => {
  const crate = await openCrate();
  crate.change(text => text.replace('enum Size', 'enum   Size'));
  expect(await crate.marked()).toEqual([]);
  await crate.settle();
  expect(await crate.marked()).toEqual(['Size']);
});

test('the comment that its action adds silences it', async () => {
  const crate = await openCrate();
  const [finding] = await crate.findings();
  crate.change(text => applyEdits(text, finding.ignore().edits));
  await crate.settle();
  expect(await crate.marked()).toEqual([]);
});
