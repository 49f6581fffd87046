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
