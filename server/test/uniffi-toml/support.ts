import { dedent } from '../support/fixture';

export const SHOP = `namespace shop {
  Item find(Url url, Size size);
};
dictionary Item { string title; };
enum Size { "Small" };
[Enum] interface Price { Cents(u32 amount); };
interface Basket {
  constructor(u8 room);
  [Name=filled] constructor();
  /// Adds <b>one</b>.
  void add(Item item, Watcher watcher);
};
callback interface Watcher { void changed(u8 by); };
[Custom] typedef string Url;
`;

/** A crate with this uniffi.toml. */
export const crateWith = (toml, { version = '0.33', rust } = {}) =>
  `//- /Cargo.toml\n[package]\nname = "shop"\n[dependencies]\nuniffi = "=${version}"\n//- /src/shop.udl\n${SHOP}` +
  `${rust === undefined ? '' : `//- /src/lib.rs\nuniffi::include_scaffolding!("shop");\nmod more;\n//- /src/more/mod.rs\n${rust}\n`}//- /uniffi.toml\n${dedent(toml)}`;
