/** UniFFI itself judges what a rename leaves. */
import { describe, expect, test } from 'vitest';
import { renameInUdl } from '../../../../src/analysis/editing/rename';
import { flatOutline } from '../../../../src/udl/editing/navigation/outline';
import { WEBIDL_TYPES } from '../../../../src/udl/foreign-words';
import { stageCrate } from '../../../../src/udl/generation/stage';
import { edited } from '../../../support/checks';
import { hasCorpus, loadCorpus } from '../../../support/corpus';
import { engine, generate } from '../../../support/engine';
import { analysisOf } from '../../../support/fixture';
import { openAt } from '../../../udl/editing/support';

describe.skipIf(!hasCorpus())("the corpus's ten largest files", () => {
  const { files, entries } = loadCorpus();
  const largest = entries
    .filter(entry => !entry.broken)
    .sort((a, b) => b.text.length - a.text.length)
    .slice(0, 10);

  test.each(largest.map(entry => entry.path))('each type of %s', async path => {
    const analysis = analysisOf(files);
    const { workspace } = analysis;
    const { tree } = await workspace.unit(path);
    const names = flatOutline(tree).map(symbol => symbol.name);
    const types = tree.definitions.filter(definition => definition.kind !== 'namespace');
    expect(types.length).toBeGreaterThan(0);
    for (const type of types) {
      const name = `Renamed${type.name.text}`;
      const { edits, refusal } = await renameInUdl(
        analysis,
        path,
        tree.rangeOf(type.name).start,
        name,
      );
      expect(refusal).toBeUndefined();
      const paths = new Set(edits.map(edit => edit.path));
      const after = edited(files, edits);
      for (const each of paths) workspace.setText(each, after.get(each));
      const unit = await workspace.unit(path);
      expect(
        flatOutline(unit.tree)
          .map(symbol => symbol.name)
          .filter((each, index) => each !== names[index]),
      ).toEqual([name]);
      const result = await engine.run({
        version: unit.project.version,
        target: 'scaffolding',
        crates: [stageCrate(unit)],
      });
      expect(result.message, name).toBeUndefined();
      for (const each of paths) workspace.setText(each, files.get(each));
    }
    console.log(`${types.length} types renamed in ${path}`);
  });
});

const FILE = `namespace @shop { [Throws=Fault] Item @open(Item @first, optional Size size = "Small"); };
dictionary @Item { Size @size = "Small"; Item? next; duration age; };
enum @Size { "@Small" };
[Error] interface @Fault { @Closed(Item @item); };
interface Till { [Name=@of] constructor(); Item @sell(); };`;

const WORDS =
  `namespace dictionary enum interface callback typedef constructor optional required void undefined null true NaN Infinity
  sequence record Promise FrozenArray unsigned unrestricted or static stringifier getter const attribute readonly inherit iterable maplike
  setlike async partial mixin includes string boolean float bool u32 duration new type match self Self`.split(
    /\s+/,
  );

test.each(['0.28', '0.33'])(
  'on %s, no awkward name that is let through is refused by UniFFI',
  async version => {
    const refused = [];
    let accepted = 0;
    for (const { index } of FILE.matchAll(/@/g)) {
      const { analysis, path, offset, files } = await openAt(
        `${FILE.slice(0, index)}$0${FILE.slice(index)}`.replaceAll('@', ''),
        { version },
      );
      for (const name of [...WORDS, ...[...WEBIDL_TYPES].slice(0, 9)]) {
        const { edits } = await renameInUdl(analysis, path, offset, name);
        const result =
          edits && (await generate(edited(files, edits).get(path), 'scaffolding', version));
        if (result?.ok) accepted++;
        else if (result) refused.push(`${/\w+/.exec(FILE.slice(index))} to ${name}`);
      }
    }
    expect(refused).toEqual([]);
    expect(accepted).toBeGreaterThan(300);
  },
);
