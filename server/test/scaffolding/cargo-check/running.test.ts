/** When the built command and server start cargo, and that they leave none behind. */
import { fork, spawn } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  CancellationTokenSource,
  createMessageConnection,
  IPCMessageReader,
  IPCMessageWriter,
} from 'vscode-languageserver/node';
import { eventually, HANG, mockMachine } from '../../generators/installed/mocks';
import { CLI, projectOf } from '../../support/cli';
import { DIST } from '../../support/fixture';
import { startServer, writeFixture } from '../../support/lsp-client';
import { BUILD_SCRIPT, manifestOf } from './replay';

const CHECK = 'udl/checkWithCargo';
const REPOSITORY = `//- /Cargo.toml
${manifestOf('shop', '0.33', '[package.metadata.udl]\ncargo = true')}
//- /build.rs
${BUILD_SCRIPT}
//- /src/lib.rs
uniffi::include_scaffolding!("shop");
//- /src/shop.udl
namespace shop {};
`;

const SCRIPT_FAILS = `
  console.error('   Compiling shop v0.1.0');
  console.error('error: failed to run custom build command for \`shop v0.1.0 (/shop)\`');
  console.error('  --- stderr\\n  no protoc');
  process.exitCode = 101;`;

const posix = describe.skipIf(process.platform === 'win32');

posix('the command', () => {
  test('runs cargo only for --cargo, and fails with it whatever the level', () => {
    const machine = mockMachine();
    const { udl } = projectOf(REPOSITORY);
    const check = (...args) =>
      udl('check', '--no-generator', '--format=concise', ...args, { env: process.env });
    const missing = check('--cargo');
    expect(missing.status).toBe(2);
    expect(missing.stderr).toMatch(/Cargo was not found[^]*but not in full/);

    machine.program('cargo', SCRIPT_FAILS);
    expect(check().status).toBe(0);
    expect(check('--cargo', '-').status).toBe(2);
    expect(machine.runs()).toEqual([]);

    expect(check('--cargo')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(
        'build.rs:1:4: error[cargo-build-script]: The build script fails: no protoc',
      ),
    });
    const silenced = check('--cargo', '--rule', 'cargo-build-script=off');
    expect(silenced.status).toBe(1);
    expect(silenced.stderr).toContain('Cargo refuses `shop`.');
    expect(silenced.stderr).not.toContain('no problems');
  });

  test('takes cargo with it when it is interrupted', async () => {
    const machine = mockMachine();
    machine.program('cargo', HANG);
    const { root } = writeFixture(REPOSITORY);
    const args = [CLI, 'check', '--cargo', '--no-generator'];
    const child = spawn(process.execPath, args, { cwd: root, stdio: 'ignore' });
    await machine.hanging();
    child.kill('SIGINT');
    await machine.expectNothingLeft();
  });
});

async function startAsExtension() {
  const { root } = writeFixture(REPOSITORY);
  const child = fork(join(DIST, 'server.js'), ['--node-ipc'], { execArgv: [] });
  const connection = createMessageConnection(
    new IPCMessageReader(child),
    new IPCMessageWriter(child),
  );
  onTestFinished(() => {
    connection.dispose();
    child.kill();
  });
  const shown = new Map();
  const progress = [];
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
    const codes = diagnostics.map(({ code }) => code);
    shown.set(uri.split('/').at(-1), codes);
  });
  connection.onUnhandledProgress(({ value }) => progress.push(value.message ?? value.kind));
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    capabilities: {},
    initializationOptions: { vscode: true, trusted: false },
  });
  const params = { uri: pathToFileURL(join(root, 'src/shop.udl')).href, workDoneToken: 'run' };
  const check = (...token) => connection.sendRequest(CHECK, params, ...token);
  return { connection, shown, progress, check };
}

posix('the server', () => {
  test('runs cargo once the workspace is trusted, with progress and cancellation', async () => {
    const machine = mockMachine();
    machine.program('cargo', SCRIPT_FAILS);
    const { connection, shown, progress, check } = await startAsExtension();
    expect(await check()).toEqual({
      verdict: 'none',
      message: expect.stringContaining('Restricted Mode'),
    });
    expect(machine.runs()).toEqual([]);

    await connection.sendNotification('udl/didChangeTrust', { trusted: true });
    expect(await check()).toEqual({
      verdict: 'refused',
      message: 'The crate shop fails cargo check: 1 problem.',
      firstUri: expect.stringMatching(/build\.rs$/),
    });
    expect(progress).toEqual(['begin', 'shop', 'shop: Compiling shop v0.1.0', 'end']);
    await eventually(() => expect(shown.get('build.rs')).toEqual(['cargo-build-script']));

    machine.program('cargo', HANG);
    const source = new CancellationTokenSource();
    const answer = check(source.token);
    await machine.hanging();
    source.cancel();
    expect(await answer).toBeNull();
    await machine.expectNothingLeft();

    machine.program('cargo', 'process.exitCode = 101;');
    expect(await check()).toMatchObject({ verdict: 'none' });
    await eventually(() => expect(shown.get('build.rs')).toEqual([]));
  });

  test('does not believe another client that claims trust', async () => {
    const machine = mockMachine();
    machine.program('cargo', SCRIPT_FAILS);
    const initializationOptions = { vscode: true, trusted: true };
    const { connection, textDocument } = await startServer(REPOSITORY, { initializationOptions });
    expect(await connection.sendRequest(CHECK, textDocument)).toEqual({
      verdict: 'none',
      message: expect.stringContaining('udl check --cargo'),
    });
    expect(machine.runs()).toEqual([]);
  });
});
