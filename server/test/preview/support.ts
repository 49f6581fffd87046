import { onTestFinished } from 'vitest';
import { createPreviewCache } from '../../src/analysis/previews/generating';
import { builtInTarget } from '../../src/preview/target';
import { engine } from '../support/engine';
import { openFixture } from '../support/fixture';

export const cargoToml = (name, version, more = '') =>
  `[package]\nname = "${name}"\n\n[dependencies]\nuniffi = "${version}"\n${more}`;

/** Previews on one worker that all tests of a file share, since a new one must compile the engine again. */
export function previewsOf(analysis) {
  const previews = createPreviewCache(Object.assign(analysis, { engine }));
  return {
    previews,
    preview: (path, target, more = {}) =>
      previews.get({ path, target: builtInTarget(target), ...more }),
  };
}

export async function openPreviews(fixture, settings = {}) {
  const opened = await openFixture(fixture, settings);
  const { previews, preview } = previewsOf(opened.analysis);
  onTestFinished(() => previews.dispose());
  const get = (target, more) => preview(opened.path, target, more);
  async function output(target, more) {
    const result = await get(target, more);
    if (result.problem) throw new Error(result.problem.message);
    return result.output;
  }
  return {
    ...opened,
    previews,
    get,
    output,
    api: async (target, more) => (await (await output(target, more)).api()).text,
  };
}

/** One of each kind of item. */
export const SHOP = `namespace shop {
  /// Opens the shop.
  [Throws=ShopError, Async]
  Basket open_shop(string shop_name, optional u32 max_items = 3);
  void ping();
};

dictionary LineItem {
  string item_name;
  record<string, u32>? in = null;
  string note = "a, (b) // {c";
};

enum Color { "DarkRed", "AB", "A_B" };

[Enum]
interface Shape {
  Circle(double the_radius, u8 shade);
  Color();
};

[Error]
enum ShopError { "NotFound", "IoError" };

[Error]
interface RichError {
  Bad(string the_reason);
  Other();
};

[Traits=(Display, Eq)]
interface Basket {
  constructor(string owner);
  [Name=from_items, Throws=RichError]
  constructor(sequence<LineItem> items);
  [Async]
  u32 add_item(LineItem item, optional boolean gift = false);
  void additem(Color color);
  void destroy();
};

[Trait]
interface Till {
  u32 price_of(Shape shape);
};
`;

/** What Ruby lacks before 0.32. */
export const SHOP_EXTRAS = `
[Custom]
typedef string Sku;

[Trait, WithForeign]
interface Pricer {
  u32 price_of(Sku sku);
};

callback interface Listener {
  void on_change(Color color);
};
`;

const since = (minor, version, text) => (Number(version.split('.')[1]) >= minor ? text : '');

/** One of each thing that only proc-macros can say, as far as a release has it. */
export const rustOnly = version => `
#[derive(uniffi::Enum)]
pub enum Shape { Dot, Pair(u8, String), Single(Spot), Named { side_length: u8 } }

#[derive(Debug, uniffi::Error)]
pub enum TillError { Jammed(String), Closed }

#[derive(uniffi::Enum)]
#[repr(i16)]
pub enum Level { VeryLow = -1, Middle, High = 0x10 }

#[derive(uniffi::Record)]
${since(30, version, '#[uniffi::export(Debug, Display, Eq, Hash, Ord)]')}
pub struct Spot {
    pub left_edge: u8,
    pub volle_größe: u8,
    ${since(32, version, 'pub tags: std::collections::HashSet<String>,')}
}

#[derive(uniffi::Record)]
pub struct Nothing {}

#[derive(uniffi::Object)]
#[uniffi::export(Debug, Display, Eq, Hash)]
pub struct Till;

#[uniffi::export]
impl Till {
    #[uniffi::constructor(name = "new")]
    fn create(float_size: u8) -> Self { todo!() }
    #[uniffi::method(name = "ring_up")]
    fn sell(&self, shape: Shape) -> Result<Level, TillError> { todo!() }
}

#[uniffi::export]
pub trait Counter: Send + Sync { fn count_up(&self, step: u8) -> u8; }

#[uniffi::export]
impl Counter for Till { fn count_up(&self, step: u8) -> u8 { step } }

#[uniffi::export(name = "open_shop")]
fn open(spot: Spot, nothing: Nothing) {}
${since(
  30,
  version,
  `
#[derive(uniffi::Record)]
#[uniffi(name = "Receipt")]
pub struct Slip { pub total: u8 }
`,
)}${since(
  31,
  version,
  `
#[uniffi::export]
impl Spot { fn move_by(&self, distance: u8) -> Spot { todo!() } }

#[uniffi::export]
impl Nothing { fn is_empty(&self) -> bool { true } }

#[uniffi::export]
impl Shape { fn scaled_by(&self, factor: u8) -> Shape { todo!() } }

#[uniffi::export]
impl Level { fn is_above(&self, other: Level) -> bool { true } }

#[uniffi::export]
impl TillError { fn is_fatal(&self) -> bool { true } }
`,
)}`;

/** What Ruby lacks before 0.32. */
export const rustOnlyExtras = version => `
pub struct Sku(String);
uniffi::custom_newtype!(Sku, String);

#[uniffi::export(callback_interface)]
pub trait Listener: Send + Sync { fn on_sale(&self, sku: Sku); }

#[uniffi::export(${since(32, version, 'foreign') || 'with_foreign'})]
pub trait Pricer: Send + Sync { fn price_of(&self, sku: Sku) -> u32; }
`;

/** A crate with no UDL, as a fixture. */
export const rustCrate = (version, rust) =>
  `//- /src/lib.rs\n$0uniffi::setup_scaffolding!();\n${rust}\n//- /Cargo.toml\n${cargoToml('shop', version)}`;
