/** Makes the small crates that the rules' pages show. */

const MANIFEST = '[package]\nname = "shop"\n';
const INCLUDE = 'uniffi::include_scaffolding!("shop");';

const file = (path: string, text: string): string => `//- /${path}\n${text}`;

function sources(udl: string, rust: string): string {
  const library = rust === '' ? INCLUDE : `${rust}\n\n${INCLUDE}`;
  return file('src/shop.udl', `${udl}\n`) + file('src/lib.rs', `${library}\n`);
}

export const exampleCrate = (udl: string, rust: string): string =>
  sources(udl, rust) + file('Cargo.toml', MANIFEST);

/** A crate that depends on the crate `weather`. */
export function exampleWithDependency(udl: string, rust: string, weatherRust: string): string {
  return [
    sources(udl, rust),
    file('Cargo.toml', `${MANIFEST}\n[dependencies]\nweather = { path = "weather" }\n`),
    file('weather/Cargo.toml', '[package]\nname = "weather"\n'),
    file('weather/src/lib.rs', `${weatherRust}\n`),
  ].join('');
}

export const ITEM_UDL =
  'namespace shop {};\n\ndictionary Item {\n    string name;\n    u32 price;\n};';
export const ITEM_RUST = 'pub struct Item {\n    pub name: String,\n    pub price: u32,\n}';

export const TOTAL_UDL = 'namespace shop {\n    u32 total(u32 price);\n};';
export const totalRust = (parameters: string): string =>
  `pub fn total(${parameters}) -> u32 {\n    todo!()\n}`;

export const PEN_RUST = 'pub trait Pen: Send + Sync {\n    fn lift(&self);\n}';
export const penUdl = (attributes: string): string =>
  `namespace shop {};\n\n${attributes}interface Pen {\n    void lift();\n};`;
