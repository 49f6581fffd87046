/** Reports the macros, functions and types that the project's release of UniFFI does not have. */
import type { Rule } from '../../diagnostics/rule';
import type { RustIndex } from '../../rust/index/rust-index';
import { TokenList } from '../../rust/source/skeleton/token-list';
import { namesIn } from '../../rust/source/token-paths';
import { lastSegment } from '../../rust/source/token-text';
import { API_NAMES, type ApiName } from '../../uniffi/api-names';
import { formatVersion, isAvailable, shortVersion, type Version } from '../../uniffi/versions';
import { exampleCrate, PEN_RUST, penUdl } from '../checks/examples';
import type { CrateCheck, CrateCheckContext } from '../crate-check';
import { compiledFilesOf, type CompiledFile } from './compiled-files';
import { mentionsIn } from './mentions';
import { nameFixes } from './name-fixes';
import { packagesOnRelease, releaseOf } from './release';

const onRelease = (version: string, example: string): string =>
  `${example}\n[dependencies]\nuniffi = "${version}"\n`;

const stockExample = (call: string): string =>
  onRelease('0.33', exampleCrate('namespace shop {};', `use stock::Item;${call}`));

const removedApi: Rule = {
  code: 'rust-removed-api',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'The Rust names a macro, a function or a type that UniFFI has removed.',
  explanation:
    'The message names the release and what takes its place. The library, the build script and ' +
    'the binaries are read. In code that a build may leave out, such as a test, it is a warning.',
  exampleVersion: '0.33',
  wrong: stockExample('\n\nuniffi::use_udl_record!(stock, Item);'),
  right: stockExample(''),
};

export const needsNewerApi: Rule = {
  code: 'rust-needs-newer-uniffi',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: "The Rust uses a macro or a function of a later UniFFI than the project's.",
  explanation: 'The message names the first release that has it.',
  exampleVersion: '0.29',
  wrong: onRelease(
    '0.29',
    exampleCrate(penUdl('[Trait]\n'), `#[uniffi::trait_interface]\n${PEN_RUST}`),
  ),
  right: onRelease('0.29', exampleCrate(penUdl('[Trait]\n'), PEN_RUST)),
};

export const tooNewMessage = (feature: string, since: Version, version: Version): string =>
  `${feature} needs UniFFI ${shortVersion(since)}, and this project uses ${formatVersion(version)}.`;

const isRemovedIn = ({ until = Infinity }: ApiName, version: Version): boolean => version >= until;

function messageFor(name: ApiName, version: Version): string {
  const { path, since = 0, until = 0, advice = '' } = name;
  if (!isRemovedIn(name, version)) return tooNewMessage(`\`${path}\``, since, version);
  return `UniFFI ${shortVersion(until)} removed \`${path}\`. ${advice}`;
}

/** The index has decided the features, which the tokens alone cannot. */
function isCalledInThisBuild(index: RustIndex, path: string, offset: number): boolean {
  const modules = index.crate.modules.filter(module => module.conditions.length === 0);
  return modules.some(({ calls }) =>
    calls.some(call => call.path === path && call.start === offset && !call.isConditional),
  );
}

interface Search {
  readonly version: Version;
  readonly missing: readonly ApiName[];
  /** By the name that the file has for each. */
  readonly packages: ReadonlyMap<string, string>;
}

function checkFile(file: CompiledFile, search: Search, context: CrateCheckContext): void {
  const { version, missing, packages } = search;
  const tokens = TokenList.of(file.text);
  if (!tokens) return;
  // All that one group imports from a removed module has that module's token in common.
  const reported = new Set<number>();
  for (const mention of mentionsIn(tokens)) {
    const [root = '', ...rest] = namesIn(tokens, mention);
    const written = `${[packages.get(root), ...rest].join('::')}::`;
    const name = missing.find(({ path }) => written.startsWith(`${path}::`));
    const last = name && mention.segments[name.path.split('::').length - 1];
    const [start] = mention.segments;
    if (!name || last === undefined || start === undefined || reported.has(last)) continue;
    reported.add(last);

    const first = tokens.textAt(start - 1) === '::' ? start - 1 : start;
    const isCertain =
      !(file.isOptional || mention.isOptional) ||
      isCalledInThisBuild(context.library.index, file.path, tokens.rangeOf(first).start);
    const rule = isRemovedIn(name, version) ? removedApi : needsNewerApi;
    context.report(rule, { path: file.path, ...tokens.rangeOf(last) }, messageFor(name, version), {
      severity: isCertain ? undefined : 'warning',
      fixes: () => nameFixes(name, { file, tokens, first, last }, context.crate),
    });
  }
}

/** A module or an import of the crate's own may go by a package's name. */
function withoutShadowed(packages: Map<string, string>, files: readonly CompiledFile[]) {
  const isShadowed = (name: string): boolean =>
    files.some(({ text }) => text.includes(`mod ${name};`) || text.includes(`mod ${name} `)) ||
    files.some(({ text }) => text.includes(` as ${name};`));
  return new Map([...packages].filter(([name]) => !isShadowed(name)));
}

export const apiNamesCheck: CrateCheck = {
  rules: [removedApi, needsNewerApi],
  async check(context) {
    const version = releaseOf(context.project);
    if (version === undefined) return;
    const missing = API_NAMES.filter(name => !isAvailable(name, version));
    const words = new Set(missing.map(({ path }) => lastSegment(path)));
    const anyWord = new RegExp(String.raw`\b(?:${[...words].join('|')})\b`);
    const files = await compiledFilesOf(context);
    for (const file of files.filter(({ text }) => anyWord.test(text))) {
      const together = files.filter(({ section }) => section === file.section);
      const packages = await packagesOnRelease(context.project, file.section);
      checkFile(file, { version, missing, packages: withoutShadowed(packages, together) }, context);
    }
  },
};
