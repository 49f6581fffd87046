import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SHOP } from '../../preview/support';
import { projectOf } from '../../support/cli';
import { filesIn, NATIVE_RELEASES, nativeBindgen, subcommandFor, TARGETS } from './native';

const FIXTURE = `//- /src/shop.udl
${SHOP.replace('Opens the shop.', 'Ouvre la boutique, déjà 😀.')}
//- /src/lib.rs
//- /Cargo.toml
[package]
name = "corner-shop"
version = "0.1.0"
[workspace]
//- /uniffi.toml
[bindings.kotlin]
package_name = "org.corner"
generate_immutable_records = true
[bindings.swift]
module_name = "Corner"
`;

test.each(NATIVE_RELEASES)(
  '`udl preview --out-dir` writes the same bytes as uniffi-bindgen %s',
  release => {
    const native = nativeBindgen(release);
    const { root, udl } = projectOf(FIXTURE);
    mkdirSync(join(root, 'native'));
    for (const target of TARGETS) {
      native(root, ...subcommandFor(target), 'src/shop.udl', '--out-dir', 'native');
      expect(
        udl('preview', 'src/shop.udl', '--target', target, '--uniffi', release, '--out-dir', 'ours')
          .status,
      ).toBe(0);
    }
    const ours = filesIn(join(root, 'ours'));
    expect(Object.keys(ours)).toHaveLength(7);
    expect(ours).toEqual(filesIn(join(root, 'native')));
  },
);
