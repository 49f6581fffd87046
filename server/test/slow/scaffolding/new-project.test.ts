/** The whole way, with nothing of ours in the build: `udl init`, a new function, its stub, and a call from Python. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectOf } from '../../support/cli';
import { CARGO_CACHE, runCargo } from '../support/cargo';

const TARGET = join(CARGO_CACHE, 'new-project');
const LIBRARY = process.platform === 'darwin' ? 'libtea_shop.dylib' : 'libtea_shop.so';

test('a new project grows a function that Python can call', async () => {
  const { udl, read, write, root } = projectOf('//- /notes.txt\n');
  const folder = join(root, 'tea-shop');
  const change = (path, old, text) => {
    expect(read(`tea-shop/${path}`)).toContain(old);
    write(`tea-shop/${path}`, read(`tea-shop/${path}`).replace(old, text));
  };
  const findings = () =>
    JSON.parse(udl('check', 'tea-shop', '--format', 'json').stdout).map(each => each.code);
  const cargo = (...args) => runCargo(args, folder, { CARGO_TARGET_DIR: TARGET });
  const generate = async () => {
    const built = await cargo('build');
    expect(built.status, built.stderr).toBe(0);
    const library = join(TARGET, 'debug', LIBRARY);
    write(`tea-shop/bindings/${LIBRARY}`, readFileSync(library));
    const options = [
      '--library',
      library,
      '--language',
      'python',
      '--out-dir',
      'bindings',
      '--no-format',
    ];
    return {
      built,
      generated: await cargo('run', '--bin', 'uniffi-bindgen', '--', 'generate', ...options),
    };
  };
  const python = code =>
    spawnSync('python3', ['-c', `import tea_shop\n${code}`], {
      cwd: join(folder, 'bindings'),
      encoding: 'utf8',
    });

  expect(udl('init', 'tea-shop').status).toBe(0);
  expect(findings()).toEqual([]);
  const fresh = await generate();
  expect(fresh.built.stderr).not.toContain('warning');
  expect(fresh.generated.status, fresh.generated.stderr).toBe(0);
  expect(python('print(tea_shop.greet("Ada"), tea_shop.Counter().increment())').stdout).toBe(
    'Hello, Ada! 1\n',
  );

  change('src/tea_shop.udl', '};', '    u32 price(u32 cups);\n};');
  expect(findings()).toEqual(['rust-missing-function']);
  expect(udl('stubs', 'tea-shop/src/tea_shop.udl', '--write').status).toBe(0);
  expect(findings()).toEqual([]);
  await generate();
  expect(python('tea_shop.price(2)').stderr).toContain('not yet implemented');

  change('src/lib.rs', 'todo!()', 'cups * 3');
  await generate();
  expect(python('print(tea_shop.price(14))').stdout).toBe('42\n');

  // The one Rust rule that cargo alone does not show.
  change(
    'src/tea_shop.udl',
    '};',
    '    void order(Blend blend);\n};\n\n[Custom]\ntypedef string Blend;',
  );
  const call = 'uniffi::custom_newtype!(Blend, String);';
  const blend = `mod blend { pub struct Blend(pub String); ${call} }\nuse blend::Blend;\nfn order(_: Blend) {}\n`;
  change('src/lib.rs', 'uniffi::include', `${blend}uniffi::include`);
  expect(findings()).toEqual(['rust-converter-in-submodule']);
  expect((await generate()).generated.stderr).toMatch(
    /Conflicting metadata types:.*tea_shop::blend/s,
  );
  change('src/lib.rs', `${call} }`, `}\n${call}`);
  expect(findings()).toEqual([]);
  expect((await generate()).generated.status).toBe(0);
});
