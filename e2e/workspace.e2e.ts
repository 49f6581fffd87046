import * as vscode from 'vscode';
import {
  cargoToml,
  codeOf,
  createProject,
  diagnostic,
  errorsIn,
  eventually,
  execute,
  expect,
  HOST,
  replace,
} from './support';

/** `[Remote]` came with UniFFI 0.29. The unknown type shows when a file has been checked. */
const NEEDS_29 = 'namespace shop { Missing find(); };\n[Remote]\ndictionary Point { u32 x; };\n';

const lockfile = version =>
  `version = 4\n\n[[package]]\nname = "shop"\nversion = "0.1.0"\ndependencies = [\n "uniffi",\n]\n\n[[package]]\nname = "uniffi"\nversion = "${version}"\n`;

const underlines = (document, expected) =>
  eventually(() =>
    expect(errorsIn(document.uri).map(({ range }) => document.getText(range))).to.have.members(
      expected,
    ),
  );

describe('the workspace', () => {
  it(`is served in the ${HOST} host`, async () => {
    const project = await createProject({ 'loose.udl': NEEDS_29 });
    const { document } = await project.open('loose.udl');
    const { code } = await diagnostic(document.uri, 'unknown-type');
    expect(typeof globalThis.importScripts === 'function' ? 'web' : 'node').to.equal(HOST);
    // The server says where its rule pages are: only the Node one is on this machine's disk, unless VS Code itself is.
    if (vscode.env.uiKind === vscode.UIKind.Web)
      expect(code.target.scheme).to.equal(HOST === 'web' ? 'http' : 'file');
  });

  it('gives the crate in each root its own version', async () => {
    const old = await createProject(
      { 'Cargo.toml': cargoToml('shop', '0.28'), 'src/shop.udl': NEEDS_29 },
      0,
    );
    const recent = await createProject(
      { 'Cargo.toml': cargoToml('shop', '0.31'), 'src/shop.udl': NEEDS_29 },
      1,
    );
    await underlines((await old.open('src/shop.udl')).document, ['Missing', 'Remote']);
    await underlines((await recent.open('src/shop.udl')).document, ['Missing']);
  });

  it("takes a root's own settings", async () => {
    const files = { 'Cargo.toml': cargoToml('shop', '0.31'), 'src/shop.udl': NEEDS_29 };
    const [first, second] = [await createProject(files, 0), await createProject(files, 1)];
    const { document } = await second.open('src/shop.udl');
    await underlines(document, ['Missing']);
    const setVersion = version =>
      vscode.workspace
        .getConfiguration('udl', document.uri)
        .update('uniffiVersion', version, vscode.ConfigurationTarget.WorkspaceFolder);
    await setVersion('0.28');
    try {
      await underlines(document, ['Missing', 'Remote']);
      await underlines((await first.open('src/shop.udl')).document, ['Missing']);
    } finally {
      await setVersion(undefined);
    }
  });

  it('follows a change to Cargo.lock', async () => {
    const project = await createProject({
      'Cargo.toml': cargoToml('shop', '>=0.28'),
      'Cargo.lock': lockfile('0.28.3'),
      'src/shop.udl': NEEDS_29,
    });
    const { document } = await project.open('src/shop.udl');
    await underlines(document, ['Missing', 'Remote']);
    await project.write('Cargo.lock', lockfile('0.29.5'));
    await underlines(document, ['Missing']);
  });

  it('follows a change to uniffi.toml', async () => {
    const config = name => `[bindings.kotlin]\npackage_name = "org.example.${name}"\n`;
    const project = await createProject({
      'Cargo.toml': cargoToml('shop'),
      'uniffi.toml': config('before'),
      'src/shop.udl': 'namespace shop { void open(); };\n',
    });
    const { document } = await project.open('src/shop.udl');
    const preview = await vscode.workspace.openTextDocument(
      await execute('udl.previewBindings', document.uri, { target: 'kotlin' }),
    );
    await eventually(() => expect(preview.getText()).to.include('package org.example.before'));
    await project.write('uniffi.toml', config('after'));
    await eventually(() => expect(preview.getText()).to.include('package org.example.after'));
  });

  it("reads the crate's Rust", async () => {
    const project = await createProject({
      'Cargo.toml': cargoToml('shop'),
      'src/shop.udl': 'namespace shop { u32 count(); };\n',
      'src/lib.rs':
        'uniffi::include_scaffolding!("shop");\n\npub fn count() -> String { String::new() }\n',
    });
    const { document } = await project.open('src/shop.udl');
    await eventually(() =>
      expect(
        vscode.languages
          .getDiagnostics(document.uri)
          .map(each => each.message)
          .join(),
      ).to.include('String'),
    );
  });

  it('lists the problems of a closed file, which an edit in another crate has caused', async () => {
    const project = await createProject({
      'money/Cargo.toml': cargoToml('money'),
      'money/src/lib.rs': 'pub fn total() -> u32 { 0 }\n',
      'shop/Cargo.toml': `${cargoToml('shop')}money = { path = "../money" }\n`,
      'shop/src/lib.rs': 'use money::total;\nuniffi::include_scaffolding!("shop");\n',
      'shop/src/shop.udl': 'namespace shop { u32 total(); };\n',
    });
    const closed = project.uri('shop/src/shop.udl');
    const mismatches = () => errorsIn(closed).filter(error => error.message.includes('u64'));
    const isListed = times => eventually(() => expect(mismatches()).to.have.length(times));
    const { document } = await project.open('money/src/lib.rs');
    await replace(document, 'u32', 'u64');
    await isListed(1);

    const udl = await project.open('shop/src/shop.udl');
    await replace(udl.document, '};', 'Missing find(); };');
    await diagnostic(closed, 'unknown-type');
    await isListed(1);
    await execute('workbench.action.revertAndCloseActiveEditor');
    await eventually(() => expect(errorsIn(closed).map(codeOf)).not.to.include('unknown-type'));
    await isListed(1);

    await replace(document, 'u64', 'u32');
    await isListed(0);
  });

  it('keeps unsaved text when the server is restarted', async () => {
    const project = await createProject({ 'loose.udl': NEEDS_29 });
    const { document } = await project.open('loose.udl');
    await underlines(document, ['Missing']);
    await replace(document, 'u32', 'Unsaved');
    await execute('udl.restartServer');
    await replace(document, 'Missing', 'Point');
    await underlines(document, ['Unsaved']);
  });
});
