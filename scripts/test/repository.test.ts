import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CLEAN_ENVIRONMENT, projectOf } from '../../server/test/support/cli';
import { ROOT } from '../lib/paths.mjs';

it('a checkout with core.autocrlf has the same bytes as any other', () => {
  const { root, read } = projectOf('');
  const files = ['.gitattributes', '.ci/run', 'examples/shop/src/shop.udl', 'media/icon.png'];
  for (const file of files) cpSync(join(ROOT, file), join(root, file));
  const git = (...args) =>
    execFileSync('git', ['-c', 'core.autocrlf=true', ...args], {
      cwd: root,
      env: CLEAN_ENVIRONMENT,
      stdio: 'pipe',
    });
  git('init');
  git('add', ...files);
  git('checkout-index', '--all', '--prefix=clone/');
  for (const file of files) expect(read(`clone/${file}`, 'hex'), file).toBe(read(file, 'hex'));
});

describe('the udl-check hook', () => {
  const hooks = readFileSync(join(ROOT, '.pre-commit-hooks.yaml'), 'utf8');
  const hook = hooks.split(/^- /m).find(text => text.startsWith('id: udl-check'));
  const setting = key => new RegExp(`^  ${key}: (.*)$`, 'm').exec(hook)?.[1];

  /** What pre-commit does with these settings. Undefined if it skips the hook. */
  function commit(project, changed) {
    const files = changed.filter(path => new RegExp(setting('files')).test(path));
    if (files.length === 0) return undefined;
    const [, ...args] = setting('entry').split(' ');
    return project.udl(...args, ...(setting('pass_filenames') === 'false' ? [] : files));
  }

  const drifted = () =>
    projectOf(`
      //- /shop/Cargo.toml
      [package]
      name = "shop"
      [dependencies]
      uniffi = "0.31"
      //- /shop/src/shop.udl
      namespace shop { u32 count(); };
      //- /shop/src/lib.rs
      uniffi::include_scaffolding!("shop");
      pub fn count() -> String { String::new() }
    `);

  it.each(['shop/src/shop.udl', 'shop/src/lib.rs', 'shop/Cargo.toml', 'Cargo.lock', 'uniffi.toml'])(
    'checks the interface when only %s changes',
    path => {
      expect(commit(drifted(), [path, 'README.md'])).toMatchObject({
        status: 1,
        stdout: expect.stringContaining('shop/src/shop.udl:1:'),
      });
    },
  );

  it('is skipped when nothing that it reads changes', () => {
    expect(commit(drifted(), ['README.md', 'pyproject.toml'])).toBeUndefined();
  });
});
