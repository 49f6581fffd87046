/** Makes the crates that the rules' pages show: `shop`, and its dependency `stock-room`. */

const file = (path: string, text: string): string => `//- /${path}\n${text}\n`;

const manifest = (name: string, dependencies = ''): string =>
  `[package]\nname = "${name}"\n\n[dependencies]\nuniffi = "0.33"${dependencies}`;

export interface ExampleLibrary {
  readonly udl: string;
  readonly rust: string;
  /** The dependency's `lib.rs`, with its `setup_scaffolding!`. */
  readonly stockRust: string;
  /** Further files, by their paths. */
  readonly files?: Readonly<Record<string, string>>;
}

export function exampleLibrary({ udl, rust, stockRust, files = {} }: ExampleLibrary): string {
  return [
    file('src/shop.udl', udl),
    file('src/lib.rs', `${rust}\n\nuniffi::include_scaffolding!("shop");`),
    file('Cargo.toml', manifest('shop', '\nstock-room = { path = "stock-room" }')),
    file('stock-room/Cargo.toml', manifest('stock-room')),
    file('stock-room/src/lib.rs', stockRust),
    ...Object.entries(files).map(([path, text]) => file(path, text)),
  ].join('');
}

export const STOCK_SETUP = 'uniffi::setup_scaffolding!("depot");';
export const PLAIN_ITEM = 'pub struct Item {\n    pub price: u32,\n}';
export const DERIVED_ITEM = `#[derive(uniffi::Record)]\n${PLAIN_ITEM}`;
export const STOCK_WITH_ITEM = `${DERIVED_ITEM}\n\n${STOCK_SETUP}`;
export const ITEM_DICTIONARY = 'dictionary Item {\n    u32 price;\n};';
export const CHEAPEST_RUST = 'pub fn cheapest() -> Item {\n    todo!()\n}';

const STOCK_WITH_ADDRESS = `use std::net::IpAddr;

uniffi::custom_type!(IpAddr, String, {
    remote,
    lower: |address| address.to_string(),
    try_lift: |text| Ok(text.parse()?),
});

${STOCK_SETUP}`;

export const FORWARD_ADDRESS = 'uniffi::use_remote_type!(stock_room::IpAddr);';

/** `shop` passes a type that is a remote one in `stock-room`. */
export const addressExample = (item: string): string =>
  exampleLibrary({
    udl: 'namespace shop {};',
    rust: `use std::net::IpAddr;\n\n${item}\n\n#[uniffi::export]\npub fn connect(till: IpAddr) {}`,
    stockRust: STOCK_WITH_ADDRESS,
  });

export const cheapestUdl = (definition: string): string =>
  `namespace shop {\n    Item cheapest();\n};\n\n${definition}`;
