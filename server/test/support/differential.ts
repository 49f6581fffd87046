import { ENGINE_VERSIONS, formatVersion } from '../../src/uniffi/versions';
import { generate } from './engine';
import { analysisOf } from './fixture';
import { seeded } from './random';
import { oddFile } from './udl-generators';

export const SHOP_UDL = '/shop/src/shop.udl';

export const shopAnalysis = version =>
  analysisOf(new Map([['/shop/Cargo.toml', '[package]\nname = "shop"\n']]), {
    version: formatVersion(version),
  });

/** Our checks alone, without the safety net, against the real generator. The versions take turns. */
export async function compareWithEngine(seed, count) {
  const random = seeded(seed);
  const analyses = ENGINE_VERSIONS.map(shopAnalysis);
  const disagreements = [];
  let accepted = 0;
  for (let index = 0; index < count; index++) {
    const text = oddFile(random);
    const turn = index % ENGINE_VERSIONS.length;
    const running = generate(text, 'scaffolding', ENGINE_VERSIONS[turn]);
    analyses[turn].workspace.setText(SHOP_UDL, text);
    const ours = (await analyses[turn].diagnostics(SHOP_UDL)).find(each => each.group === 'udl');
    const theirs = await running;
    if (theirs.ok) accepted++;
    if (theirs.ok !== !ours)
      disagreements.push({
        version: formatVersion(ENGINE_VERSIONS[turn]),
        text,
        ours: ours?.message,
        theirs: theirs.message,
      });
  }
  return { disagreements, accepted };
}
