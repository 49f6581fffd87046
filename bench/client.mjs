/** A bare LSP client, so that the figures are the server's and not a client library's. */
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DIST } from '../scripts/lib/paths.mjs';

const CAPABILITIES = {
  // As VS Code's client states them.
  textDocument: {
    diagnostic: {},
    hover: { contentFormat: ['markdown'] },
    completion: {
      completionItem: {
        snippetSupport: true,
        resolveSupport: { properties: ['documentation', 'detail'] },
      },
      completionList: { itemDefaults: ['editRange'] },
    },
  },
  workspace: {
    didChangeWatchedFiles: { dynamicRegistration: true },
    diagnostics: { refreshSupport: true },
  },
};

const frame = message => {
  const body = JSON.stringify({ jsonrpc: '2.0', ...message });
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
};

export class Client {
  #waiting = new Map();
  #received = Buffer.alloc(0);
  #nextId = 1;
  #version = 1;

  constructor(env) {
    this.child = spawn(process.execPath, [join(DIST, 'cli.js'), 'lsp', '--stdio'], {
      stdio: ['pipe', 'pipe', 'inherit'],
      env: { ...process.env, ...env },
    });
    this.child.stdout.on('data', chunk => this.#read(chunk));
  }

  /** Resolves once the first diagnostics are in. */
  static async open({ path, text }, env, parameters = {}) {
    const client = new Client(env);
    client.textDocument = { uri: pathToFileURL(path).href };
    await client.request('initialize', {
      processId: null,
      rootUri: null,
      capabilities: CAPABILITIES,
      ...parameters,
    });
    client.notify('initialized', {});
    const languageId = path.endsWith('.rs') ? 'rust' : 'udl';
    client.notify('textDocument/didOpen', {
      textDocument: { ...client.textDocument, languageId, version: 1, text },
    });
    client.first = await client.diagnostics();
    return client;
  }

  #read(chunk) {
    this.#received = Buffer.concat([this.#received, chunk]);
    for (
      let header = this.#received.indexOf('\r\n\r\n');
      header >= 0;
      header = this.#received.indexOf('\r\n\r\n')
    ) {
      const end = header + 4 + Number(/\d+/.exec(this.#received.toString('latin1', 0, header))[0]);
      if (this.#received.length < end) return;
      const { id, method, result, error } = JSON.parse(
        this.#received.toString('utf8', header + 4, end),
      );
      this.#received = this.#received.subarray(end);
      if (method === undefined)
        this.#waiting.get(id)(error ? Promise.reject(new Error(error.message)) : result);
      else if (id !== undefined) this.child.stdin.write(frame({ id, result: null }));
      if (method === undefined) this.#waiting.delete(id);
    }
  }

  notify(method, params) {
    this.child.stdin.write(frame({ method, params }));
  }

  request(method, params) {
    const id = this.#nextId++;
    this.child.stdin.write(frame({ id, method, params }));
    return new Promise(resolve => this.#waiting.set(id, resolve));
  }

  at(method, position) {
    return this.request(`textDocument/${method}`, { textDocument: this.textDocument, position });
  }

  async diagnostics() {
    return (await this.request('textDocument/diagnostic', { textDocument: this.textDocument }))
      .items;
  }

  /** Replaces `length` characters on one line. */
  edit({ line, character }, length, text) {
    const range = { start: { line, character }, end: { line, character: character + length } };
    this.notify('textDocument/didChange', {
      textDocument: { ...this.textDocument, version: ++this.#version },
      contentChanges: [{ range, text }],
    });
  }

  /** The whole process, the engine's thread included. Linux only. */
  residentMegabytes() {
    return (
      Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${this.child.pid}/status`, 'utf8'))[1]) /
      1024
    );
  }

  stop() {
    this.child.kill();
  }
}
