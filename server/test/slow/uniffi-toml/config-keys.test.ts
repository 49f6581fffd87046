/** Holds what this tool believes of uniffi.toml against the real generators. */
import { describe, expect, test } from 'vitest';
import { certainElementsOf, optionAppliesTo } from '../../../src/api';
import { apiOf } from '../../../src/udl/lowering';
import { CONFIG_KEYS, keysUnder } from '../../../src/uniffi/config-keys';
import { LANGUAGES } from '../../../src/uniffi/targets';
import { ENGINE_VERSIONS, formatVersion, isAvailable } from '../../../src/uniffi/versions';
import { generate } from '../../support/engine';
import { openFixture } from '../../support/fixture';
import { crateWith, SHOP } from '../../uniffi-toml/support';

const CASES = ENGINE_VERSIONS.flatMap(version =>
  LANGUAGES.map(language => [language, formatVersion(version), version]),
);

describe.each(CASES)('%s on %s', (language, versionText, version) => {
  const accepts = async config =>
    (await generate('namespace shop {};', language, version, { config })).ok;
  const code = async config =>
    (await generate(SHOP, language, version, { config })).files
      ?.map(file => file.text)
      .join('')
      .toLowerCase();

  test('reads exactly the keys that are listed for it, so a number is refused for those alone', async () => {
    const everyName = new Set(
      Object.values(CONFIG_KEYS)
        .flat()
        .map(key => key.name),
    );
    const listed = path =>
      keysUnder(path)
        .filter(key => isAvailable(key, version))
        .map(key => key.name);
    const read = [];
    for (const name of everyName)
      if (!(await accepts(`[bindings.${language}]\n${name} = 1`))) read.push(name);
    // Python passes over a `rename` that is no table; the next test shows that it reads one.
    expect(read.sort()).toEqual(
      listed(['bindings', language])
        .filter(name => language !== 'python' || name !== 'rename')
        .sort(),
    );
    if (!read.includes('custom_types')) return;

    const readInTable = [];
    for (const name of ['type_name', 'imports', 'lift', 'lower', 'into_custom', 'from_custom']) {
      const table = Object.entries({ into_custom: '"{}"', from_custom: '"{}"', [name]: 1 }).map(
        ([key, value]) => `${key} = ${value}`,
      );
      if (!(await accepts(`[bindings.${language}.custom_types.Url]\n${table.join('\n')}`)))
        readInTable.push(name);
    }
    expect(readInTable).toEqual(listed(['bindings', language, 'custom_types', 'Url']));
  });

  async function open(config) {
    const { unit } = await openFixture(crateWith(config, { version: versionText }));
    const api = apiOf(unit);
    return {
      view: api.viewFor(language),
      elements: api.definitions
        .flatMap(certainElementsOf)
        .filter(element => element.kind !== 'namespace' && element.name !== 'new'),
    };
  }

  // Ruby could not generate callback interfaces or custom types, and had none of these options, before 0.32.
  test.skipIf(language === 'ruby' && !isAvailable(CONFIG_KEYS.ruby.at(-1), version))(
    'renames and excludes the items that this tool says it does',
    async () => {
      const typesRenamed = `[bindings.${language}.rename]\nWatcher = "Ear"\nItem = "Good"\nBasket = "Bag"\n`;
      const { view, elements } = await open(typesRenamed);
      const others = elements.filter(
        element => !['Watcher', 'Item', 'Basket', 'Url'].includes(element.name),
      );
      const newName = index => `zz${String.fromCharCode(97 + index)}`;
      const config =
        typesRenamed +
        others
          .map((element, index) => `"${view.configPath('rename', element)}" = "${newName(index)}"`)
          .join('\n');
      const renamed = await open(config);
      const output = await code(config);
      const said = renamed.elements
        .map(element => renamed.view.configuredName(element))
        .filter(name => name?.startsWith('zz'));
      expect(
        others.map((_element, index) => newName(index)).filter(name => output.includes(name)),
      ).toEqual(said);

      const whole = await code('');
      for (const name of ['find', 'add', 'filled', 'Price', 'title']) {
        const index = elements.findIndex(element => element.name === name);
        const excluding = `[bindings.${language}]\nexclude = ["${view.configPath('exclude', elements[index])}"]`;
        const opened = await open(excluding);
        expect((await code(excluding)) !== whole, name).toBe(
          opened.view.isExcluded(opened.elements[index]),
        );
      }
    },
  );

  test.skipIf(
    !isAvailable(
      CONFIG_KEYS[language].find(key => key.name === 'rename'),
      version,
    ),
  )('finds a renamed custom type by the name that this tool says', async () => {
    const rename = `[bindings.${language}.rename]\nUrl = "Link"\n`;
    const { view, elements } = await open(rename);
    const path = view.configPath(
      'custom_types',
      elements.find(element => optionAppliesTo(language, 'custom_types', element.kind)),
    );
    for (const name of ['Url', 'Link']) {
      const output = await code(
        `${rename}[bindings.${language}.custom_types.${name}]\nlift = "zzlift({})"\nlower = "zzlower({})"`,
      );
      expect(output.includes('zzlift'), name).toBe(name === path);
    }
  });
});
