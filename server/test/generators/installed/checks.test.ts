import { test } from 'vitest';
import { expectDiagnostics } from '../../support/checks';

const quiet = { 'unused-type': 'off' };

test('Node is warned of each construct that it lacks', () =>
  expectDiagnostics(
    `
    namespace shop { [Async] Amount total(Id id, Colour colour); };
      [Custom] typedef string Id;
    // ^^^^^^ warning: generator-unsupported: uniffi-bindgen-node-js does not support custom types
    [External="money"] typedef record Amount;
    //                                ^^^^^^ warning: generator-unsupported: types of other crates
    typedef record OfThisCrate;
    [Remote, NonExhaustive] enum Colour { "Red" };
    //       ^^^^^^^^^^^^^ warning: generator-unsupported: non-exhaustive
      [Traits=(Eq)] interface Basket { constructor(); };
    // ^^^^^^^^^^^ warning: generator-unsupported: [Traits]
  `,
    { targets: ['node'], rules: quiet },
  ));

test('a table in uniffi.toml makes a generator a target', () =>
  expectDiagnostics(`
    //- /Cargo.toml
    package.name = "shop"
    //- /uniffi.toml
    [bindings.cpp]
    [bindings.java]
    [bindings.go]
    //- /src/shop.udl
    namespace shop { [Async] void add(optional u32 count = 10); };
    //                ^^^^^ warning: generator-unsupported: uniffi-bindgen-cpp does not support
    //                                                     ^^ warning: generator-drops-default: The Java, C++ and Go bindings
  `));

test('nothing is said of a generator that is no target', () =>
  expectDiagnostics(
    'namespace shop { [Async] void add(Id id, optional u32 count = 10); };\n[Custom] typedef string Id;\n',
    { targets: ['typescript'] },
  ));

test("a field's default that is Go's zero value is not missed there", () =>
  expectDiagnostics(
    `
    namespace shop {};
    dictionary Item {
      string? note = null; boolean sold = false; u8 count = 0; sequence<u8> tags = [];
      u8? limit = 0;
    //            ^ warning: generator-drops-default
      u8 step = 1;
    //          ^ warning: generator-drops-default
    };
  `,
    { targets: ['go'] },
  ));
