export const manifest = (name, more = '') =>
  `[package]\nname = "${name}"\nedition = "2021"\n\n[dependencies]\nuniffi = "=0.31.0"\n${more}`;

/** One interface in two files, each of which needs the other. */
export const FRAGMENTS = `//- /Cargo.toml
${manifest('shop')}
//- /src/shop.udl
namespace shop {
    Basket open();
};
//- /src/types.udl
dictionary Basket {
    u32 size;
};
`;

/** `app` uses a type of `shapes`, and names that crate's folder as `path`. */
export const twoCrates = path => `//- /Cargo.toml
[workspace]
members = ["app", "shapes"]
//- /app/Cargo.toml
${manifest('app', `shapes = { path = '${path}' }`)}
//- /app/src/app.udl
namespace app {
    Point origin();
};
[External="shapes"]
typedef record Point;
//- /shapes/Cargo.toml
${manifest('shapes')}
//- /shapes/src/shapes.udl
namespace shapes {};
dictionary Point {
    u32 x;
};
`;
