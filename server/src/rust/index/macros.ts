/** Macros are not expanded. This tells what a call could possibly declare, from the words in it and in its definition. */
import type { RustMacro } from '../source/items';
import { INNER_BLOCK } from '../source/read-items';
import { append, scaffoldingStem, type RustCrate } from './modules';

export type Namespace = 'type' | 'value';

/** These declare nothing that a UDL file could name. */
const HARMLESS = new Set([
  'assert_eq_size',
  'assert_impl_all',
  'assert_not_impl_any',
  'compile_error',
  'const_assert',
  'const_assert_eq',
  'custom_newtype',
  'custom_type',
  'lazy_static',
  'setup_scaffolding',
  'thread_local',
  'uniffi_reexport_scaffolding',
  'use_remote_type',
  'use_udl_enum',
  'use_udl_error',
  'use_udl_object',
  'use_udl_record',
]);

/** These put out the items that they are given, and no others. */
const TRANSPARENT = new Set(['cfg_if', 'cfg_select', 'pin_project', INNER_BLOCK]);

/** Those of the standard library that stand in function bodies. */
const EXPRESSIONS = new Set(
  `assert assert_eq assert_ne cfg concat dbg debug_assert env eprintln format format_args macro_rules matches panic print
  println stringify todo unimplemented unreachable vec write writeln`.split(/\s+/),
);

const MAKES_NAMES =
  /\b(?:paste|concat_idents|include)\s*!|::\s*\*|[{,]\s*\*\s*[,}]|\bmod\s+\$?\w+\s*;/;

interface Reach {
  readonly words: ReadonlySet<string>;
  /** It may declare names that it does not hold. */
  readonly open: boolean;
  /** It calls a macro whose definition was not read. */
  readonly callsUnread?: boolean;
}

export class Macros {
  private readonly definitions = new Map<string, RustMacro[]>();
  private readonly reaches = new Map<RustMacro, Reach>();

  constructor(crates: readonly RustCrate[]) {
    for (const module of crates.flatMap(crate => crate.modules)) {
      for (const definition of module.bodies.flatMap(body => body.macroRules))
        append(this.definitions, definition.name, definition);
    }
  }

  private reachOf(call: RustMacro): Reach {
    let reach = this.reaches.get(call);
    if (!reach) this.reaches.set(call, (reach = this.measure(call)));
    return reach;
  }

  private measure(call: RustMacro): Reach {
    const words = new Set<string>();
    if (HARMLESS.has(call.name) || scaffoldingStem(call) !== undefined)
      return { words, open: false };
    const parts = new Set([call, ...(this.definitions.get(call.name) ?? [])]);
    let open = parts.size === 1 && !TRANSPARENT.has(call.name);
    let callsUnread = false;
    for (const { text } of parts) {
      open ||= call.name !== INNER_BLOCK && MAKES_NAMES.test(text);
      for (const [, name = ''] of text.matchAll(/\b(\w+)!\s*[([{]/g))
        callsUnread ||= !this.isKnown(name);
      for (const [, word, bang] of text.matchAll(/(\w+)(!?)/g)) {
        words.add(word!);
        if (bang) for (const definition of this.definitions.get(word!) ?? []) parts.add(definition);
      }
    }
    return { words, open, callsUnread };
  }

  private isKnown(name: string): boolean {
    return [this.definitions, HARMLESS, TRANSPARENT, EXPRESSIONS].some(names => names.has(name));
  }

  /** Whether a call could expand to one that sets up a scaffolding. */
  maySetUpScaffolding(call: RustMacro): boolean {
    if (call.name === INNER_BLOCK) return false;
    const { words, open, callsUnread = false } = this.reachOf(call);
    return open || callsUnread || [...words].some(word => word.endsWith('_scaffolding'));
  }

  mentions(call: RustMacro, name: string): boolean {
    return this.reachOf(call).words.has(name);
  }

  mayDeclare(call: RustMacro, name: string): boolean {
    return this.reachOf(call).open || this.mentions(call, name);
  }

  /** Whether a call holds both this name and a keyword that could declare it, as a mere `impl` for it does not. */
  seemsToDeclare(call: RustMacro, name: string, namespace: Namespace): boolean {
    const { words, open } = this.reachOf(call);
    const keywords =
      namespace === 'type' ? ['struct', 'enum', 'trait', 'type', 'use'] : ['fn', 'use'];
    return (
      call.name !== INNER_BLOCK &&
      words.has(name) &&
      (open || keywords.some(keyword => words.has(keyword)))
    );
  }
}
