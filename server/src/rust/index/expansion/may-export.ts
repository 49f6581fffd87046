/** Judges by its words whether code that was not expanded or read could export something. */
import { getOrCreate } from '../../../base/collections';
import { isKeyword } from '../../identifiers';
import { lexemeAt } from '../../macro-rules/lexer';
import type { InnerWord, RustMacro, RustPath } from '../../source/items';
import { lastSegment } from '../../source/token-text';
import { wordSet } from '../../words';
import { scaffoldingStemOf } from '../includes';
import { EXPRESSION_MACROS } from '../macros';
import type { RustCrate } from '../modules';
import type { MacroDefinition, MacroTables } from './scope';

const UNIFFI_CRATES = wordSet('uniffi uniffi_macros');

/** Whoever reads exports knows these. */
const UNIFFI_CALLS = wordSet(`
  assert_compatible_version custom_newtype custom_type generate_and_include_scaffolding
  include_scaffolding setup_scaffolding uniffi_reexport_scaffolding use_remote_type use_udl_enum
  use_udl_error use_udl_object use_udl_record`);

/** Well-known macros of other crates, which export nothing unless their arguments do. */
const HARMLESS_MACROS = wordSet(`
  allow_tables_to_appear_in_same_query assert_eq_align assert_eq_size assert_impl_all
  assert_not_impl_any assert_obj_safe bitflags cfg_if cfg_select compile_error const_assert
  const_assert_eq const_assert_ne delegate embed_migrations global_asm hash_newtype
  impl_downcast impl_writeable impl_writeable_msg impl_writeable_tlv_based
  impl_writeable_tlv_based_enum impl_writeable_tlv_based_enum_upgradable include_proto joinable
  lazy_static paste pin_project proptest quick_error scoped_thread_local self_cell table task_local
  thread_local wasm_bindgen_test_configure`);

/** Those whose name alone says too little, as `crate::name`. */
const HARMLESS_PATHS = wordSet('deadpool::managed_reexports ruma::metadata ruma_common::metadata');

export const isHarmlessPath = (segments: RustPath): boolean =>
  HARMLESS_PATHS.has(`${segments[0]}::${segments.at(-1)}`);

export const isUniffiCall = (call: RustMacro, name: string): boolean =>
  UNIFFI_CALLS.has(name) || scaffoldingStemOf(call) !== undefined;

export const isKnownHarmless = (name: string): boolean => HARMLESS_MACROS.has(name);

/** Those of comments and strings aside. */
interface Words {
  readonly all: ReadonlySet<string>;
  readonly called: ReadonlySet<string>;
}

const wordsByMacro = new WeakMap<RustMacro, Words>();

function readWords(text: string): Words {
  const all = new Set<string>();
  const called = new Set<string>();
  for (let start = 0; start < text.length;) {
    const { kind, end } = lexemeAt(text, start);
    if (kind === 'identifier') {
      const word = text.slice(start, end);
      all.add(word);
      if (text[end] === '!' && text[end + 1] !== '=' && !isKeyword(word)) called.add(word);
    }
    start = end;
  }
  return { all, called };
}

const wordsOf = (macro: RustMacro): Words =>
  getOrCreate(wordsByMacro, macro, () => readWords(macro.text));

/** The words that a crate's code could name UniFFI's attributes with. */
function attributeWordsOf(crate: RustCrate): Set<string> {
  const words = new Set(UNIFFI_CRATES);
  for (const [name, { dependency }] of crate.externs) {
    if (UNIFFI_CRATES.has(dependency.packageName)) words.add(name);
  }
  const uses = crate.modules.flatMap(module => [...module.uses.values()].flat());
  const imports = uses.filter(use => use.segments.some(segment => words.has(segment)));
  for (const use of imports) words.add(use.name);
  const importsAll = imports.some(use => use.importsMacros || use.name === '*');
  if (importsAll) for (const name of wordSet('Enum Error Object Record export')) words.add(name);
  for (const path of crate.inLibrary?.exportAttributes ?? []) words.add(lastSegment(path));
  return words;
}

/** What a call's text and the definitions that it leads to hold. */
interface Signs {
  readonly mentionsUniffi: boolean;
  /** It calls a macro whose definition was not read. */
  readonly callsUnknownMacro: boolean;
}

export class ExportSigns {
  private readonly attributeWords: ReadonlySet<string>;
  private readonly signsByName = new Map<string, Signs>();

  constructor(
    crate: RustCrate,
    private readonly tables: MacroTables,
  ) {
    this.attributeWords = attributeWordsOf(crate);
  }

  isInArguments(call: RustMacro): boolean {
    return this.mentionsUniffi(wordsOf(call));
  }

  /** For a call whose definition is known by its name, but could not be applied. */
  mayExport(call: RustMacro, name: string): boolean {
    const signs = [name, ...wordsOf(call).called].map(called => this.signsOf(called));
    const isSuspect = (found: Signs): boolean => found.mentionsUniffi || found.callsUnknownMacro;
    return this.isInArguments(call) || signs.some(isSuspect);
  }

  /**
   * Unknown macros in a function's body are taken for the expressions that they nearly always are.
   */
  isInBlock(words: readonly InnerWord[]): boolean {
    return words.some(({ kind, text }) => {
      if (kind === 'attribute') return this.attributeWords.has(text);
      if (text === 'custom_type' || text === 'custom_newtype') return true;
      return this.definitionsOf(text).length > 0 && this.writesAttribute(text);
    });
  }

  private mentionsUniffi({ all }: Words): boolean {
    return [...this.attributeWords].some(word => all.has(word));
  }

  /** `uniffi::deps::log::warn!` in a macro for statements exports nothing. */
  private writesAttribute(name: string): boolean {
    const hasAttribute = ({ item }: MacroDefinition): boolean => /#\s*\[|custom_/.test(item.text);
    return this.signsOf(name).mentionsUniffi && this.reachedFrom(name).some(hasAttribute);
  }

  private definitionsOf(name: string): MacroDefinition[] {
    return [...this.tables.values()].flatMap(table => table.byName.get(name) ?? []);
  }

  private reachedFrom(name: string): MacroDefinition[] {
    return [...this.namesReachedFrom(name)].flatMap(reached => this.definitionsOf(reached));
  }

  private namesReachedFrom(name: string): Set<string> {
    // The loop also visits the names that it adds.
    const names = new Set([name]);
    for (const reached of names) {
      for (const { item } of this.definitionsOf(reached)) {
        for (const called of wordsOf(item).called) names.add(called);
      }
    }
    return names;
  }

  private signsOf(name: string): Signs {
    const isUnknown = (called: string): boolean =>
      !HARMLESS_MACROS.has(called) &&
      !EXPRESSION_MACROS.has(called) &&
      this.definitionsOf(called).length === 0;
    return getOrCreate(this.signsByName, name, () => ({
      mentionsUniffi: this.reachedFrom(name).some(({ item }) => this.mentionsUniffi(wordsOf(item))),
      callsUnknownMacro: [...this.namesReachedFrom(name)].some(isUnknown),
    }));
  }
}
