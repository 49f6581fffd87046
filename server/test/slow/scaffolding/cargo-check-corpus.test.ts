/** In the scaffolding of real interfaces, the code of each item leads back to that item. */
import { expect, test } from 'vitest';
import {
  GeneratedInterface,
  titleOf,
} from '../../../src/scaffolding/cargo-check/generated-interface';
import { GeneratedScaffolding } from '../../../src/scaffolding/cargo-check/generated-sites';
import { filesReadOf } from '../../../src/scaffolding/cargo-check/read-udl';
import { joinedText } from '../../../src/udl/fragments';
import { itemsOf, nameOf } from '../../../src/udl/syntax/queries';
import { formatVersion } from '../../../src/uniffi/versions';
import { hasCorpus, loadCorpus } from '../../support/corpus';
import { generate } from '../../support/engine';
import { analysisOf } from '../../support/fixture';

const hasCode = item => item.kind !== 'namespace' && item.kind !== 'typedef';

test.skipIf(!hasCorpus())('each item of the corpus is found from its scaffolding', async () => {
  const { files, entries } = loadCorpus();
  const paths = entries.filter(entry => !entry.broken).map(entry => entry.path);
  const missed = [];
  let count = 0;
  const units = await analysisOf(files).workspace.interfaces(paths);
  for (const unit of units) {
    const { model, project, path } = unit;
    const version = formatVersion(project.version);
    const generated = await generate(joinedText(model), 'scaffolding', version);
    expect(generated.ok, path).toBe(true);
    const scaffolding = new GeneratedScaffolding(generated.files[0].text);
    const udl = new GeneratedInterface(scaffolding, model, undefined);
    const sites = scaffolding.sites.filter(site => 'names' in site);
    const found = new Set(sites.map(site => udl.itemAt(scaffolding.siteAt(site.start))));
    // A dictionary that is declared twice is generated once.
    const isRepeat = one => one.kind === 'dictionary' && model.type(nameOf(one)) !== one;
    const items = model.definitions
      .filter(one => !isRepeat(one))
      .flatMap(itemsOf)
      .filter(hasCode);
    count += items.length;
    for (const item of items.filter(one => !found.has(one)))
      missed.push(`${path}: ${item.kind} ${titleOf(item)} ${nameOf(item)}`);
    expect(filesReadOf(unit, scaffolding), path).toHaveLength(model.files.length);
  }
  console.log(`${count - missed.length} of ${count} items in ${units.length} interfaces`);
  expect(missed).toEqual([]);
});
