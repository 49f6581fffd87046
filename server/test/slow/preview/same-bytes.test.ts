import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { SHOP } from '../../preview/support';
import { projectOf } from '../../support/cli';
import { filesIn, nativeBindgen } from './native';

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

// These are the engine's releases that PyPI has.
test.each(['0.28.3', '0.29.5', '0.30.0'])(
  '`udl preview --out-dir` writes the same bytes as uniffi-bindgen %s',
  release => {
    const native = nativeBindgen(release);
    const { root, udl } = projectOf(FIXTURE);
    mkdirSync(join(root, 'native'));
    for (const target of ['kotlin', 'swift', 'python', 'ruby', 'scaffolding']) {
      native(
        root,
        ...(target === 'scaffolding' ? ['scaffolding'] : ['generate', '--language', target]),
        'src/shop.udl',
        '--out-dir',
        'native',
      );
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
