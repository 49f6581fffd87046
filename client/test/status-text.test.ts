import { describe, expect, it } from 'vitest';
import {
  featuresLine,
  targetsLine,
  uncheckedLine,
  unseenLine,
  versionLine,
} from '../src/status-text';

const status = {
  version: '0.31.2',
  source: 'Cargo.lock',
  crate: 'shop',
  targets: ['kotlin', 'swift'],
  targetsGuessed: false,
  targetsSource: 'uniffi.toml',
  targetsEvidence: [],
  features: ['default', 'ffi'],
  featuresSource: 'Cargo metadata',
};

describe('the status item', () => {
  it.each([
    [{}, 'from Cargo.lock'],
    [{ source: 'setting' }, 'from the setting udl.uniffiVersion'],
    [{ source: 'default' }, 'the newest, as the crate names no version'],
    [{ source: 'default', crate: undefined }, 'the newest, as this file is in no crate'],
    [{ notice: 'It is too old.' }, 'from Cargo.lock. It is too old.'],
  ])('says where the version comes from: %o', (change, detail) => {
    expect(versionLine({ ...status, ...change })).toEqual({ text: 'UniFFI 0.31.2', detail });
  });

  it.each([
    [{}, 'from uniffi.toml'],
    [{ targetsSource: 'setting' }, 'from the setting udl.targets'],
    [{ targetsSource: 'default' }, 'assumed, as nothing names any'],
    [
      { targetsSource: 'repository', targetsEvidence: ['Package.swift', '[a](b).sh'] },
      'inferred from Package.swift, _a__b_.sh',
    ],
    [
      { targetsSource: 'default', targetsSearchTruncated: true },
      'assumed, as nothing names any; the search stopped at its limit',
    ],
  ])('says where the targets come from: %o', (change, detail) => {
    expect(targetsLine({ ...status, ...change }).detail).toBe(detail);
  });

  it.each([
    [{}, 'Features: ffi, default', 'from Cargo metadata'],
    [{ features: [], featuresSource: 'default' }, 'Features: none', 'by default'],
    [
      {
        features: ['chain-bitcoind', 'chain-electrum', 'storage', 'uniffi'],
        featuresSource: 'setting',
      },
      'Features: uniffi, chain-bitcoind and 2 more',
      'from the settings',
    ],
  ])('names the features and their source: %o', (change, text, detail) => {
    expect(featuresLine({ ...status, ...change })).toMatchObject({ text, detail });
  });

  it('keeps in full what a line has no room for', () => {
    const features = ['chain-bitcoind', 'chain-electrum'];
    expect(featuresLine({ ...status, features }).inFull).toBe(
      'The cargo features of shop, from Cargo metadata: chain-bitcoind, chain-electrum.',
    );
    const unseen = `Not seen: ${'what a macro writes; '.repeat(4)}and 2 more.`;
    expect(unseenLine({ ...status, unseen })).toMatchObject({
      text: 'Not seen: what a macro writes; what a macro writes; what a ma…',
      inFull: unseen,
    });
  });

  it('has no features outside a crate, and no line if all was seen', () => {
    expect(featuresLine({ ...status, crate: undefined })).toBeUndefined();
    expect(unseenLine(status)).toBeUndefined();
  });

  it('makes no link or icon of what was not seen', () => {
    const { text } = unseenLine({ ...status, unseen: 'Not seen: `$(bug)`; `[a](command:b)`.' });
    expect(text).toBe('Not seen: $\u200b(bug); [a] (command:b).');
  });

  it('has a line for what was not checked against the Rust, as plain text', () => {
    expect(uncheckedLine(status)).toBeUndefined();
    const unchecked = 'Not checked against the Rust: `[a](command:b)`.';
    expect(uncheckedLine({ ...status, unchecked }).text).toBe(
      'Not checked against the Rust: [a] (command:b).',
    );
  });

  it("makes no link or icon of a target's name", () => {
    expect(targetsLine(status).text).toBe('Targets: kotlin, swift');
    expect(targetsLine({ ...status, targets: ['[a](command:b)', '$(bug)'] }).text).not.toMatch(
      /[[\]()$]/,
    );
  });
});
