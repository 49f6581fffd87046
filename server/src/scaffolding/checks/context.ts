/** What the Rust checks share. */
import type { FileEdit } from '../../base/edits';
import { relativeTo } from '../../base/paths';
import type { Location } from '../../base/ranges';
import type { Rule } from '../../diagnostics/rule';
import type { Module } from '../../rust/index/modules';
import type { CheckContext, Details, FixDraft } from '../../udl/checks/check';
import type { RustSide } from '../rust-side';
import { ModuleNames } from '../stubs/names';
import { UdlText } from '../to-udl';

export interface RustContext extends CheckContext {
  readonly rust: RustSide;
}

/** A crate's files, as a rule's example. */
export function example(udl: string, rust: string, dependency?: string): string {
  const manifest = '[package]\nname = "shop"\n';
  const files =
    dependency === undefined
      ? { 'Cargo.toml': manifest }
      : {
          'Cargo.toml': `${manifest}\n[dependencies]\nweather = { path = "weather" }\n`,
          'weather/Cargo.toml': '[package]\nname = "weather"\n',
          'weather/src/lib.rs': `${dependency}\n`,
        };
  const all = {
    'src/shop.udl': `${udl}\n`,
    'src/lib.rs': `${rust}${rust && '\n\n'}uniffi::include_scaffolding!("shop");\n`,
    ...files,
  };
  return Object.entries(all)
    .map(([path, text]) => `//- /${path}\n${text}`)
    .join('');
}

export const rustRule = (rule: Omit<Rule, 'group' | 'level'> & Partial<Rule>): Rule => ({
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  exampleVersion: '0.33',
  ...rule,
});

/** A rule that holds for some versions only needs to know the project's own. */
export const knowsVersion = ({ project }: RustContext): boolean =>
  project.versionOrigin.source !== 'default';

const placeOf = ({ path, start, end }: Location): Location => ({ path, start, end });

export const seeRust = (at: Location, message: string): Details['related'] => [
  { at: placeOf(at), message },
];

export const rustEdit = (at: Location, text: string): FileEdit => ({ ...placeOf(at), text });

/** None if the module is in cargo's copy of a dependency, or a type in the edits has no name there. */
export function rustFix(
  { rust, model }: RustContext,
  module: Module,
  title: string,
  edits: (names: ModuleNames) => FileEdit[],
): FixDraft[] {
  const names = new ModuleNames(rust, model, module);
  const made = edits(names);
  return module.crate.editable && names.failures === 0 ? [{ title, edits: made }] : [];
}

export const udlText = ({ rust, model }: RustContext): UdlText => new UdlText(rust, model);

export const shortPath = ({ rust }: RustContext, path: string): string =>
  relativeTo(rust.index.crate.manifest.root, path);

/** Rust as written, on one line and of a length fit for a message. */
export function quoted(text: string): string {
  const line = text.replace(/\s+/g, ' ');
  return `\`${line.length > 100 ? `${line.slice(0, 100)}…` : line}\``;
}
