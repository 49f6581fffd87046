import { describe, expect, test } from 'vitest';
import { hasCorpus, loadCorpus } from '../support/corpus';
import { analysisOf } from '../support/fixture';

describe.skipIf(!hasCorpus())("the corpus's uniffi.toml files", () => {
  test('get no finding but hints on keys that their generator does not read', async () => {
    const { files, entries } = loadCorpus();
    const configs = [...files.keys()].filter(path => path.endsWith('/uniffi.toml'));
    // Where a crate keeps its UDL outside `src/`, its uniffi.toml shows where its root is.
    for (const folder of configs
      .map(path => path.slice(0, -'uniffi.toml'.length))
      .filter(each => !files.has(`${each}Cargo.toml`))) {
      const staged = `${entries.find(entry => entry.path.startsWith(folder)).root}/Cargo.toml`;
      files.set(`${folder}Cargo.toml`, files.get(staged));
      files.delete(staged);
    }
    const analysis = analysisOf(files);
    const found = [];
    for (const path of configs) {
      const { config, crate } = await analysis.workspace.project(path);
      expect(config?.path).toBe(path);
      expect(await analysis.workspace.udlFilesOf(crate)).not.toEqual([]);
      for (const each of await analysis.projectDiagnostics(path))
        found.push(`${each.severity} ${each.code}: ${config.text.slice(each.start, each.end)}`);
    }
    expect(configs.length).toBeGreaterThan(0);
    expect(found.sort()).toEqual([
      'hint ignored-config-key: experimental_sendable_value_types',
      'hint ignored-config-key: swift_concurrency',
    ]);
  });
});
