import * as vscode from 'vscode';
import {
  codeOf,
  createProject,
  diagnostic,
  eventually,
  execute,
  expect,
  HOST,
  replace,
} from './support';

/** With no dependency, real cargo is done in a moment. */
const FILES = {
  'Cargo.toml': '[package]\nname = "shop"\nversion = "0.1.0"\nedition = "2021"\n',
  'src/lib.rs': 'pub fn stock() -> u32 {\n    "none"\n}\n',
};

describe('Check with Cargo', () => {
  it("shows rustc's error, and passes once that is mended", async () => {
    const project = await createProject(FILES);
    const { document } = await project.open('src/lib.rs');
    const first = await execute('udl.checkWithCargo');
    if (HOST === 'web') return void expect(first.message).to.contain('no program can be started');

    expect(first.verdict, first.message).to.equal('refused');
    const { range } = await diagnostic(document.uri, 'cargo-rust');
    expect(document.getText(range)).to.equal('"none"');

    // The command saves this edit.
    await replace(document, '"none"', '0');
    expect((await execute('udl.checkWithCargo')).verdict).to.equal('builds');
    await eventually(
      () => !vscode.languages.getDiagnostics(document.uri).map(codeOf).includes('cargo-rust'),
    );
  });
});
