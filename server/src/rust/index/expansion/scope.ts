/** A crate's `macro_rules!`, and where each is in scope by the order of the text. */
import { getOrCreate } from '../../../base/collections';
import type { Budget } from '../../macro-rules';
import type { RustMacro, RustUse } from '../../source/items';
import type { RustCrate } from '../modules';
import type { ParsedExpansion } from './cache';
import type { WrittenCall } from './relocate';

export interface MacroDefinition {
  readonly item: RustMacro;
  readonly crate: RustCrate;
  /** Its own undecided predicates, and those of the modules around it. */
  readonly conditions: readonly string[];
  /** The expansion that it stands in, if any. */
  readonly parsed?: ParsedExpansion;
}

/** The macros that are defined at one point, the latest first. */
export interface Scope {
  /** Absent for the point after a call. */
  readonly definition?: MacroDefinition;
  /** After a call that has been expanded, this leads through the expansion. */
  earlier: Scope | undefined;
}

/** What all the expansions that one written call leads to share. */
export interface CallTree extends WrittenCall {
  readonly budget: Budget;
  /** A limit was reached, so the rest of its calls are not tried. */
  isAbandoned: boolean;
}

/** The expansion that a body came from. */
export interface Origin {
  readonly tree: CallTree;
  readonly parsed: ParsedExpansion;
  /** 1 for that of the written call. */
  readonly depth: number;
  /** Absent for `paste!`. */
  readonly definition?: MacroDefinition;
}

export class MacroTable {
  readonly byName = new Map<string, MacroDefinition[]>();
  /** `use name;` imports the macro that is in scope where it stands. */
  readonly importScopes = new Map<RustUse, Scope | undefined>();

  add(definition: MacroDefinition): void {
    getOrCreate(this.byName, definition.item.name, () => []).push(definition);
  }

  /** `#[macro_export]` puts a macro in the crate's root. */
  exported(name: string): MacroDefinition[] {
    const isExported = ({ item }: MacroDefinition): boolean =>
      item.attributes.some(attribute => attribute.name === 'macro_export');
    return this.byName.get(name)?.filter(isExported) ?? [];
  }
}

export type MacroTables = ReadonlyMap<RustCrate, MacroTable>;
