/** A client for Debian's rust-analyzer that can do one thing: ask for a rename. */
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { installPackages } from '../../../../scripts/lib/system-packages.mjs';

/** By its whole path, since rustup puts a stand-in of the same name on the PATH. */
const PROGRAM = '/usr/bin/rust-analyzer';
const STANDARD_LIBRARY = '/usr/lib/rustlib/src/rust/library';

const OPTIONS = {
  checkOnSave: false,
  cachePriming: { enable: false },
  diagnostics: { enable: false },
  cargo: {
    sysrootSrc: STANDARD_LIBRARY,
    // Its own command sets variables that would make cargo build the dependencies again.
    buildScripts: { overrideCommand: ['cargo', 'check', '--workspace', '--message-format=json'] },
  },
};

/** Calls `work` with a function that answers as `udl/renameRust` does for one name. */
export async function withRustAnalyzer(root, env, work) {
  if (!existsSync(PROGRAM) || !existsSync(STANDARD_LIBRARY))
    installPackages(['rust-web-analyzer', 'rust-web-src'], 'This test');
  const child = spawn(PROGRAM, [], {
    cwd: root,
    env: { ...process.env, ...env },
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const loaded = new Promise((resolve, reject) => {
    connection.onNotification('experimental/serverStatus', status => {
      if (status.quiescent) resolve(status);
    });
    child.on('exit', status => reject(new Error(`rust-analyzer ended with status ${status}.`)));
  });
  connection.onRequest(() => null);
  connection.listen();

  async function rename({ uri, position }, newName) {
    try {
      const params = { textDocument: { uri }, position, newName };
      const edit = await connection.sendRequest('textDocument/rename', params);
      if (!edit) return { refusal: 'No result.' };
      const files = edit.documentChanges.map(file => [file.textDocument.uri, file.edits]);
      return { changes: Object.fromEntries(files) };
    } catch (error) {
      return { refusal: error.message };
    }
  }

  try {
    await connection.sendRequest('initialize', {
      processId: process.pid,
      rootUri: pathToFileURL(root).href,
      capabilities: { experimental: { serverStatusNotification: true } },
      initializationOptions: OPTIONS,
    });
    await connection.sendNotification('initialized', {});
    await loaded;
    return await work(rename);
  } finally {
    connection.dispose();
    child.kill();
  }
}
