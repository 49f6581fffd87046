/** Judges what a call that was not expanded may declare, by its words and its definition's. */
import { getOrCreate, groupBy } from '../../base/collections';
import { INNER_BLOCK, type RustMacro } from '../source/items';
import { wordSet } from '../words';
import { scaffoldingStemOf } from './includes';
import type { RustCrate } from './modules';

/** Rust lets a type and a function have the same name. */
export type RustNamespace = 'type' | 'value';

/** These declare nothing that a UDL file could name. */
const HARMLESS_MACROS = wordSet(`
  assert_eq_size assert_impl_all assert_not_impl_any compile_error const_assert const_assert_eq
  custom_newtype custom_type lazy_static setup_scaffolding thread_local uniffi_reexport_scaffolding
  use_remote_type use_udl_enum use_udl_error use_udl_object use_udl_record`);

/** These put out the items that they are given, and no others. */
const TRANSPARENT_MACROS = wordSet(`cfg_if cfg_select pin_project ${INNER_BLOCK}`);

/** Those of the standard library that stand in function bodies. */
export const EXPRESSION_MACROS = wordSet(`
  assert assert_eq assert_ne cfg concat dbg debug_assert env eprintln format format_args macro_rules
  matches panic print println stringify todo unimplemented unreachable vec write writeln`);

const DECLARING_KEYWORDS: Readonly<Record<RustNamespace, readonly string[]>> = {
  type: ['struct', 'enum', 'trait', 'type', 'use'],
  value: ['fn', 'use'],
};

/** Pasted identifiers, an included file, a glob import, or a module in a file of its own. */
const BRINGS_IN_OTHER_NAMES =
  /\b(?:paste|concat_idents|include)\s*!|::\s*\*|[{,]\s*\*\s*[,}]|\bmod\s+\$?\w+\s*;/;

/** What can be told about a call's expansion without expanding it. */
interface CallSummary {
  /** Those of the call, and of the definitions that it leads to. */
  readonly words: ReadonlySet<string>;
  /** It may declare names that are not among its words. */
  readonly mayDeclareAnything: boolean;
  /** It calls a macro whose definition was not read. */
  readonly callsUnknownMacro: boolean;
}

const HARMLESS: CallSummary = {
  words: new Set(),
  mayDeclareAnything: false,
  callsUnknownMacro: false,
};

export class Macros {
  private readonly definitions: ReadonlyMap<string, readonly RustMacro[]>;
  private readonly calls: readonly RustMacro[];
  private readonly summaries = new Map<RustMacro, CallSummary>();
  private readonly callsByWord = new Map<string, readonly RustMacro[]>();

  constructor(crates: readonly RustCrate[]) {
    const bodies = crates.flatMap(crate => crate.modules).flatMap(module => module.bodies);
    const macroRules = bodies.flatMap(body => body.macroRules);
    this.definitions = groupBy(macroRules, definition => definition.name);
    this.calls = crates.flatMap(crate => crate.calls);
  }

  /** The calls, in any crate that was read, whose expansion may hold this word. */
  callsMentioning(word: string): readonly RustMacro[] {
    return getOrCreate(this.callsByWord, word, () =>
      this.calls.filter(call => this.summaryOf(call).words.has(word)),
    );
  }

  mayDeclare(call: RustMacro, name: string): boolean {
    const { words, mayDeclareAnything } = this.summaryOf(call);
    return mayDeclareAnything || words.has(name);
  }

  /** Whether a call holds this name and a keyword that could declare it, unlike a mere `impl`. */
  seemsToDeclare(call: RustMacro, name: string, namespace: RustNamespace): boolean {
    if (call.name === INNER_BLOCK) return false;
    const { words, mayDeclareAnything } = this.summaryOf(call);
    if (!words.has(name)) return false;
    return mayDeclareAnything || DECLARING_KEYWORDS[namespace].some(keyword => words.has(keyword));
  }

  /** Whether a call could expand to one that sets up a scaffolding. */
  maySetUpScaffolding(call: RustMacro): boolean {
    if (call.name === INNER_BLOCK) return false;
    const { words, mayDeclareAnything, callsUnknownMacro } = this.summaryOf(call);
    if (mayDeclareAnything || callsUnknownMacro) return true;
    return [...words].some(word => word.endsWith('_scaffolding'));
  }

  private summaryOf(call: RustMacro): CallSummary {
    return getOrCreate(this.summaries, call, () => this.summarize(call));
  }

  private summarize(call: RustMacro): CallSummary {
    if (HARMLESS_MACROS.has(call.name) || scaffoldingStemOf(call) !== undefined) return HARMLESS;
    const words = new Set<string>();
    // The loop also visits the definitions that it adds.
    const reached = new Set([call, ...this.definitionsOf(call.name)]);
    for (const { text } of reached) {
      for (const [, word = '', exclamationMark] of text.matchAll(/(\w+)(!?)/g)) {
        words.add(word);
        if (!exclamationMark) continue;
        for (const definition of this.definitionsOf(word)) reached.add(definition);
      }
    }
    const texts = [...reached].map(({ text }) => text);
    const lacksDefinition = !this.definitions.has(call.name) && !TRANSPARENT_MACROS.has(call.name);
    const bringsInOtherNames =
      call.name !== INNER_BLOCK && texts.some(text => BRINGS_IN_OTHER_NAMES.test(text));
    return {
      words,
      mayDeclareAnything: lacksDefinition || bringsInOtherNames,
      callsUnknownMacro: texts.some(text => this.hasUnknownCall(text)),
    };
  }

  private definitionsOf(name: string): readonly RustMacro[] {
    return this.definitions.get(name) ?? [];
  }

  private hasUnknownCall(text: string): boolean {
    const knownNames = [this.definitions, HARMLESS_MACROS, TRANSPARENT_MACROS, EXPRESSION_MACROS];
    for (const [, name = ''] of text.matchAll(/\b(\w+)!\s*[([{]/g)) {
      if (!knownNames.some(names => names.has(name))) return true;
    }
    return false;
  }
}
