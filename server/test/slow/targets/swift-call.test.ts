/** A crate with UDL and proc-macros is built, linked with the Swift that we preview, and called. */
import { expect, test } from 'vitest';
import { parseVersion } from '../../../src/uniffi/versions';
import { cargoBuild } from '../support/cargo';
import { runSwift } from '../support/swift';
import { findingsOf } from './jobs';
import { generatedFiles } from './judges';

const UDL = `
namespace shop {
  [Throws=ShopError] u32 price(u32 cups);
  void announce(Bell bell);
};
[Error] enum ShopError { "SoldOut" };
callback interface Bell { void ring(string message); };
`;

const RUST = `
uniffi::include_scaffolding!("shop");

#[derive(Debug)]
pub enum ShopError { SoldOut }

impl std::fmt::Display for ShopError {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result { f.write_str("sold out") }
}

pub trait Bell: Send + Sync { fn ring(&self, message: String); }

fn price(cups: u32) -> Result<u32, ShopError> {
    if cups > 20 { Err(ShopError::SoldOut) } else { Ok(cups * 3) }
}

fn announce(bell: Box<dyn Bell>) { bell.ring("open".into()) }

#[derive(uniffi::Record)]
pub struct Receipt { pub till_name: String, pub cups: Vec<u32> }

#[derive(uniffi::Object)]
pub struct Till { name: String }

#[uniffi::export]
impl Till {
    #[uniffi::constructor]
    pub fn new(name: String) -> Self { Self { name } }

    pub async fn sell(&self, cups: u32) -> Receipt {
        Receipt { till_name: self.name.clone(), cups: vec![cups] }
    }
}
`;

const CALLER = `
final class DoorBell: Bell {
    func ring(message: String) { print(message) }
}

print(try price(cups: 14))
do { _ = try price(cups: 21) } catch ShopError.SoldOut(let message) { print(message) }
announce(bell: DoorBell())
let receipt = await Till(name: "Café").sell(cups: 2)
print(receipt.tillName, receipt.cups)
`;

test('Swift calls a function, catches an error, is called back, and awaits a method', async () => {
  const version = parseVersion('0.31');
  const crate = { 'shop/src/lib.rs': RUST, 'shop/src/shop.udl': UDL };
  const findings = await findingsOf({ crate, version }, 'swift');
  expect(findings.filter(({ group }) => group === 'swift')).toEqual([]);

  const built = (await cargoBuild(version, [{ name: 'shop', udl: UDL, rust: RUST }])).get('shop');
  expect(built.errors).toEqual([]);
  const { files } = await generatedFiles({ crate, version }, 'swift');
  const printed = await runSwift([...files, { path: 'main.swift', text: CALLER }], built.library);
  expect(printed).toBe('42\nsold out\nopen\nCafé [2]\n');
});
