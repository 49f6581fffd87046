/** Reads a fixture's crate as one build sees it. */
import { RustIndexer } from '../../src/rust/indexer';
import { RustParser } from '../../src/rust/source/parser';
import { analysisOf, dedent, parseFixture } from '../support/fixture';

/** `rust` starts lib.rs, and may go on to other files with `//- /path` lines. */
export function configuredCrate(rust, { manifest = '' } = {}) {
  const head = '[package]\nname = "shop"\nedition = "2021"\n[dependencies]\nuniffi = "0.33"';
  const fixture = `//- /Cargo.toml\n${head}\n${manifest}\n//- /src/lib.rs\n${dedent(rust)}`;
  const { workspace, platform } = analysisOf(parseFixture(fixture).files);
  const parser = new RustParser(name => platform.readAsset(name));
  const getListener = () => undefined;
  const indexer = new RustIndexer(workspace, { parser, view: 'configured', getListener });
  const currentProject = () => workspace.project('/src/lib.rs');
  const read = async () => indexer.settled({ project: await currentProject(), currentProject });
  return { workspace, parser, read };
}

export const configuredIndex = (rust, options?) => configuredCrate(rust, options).read();

export const itemsOf = index =>
  index.crate.modules.flatMap(module => [...module.items.values()].flat());

/** Such as `parts::Wheel`, with `?` after one that is conditional. Modules are left out. */
export const namesOf = index =>
  itemsOf(index)
    .filter(({ item }) => item.kind !== 'module')
    .map(({ item, module }) => {
      const name = `${module.fullName}::${item.name}`.replace('crate::', '');
      return item.isConditional ? `${name}?` : name;
    })
    .sort();

export const unexpandedOf = index =>
  index.crate.unexpanded.map(({ name, reason }) => `${name}: ${reason}`);
