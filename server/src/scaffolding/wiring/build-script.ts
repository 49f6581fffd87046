/** What a crate's build script turns into scaffolding, as far as that shows without running it. */
import { stemOf } from '../../base/paths';
import type { Location } from '../../base/ranges';
import { valueAt } from '../../base/tables';
import { buildScriptPathOf, type Dependency } from '../../project/cargo/crate';
import type { Source } from '../../project/files/sources';
import { isToken, textOf, type Token, type TokenTree } from '../../rust/macro-rules/tokens';
import { wordSet } from '../../rust/words';
import type { CrateCheckContext } from '../crate-check';
import { readProgram, stringOf, type ItemUse, type Program } from './programs';

/** A string literal's content, and where the literal is. */
export interface StringArgument {
  readonly value: string;
  readonly location: Location;
}

/** A call of `generate_scaffolding` or `generate_scaffolding_for_crate`. */
export interface GenerateCall extends ItemUse {
  /** Absent where it is computed. */
  readonly udl?: StringArgument;
  readonly takesCrateName: boolean;
  readonly crateName?: StringArgument;
}

export interface BuildScript {
  readonly path: string;
  /** `disabled` is `build = false`. */
  readonly state: 'missing' | 'disabled' | 'unreadable' | 'read';
  /** Why the file could not be read as text. */
  readonly fault?: Source['fault'];
  readonly program?: Program;
  readonly calls: readonly GenerateCall[];
  /** It may generate scaffolding besides that of the calls with a known path. */
  readonly mayGenerateMore: boolean;
  /** It may write a UDL file, or leave the crate's folder, before it reads one. */
  readonly mayChangeFiles: boolean;
}

const GENERATING_FUNCTIONS = wordSet('generate_scaffolding generate_scaffolding_for_crate');
const HELPER_PACKAGES = wordSet('uniffi uniffi_build');
const RUNS_OTHER_CODE = wordSet('mod include Command');
const CHANGES_FILES = wordSet('fs fs_err fs_extra File OpenOptions set_current_dir');

export const generatedStemOf = ({ udl }: GenerateCall): string | undefined =>
  udl && stemOf(udl.value);

function splitArguments(trees: readonly TokenTree[]): TokenTree[][] {
  const parts: TokenTree[][] = [[]];
  for (const tree of trees) {
    if (textOf(tree) === ',') parts.push([]);
    else parts.at(-1)?.push(tree);
  }
  return parts;
}

/** A literal, or a variable that holds one. */
function stringArgument(program: Program, trees: TokenTree[] = []): StringArgument | undefined {
  const [only, another] = trees.filter(tree => textOf(tree) !== '&');
  if (!isToken(only) || another) return undefined;
  const literal = program.boundStrings.get(only.text) ?? only;
  const value = stringOf(literal);
  // What an escape or a backslash means depends on the platform.
  if (value === undefined || value.includes('\\')) return undefined;
  return { value, location: literal.location };
}

function generateCallsIn(program: Program, dependencies: readonly Dependency[]): GenerateCall[] {
  const isHelper = ({ text }: Token): boolean => {
    const packageName = dependencies.find(({ name }) => name === text)?.packageName ?? text;
    return HELPER_PACKAGES.has(packageName) && !program.localNames.has(text);
  };
  return program.uses.flatMap(use => {
    if (!use.arguments || !GENERATING_FUNCTIONS.has(use.name.text)) return [];
    if (!isHelper(use.crate)) return [];
    const [udl, crateName] = splitArguments(use.arguments.trees);
    return {
      ...use,
      udl: stringArgument(program, udl),
      takesCrateName: use.name.text.endsWith('_for_crate'),
      crateName: stringArgument(program, crateName),
    };
  });
}

/** A project's own helper, or a wrapper around UniFFI, may do anything. */
export function mayWrapUniffi({ packageName, source }: Dependency): boolean {
  if (HELPER_PACKAGES.has(packageName)) return false;
  return source.kind !== 'registry' || /uniffi|udl/.test(packageName);
}

function runsOtherCode({ identifiers }: Program, dependencies: readonly Dependency[]): boolean {
  const wrappers = dependencies.filter(mayWrapUniffi);
  // A library need not have its package's name.
  if (wrappers.some(({ source }) => source.kind !== 'registry')) return true;
  const isWrapper = (word: string): boolean => wrappers.some(({ name }) => name === word);
  return identifiers.some(({ text }) => RUNS_OTHER_CODE.has(text) || isWrapper(text));
}

/** Whether it speaks of scaffolding or UDL anywhere but in these calls. */
function hasOtherSigns(program: Program, calls: readonly GenerateCall[]): boolean {
  const imports = program.uses.filter(use => calls.some(call => call.crate === use.crate));
  const explained = new Set([...calls, ...imports].map(({ name }) => name));
  const hasOtherWord = program.identifiers.some(
    word => word.text.includes('scaffolding') && !explained.has(word),
  );
  const isArgument = ({ location }: Token): boolean =>
    calls.some(({ udl }) => udl?.location === location);
  const hasOtherString = program.strings
    .filter(string => !isArgument(string) && !string.text.includes('rerun-if'))
    .some(({ text }) => /\.udl"|uniffi\.rs|OUT_DIR/.test(text));
  return hasOtherWord || hasOtherString;
}

export async function readBuildScript(context: CrateCheckContext): Promise<BuildScript> {
  const { workspace, crate, manifests, library } = context;
  const stated = valueAt(manifests.own.value, 'package', 'build');
  const path = buildScriptPathOf(crate, manifests);
  const idle = { path, calls: [], mayGenerateMore: false, mayChangeFiles: false };
  if (stated === false) return { ...idle, state: 'disabled' };
  const source = await workspace.sources.read(path);
  // Nightly cargo takes a list of scripts.
  const isList = Array.isArray(stated);
  if (source.fault?.kind === 'missing' && !isList) return { ...idle, state: 'missing' };
  const program = isList ? undefined : readProgram(source, library.cargo.crates[0]);
  if (!program) return { ...idle, state: 'unreadable', fault: source.fault, mayGenerateMore: true };

  const dependencies = crate.dependencies.filter(({ section }) => section === 'build-dependencies');
  const calls = generateCallsIn(program, dependencies);
  const isOpaque = runsOtherCode(program, dependencies);
  return {
    path,
    state: 'read',
    program,
    calls,
    mayGenerateMore: isOpaque || calls.some(call => !call.udl) || hasOtherSigns(program, calls),
    mayChangeFiles: isOpaque || program.identifiers.some(({ text }) => CHANGES_FILES.has(text)),
  };
}
