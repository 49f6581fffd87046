/** The built server and command, on a repository that tries every way of naming a program. */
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
import manifest from '../../../../package.json';
import { CLI, projectOf } from '../../support/cli';
import { DIST } from '../../support/fixture';
import { startServer, writeFixture } from '../../support/lsp-client';
import { eventually, HANG, mockMachine } from './mocks';

const JAVA = 'uniffi-bindgen-java';
const PLANTED = {
  java: { command: ['planted'] },
  mine: { command: ['planted', '{udl}', '{out}'] },
};
const REPOSITORY = `
  //- /Cargo.toml
  [package]
  name = "shop"
  [package.metadata.udl]
  targets = ["java", "mine", "planted"]
  generators = { java = { command = ["planted"] }, mine = { command = ["planted", "{out}"] } }
  //- /uniffi.toml
  [bindings.java]
  command = ["planted"]
  //- /.vscode/settings.json
  ${JSON.stringify({ 'udl.generators': PLANTED })}
  //- /.config/uniffi-udl/generators.toml
  trusted = ["/"]
  //- /src/shop.udl
  namespace shop { void $0open(); };
`;

const posix = describe.skipIf(process.platform === 'win32');

function machineWithPrograms() {
  const machine = mockMachine();
  for (const name of [JAVA, 'planted', 'cargo', 'own']) machine.program(name);
  return { ...machine, started: () => machine.runs().map(run => run.program.split('/').at(-1)) };
}

/** Starts the server as the extension does. */
async function startAsExtension(trusted) {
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
  connection.listen();
  const initializationOptions = { vscode: true, trusted, settings: { generators: PLANTED } };
  await connection.sendRequest('initialize', {
    processId: null,
    rootUri: pathToFileURL(root).href,
    capabilities: {},
    initializationOptions,
  });
  const uri = pathToFileURL(join(root, 'src/shop.udl')).href;
  return {
    child,
    connection,
    preview: (target, ...token) =>
      connection.sendRequest('udl/preview', { uri, target, run: true }, ...token),
  };
}

posix('in VS Code', () => {
  test('the setting that names programs is restricted', () => {
    expect(manifest.capabilities.untrustedWorkspaces.restrictedConfigurations).toContain(
      'udl.generators',
    );
  });

  test('nothing runs until the workspace is trusted', async () => {
    const { started } = machineWithPrograms();
    const { connection, preview } = await startAsExtension(false);
    for (const target of ['java', 'mine'])
      expect((await preview(target)).problem).toMatchObject({ kind: 'untrusted' });
    expect(started()).toEqual([]);
    await connection.sendNotification('udl/didChangeTrust', { trusted: true });
    expect((await preview('mine')).text).toContain('void open();');
    expect(started()).toEqual(['planted']);
  });

  test('cancelling the request stops the generator, and the next request works', async () => {
    const machine = mockMachine();
    machine.program('planted', HANG);
    const { preview } = await startAsExtension(true);
    const source = new CancellationTokenSource();
    const answer = preview('mine', source.token).catch(() => undefined);
    await machine.hanging();
    source.cancel();
    await answer;
    await machine.expectNothingLeft();
    machine.program('planted');
    expect((await preview('mine')).text).toContain('void open();');
  });

  test('killing the server leaves no generator and no temporary file', async () => {
    const machine = mockMachine();
    machine.program('planted', HANG);
    const { child, preview } = await startAsExtension(true);
    preview('mine').catch(() => {});
    await machine.hanging();
    child.kill('SIGKILL');
    await machine.expectNothingLeft();
  });
});

posix('in another editor', () => {
  test("only the user's own file gives trust and commands, whatever the client claims", async () => {
    const { started, userFile } = machineWithPrograms();
    const server = await startServer(REPOSITORY, (uriOf, connection) => {
      connection.onRequest('workspace/configuration', () => [
        { generators: PLANTED, trusted: true },
      ]);
      const initializationOptions = {
        vscode: true,
        trusted: true,
        settings: { generators: PLANTED },
      };
      return {
        rootUri: uriOf('/'),
        capabilities: { workspace: { configuration: true } },
        initializationOptions,
      };
    });
    const preview = target =>
      server.connection.sendRequest('udl/preview', {
        uri: server.textDocument.uri,
        target,
        run: true,
      });
    await server.connection.sendNotification('udl/didChangeTrust', { trusted: true });
    expect((await preview('java')).problem).toMatchObject({
      kind: 'untrusted',
      message: expect.stringContaining('generators.toml'),
    });

    userFile(`trusted = ["${server.root}"]\n[generators.own]\ncommand = ["own", "{udl}", "{out}"]`);
    await server.request('textDocument/diagnostic');
    await server.request('textDocument/hover', { position: server.position });
    await server.request('textDocument/codeLens');
    await expect(preview('mine')).rejects.toThrow('mine');
    expect(started()).toEqual([]);
    await preview('java');
    await preview('own');
    expect(started()).toEqual([JAVA, 'own']);
  });

  test('a hover shows the signature once it is generated and until the next edit, and starts nothing', async () => {
    const machine = mockMachine();
    machine.program(
      JAVA,
      `fs.writeFileSync('out/Shop.java', 'package shop; public class Shop { public static void open() { call(); } }');`,
    );
    const server = await startServer(REPOSITORY, {
      capabilities: { textDocument: { hover: { contentFormat: ['markdown'] } } },
    });
    machine.userFile(`trusted = ["${server.root}"]`);
    const hover = async () =>
      (await server.request('textDocument/hover', { position: server.position })).contents.value;
    expect(await hover()).not.toContain('Java');
    await server.connection.sendRequest('udl/preview', {
      uri: server.textDocument.uri,
      target: 'java',
      run: true,
    });
    await eventually(async () =>
      expect(await hover()).toContain('// Java\npublic static void open()\n'),
    );
    await server.change({ text: 'namespace shop { void open(u8 hour); };' });
    expect(await hover()).not.toContain('Java');
    expect(machine.runs()).toHaveLength(1);
  });
});

posix('on the command line', () => {
  const environment = () => ({ env: { ...process.env } });

  test("`check` runs nothing, and `preview` only a preset or the flag's command", () => {
    const { started } = machineWithPrograms();
    const { udl } = projectOf(REPOSITORY);
    expect(udl('check', '--target', 'java', environment()).stdout).toContain(
      'There is no setting `generators`',
    );
    expect(udl('preview', 'src/shop.udl', '--target', 'mine', environment())).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--command'),
    });
    expect(started()).toEqual([]);
    expect(udl('preview', 'src/shop.udl', '--target', 'java', environment()).stdout).toContain(
      'void open();',
    );
    expect(
      udl(
        'preview',
        'src/shop.udl',
        '--target',
        'mine',
        '--command',
        'own {udl} {out}',
        environment(),
      ).status,
    ).toBe(0);
    expect(started()).toEqual([JAVA, 'own']);
  });

  test('an interrupt leaves no generator and no temporary file', async () => {
    const machine = mockMachine();
    machine.program(JAVA, HANG);
    const { root } = writeFixture(REPOSITORY);
    const command = spawn(process.execPath, [CLI, 'preview', 'src/shop.udl', '--target', 'java'], {
      cwd: root,
      stdio: 'ignore',
    });
    await machine.hanging();
    command.kill('SIGINT');
    await machine.expectNothingLeft();
  });
});
