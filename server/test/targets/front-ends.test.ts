/** The target rules on an API that does not come from UDL. */
import { expect, test } from 'vitest';
import { runApiCheck } from '../../src/diagnostics/api-check';
import { LanguageView } from '../../src/api';
import { TARGET_CHECKS } from '../../src/targets/checks';
import { NEWEST_VERSION } from '../../src/uniffi/versions';

function recordWith(fieldCertainties) {
  const element = (kind, name, certainty) => {
    const anchor = { locate: () => ({ path: `${name}.rs`, start: 0, end: 0 }) };
    const origin = {
      head: () => anchor,
      name: () => anchor,
      fixesFor: intent => [{ title: `${intent.kind} ${intent.name}`, edits: [] }],
    };
    return { kind, name, key: name, docs: [], certainty, origin };
  };
  const record = { ...element('record', 'Item', 'certain'), traits: [], fields: [] };
  for (const [name, certainty] of Object.entries(fieldCertainties)) {
    const type = { kind: 'builtin', name: 'u8' };
    record.fields.push({ ...element('field', name, certainty), parent: record, type });
  }
  return record;
}

function findingsIn(record) {
  const config = { canRename: false, renames: new Map(), excluded: new Set() };
  const api = {
    version: NEWEST_VERSION,
    namedLike: () => [record],
    viewFor: language => new LanguageView(language, config),
  };
  const findings = [];
  const report = (rule, anchor, _message, { fixes }) =>
    findings.push(`${rule.code} ${anchor.locate().path}: ${fixes().map(fix => fix.title)}`);
  const context = { api, version: api.version, project: {}, report, renameInRust: () => [] };
  for (const check of TARGET_CHECKS) runApiCheck(check, record, context);
  return findings;
}

test('a finding is placed, and its fix is made, by the front end', () => {
  expect(findingsIn(recordWith({ item_id: 'certain', itemId: 'certain' }))).toEqual(
    ['kotlin', 'swift', 'python', 'ruby'].map(
      language => `${language}-name-collision itemId.rs: rename itemId2`,
    ),
  );
});

test.each([
  { item_id: 'conditional', itemId: 'certain' },
  { item_id: 'certain', itemId: 'conditional' },
  { item_id: 'unresolved', itemId: 'certain' },
  { initialize: 'conditional' },
])('nothing is reported on, or because of, what is not certain: %o', fields => {
  expect(findingsIn(recordWith(fields))).toEqual([]);
});
