/** The scaffolding names a type with no arguments, so the Rust type can need none. */
import type { Rule } from '../../diagnostics/rule';
import type { RustIndex } from '../../rust/index/rust-index';
import type { RustItem } from '../../rust/source/items';
import { exampleCrate } from '../checks/examples';
import { declarationNote, type Fault } from './fault';

const SHELF_UDL = 'namespace shop {};\n\ninterface Shelf {};';

export const genericType: Rule = {
  code: 'rust-generic-type',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'The Rust type has a type parameter or a lifetime, which UniFFI cannot fill in.',
  explanation:
    'Give the parameter a default, or give the UDL the name of an alias that fills it in. A type ' +
    'that crosses the boundary owns its data, so it has no use for a lifetime.',
  exampleVersion: '0.33',
  wrong: exampleCrate(SHELF_UDL, 'pub struct Shelf<T>(pub Vec<T>);'),
  right: exampleCrate(
    SHELF_UDL,
    'pub struct Stack<T>(pub Vec<T>);\n\npub type Shelf = Stack<String>;',
  ),
};

const LIFETIME_AFTER_NAME = /\s*<\s*('\w+)/y;

/** Lifetimes come first, and the index does not keep them. */
function lifetimeOf(index: RustIndex, { head }: RustItem): string | undefined {
  LIFETIME_AFTER_NAME.lastIndex = head.end;
  return LIFETIME_AFTER_NAME.exec(index.textOf(head.path))?.[1];
}

/** The index keeps no default of a constant parameter, so any `=` in the list may be one. */
function parameterWithoutDefault(index: RustIndex, item: RustItem): string | undefined {
  const [first] = 'generics' in item ? item.generics : [];
  if (!first || first.default) return undefined;
  const hasConstantDefault = new RegExp(String.raw`\bconst\s+${first.name}\s*:[^,>]*=`);
  return hasConstantDefault.test(index.textAt(item)) ? undefined : first.name;
}

export function typeParameterFaults(index: RustIndex, item: RustItem): Fault[] {
  if (item.isOpaque || item.isFromMacro) return [];
  const lifetime = lifetimeOf(index, item);
  const parameter = lifetime ?? parameterWithoutDefault(index, item);
  if (parameter === undefined) return [];
  const fact = `\`${item.name}\` has the parameter \`${parameter}\`, which UniFFI cannot fill in.`;
  const advice = lifetime ? 'Let the type own its data.' : 'Export a type without parameters.';
  return [{ rule: genericType, message: `${fact} ${advice}`, related: [declarationNote(item)] }];
}
