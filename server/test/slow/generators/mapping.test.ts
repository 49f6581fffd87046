/** Each item of shop.udl has a docstring that names it, so the generator itself says which declaration is whose. */
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { foldedName } from '../../../src/base/casing';
import { INSTALLED_DIALECTS } from '../../../src/generators/installed/outlines';
import { mapOutput } from '../../../src/preview/mapping';
import { apiView } from '../../../src/preview/views';
import { stagings } from '../../../src/udl/generation/stagings';
import { apiOf } from '../../../src/udl/lowering';
import { itemsOf } from '../../../src/udl/syntax/queries';
import { keyOf } from '../../preview/judge';
import { GENERATORS, install, isAvailable, openCrate } from './real-generators';

const SHOP = readFileSync(new URL('shop.udl', import.meta.url), 'utf8');

async function mapped(name, udl) {
  const { unit, generator, run } = await openCrate(name, udl);
  const { files, message } = await run();
  expect(message).toBeUndefined();
  const dialect = INSTALLED_DIALECTS.find(each => each.language === generator.languageId);
  return { unit, files, mapping: await mapOutput({ api: apiOf(unit), dialect, generated: files }) };
}

/** For each generator, a setting whose value shows in the output. */
const CONFIGS = {
  typescript:
    '[bindings.typescript.customTypes.Id]\ntypeName = "configured"\nlift = "{}"\nlower = "{}"',
  node: '[bindings.node]\npackage_name = "configured"',
  java: '[bindings.java]\npackage_name = "configured"',
  cpp: '[bindings.cpp.custom_types.Id]\ntype_name = "configured"\ninto_custom = "{}"\nfrom_custom = "{}"',
  go: '[bindings.go]\npackage_name = "configured"',
  csharp: '[bindings.csharp]\nnamespace = "configured"',
};

for (const name of GENERATORS) {
  describe.skipIf(!(await isAvailable(name)))(name, () => {
    beforeAll(() => install(name));

    test('every item maps to its own declaration, and the API view has no plumbing', async () => {
      const { unit, files, mapping } = await mapped(name, SHOP);
      expect(files[0].text).toMatch(/total_?price/i);
      const isOwn = item => {
        const declaration = mapping.primary.get(keyOf(item));
        if (!declaration) return false;
        const { file, doc, start, end } = declaration;
        // C# documents a record's fields above the record, by name.
        if (item.kind === 'field' && !doc)
          return file.text.includes(`<param name="${declaration.name}">\n/// [${keyOf(item)}]`);
        if (item.kind !== 'argument')
          return (
            doc !== undefined && file.text.slice(doc.start, doc.end).includes(`[${keyOf(item)}]`)
          );
        const parent = mapping.primary.get(keyOf(item.parent));
        return (
          file === parent.file &&
          start > parent.start &&
          end <= parent.end &&
          foldedName(declaration.name) === foldedName(item.name.text)
        );
      };
      const items = unit.model.definitions
        .flatMap(itemsOf)
        .filter(item => item.kind !== 'namespace');
      expect(items).toHaveLength(41);
      expect(items.filter(item => !isOwn(item)).map(keyOf)).toEqual([]);
      expect((await apiView(mapping)).text).not.toMatch(/FfiConverter|RustBuffer|handle|pointer/i);
    });

    test('a type named `Error` is mapped, whatever it is renamed to', async () => {
      const { mapping } = await mapped(
        name,
        'namespace shop { [Throws=Error] void open(); }; [Error] enum Error { "Closed" };',
      );
      expect([...mapping.primary.keys()]).toEqual(
        expect.arrayContaining(['open', 'Error', 'Error.Closed']),
      );
    });

    test('reads uniffi.toml', async () => {
      const udl = CONFIGS[name].includes('.Id]')
        ? 'namespace shop { Id id(); }; [Custom] typedef string Id;'
        : 'namespace shop {};';
      const result = await (await openCrate(name, udl, { config: CONFIGS[name] })).run();
      expect(result.message ?? result.files.some(file => /\bconfigured\b/.test(file.text))).toBe(
        true,
      );
    });

    test.skipIf(name === 'node')("takes another crate's type in library mode", async () => {
      const { workspace, unit, run } = await openCrate(
        name,
        'namespace shop { Amount total(); }; [External="money"] typedef record Amount;',
      );
      const result = await run((await stagings(workspace, unit)).at(-1));
      expect(result.message ?? result.files[0].text).toMatch(/Amount total|total\(\).*Amount/i);
    });
  });
}
