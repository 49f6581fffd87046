/** Recognises the macro calls that bring UniFFI's generated scaffolding into a crate. */
import { stemOf } from '../../base/paths';
import type { RustMacro } from '../source/items';
import { splitList, stringIn, withoutComments } from '../source/token-text';
import type { InModule, RustCrate } from './modules';

export interface ScaffoldingInclude extends InModule<RustMacro> {
  /** The UDL file's name, without its ending. */
  readonly stem: string;
}

const GENERATED_FILE = /[/"]([^/"]{1,200})\.uniffi\.rs"/;

/** The UDL file's stem, if this call includes a scaffolding. */
export function scaffoldingStemOf({ name, text }: RustMacro): string | undefined {
  switch (name) {
    case 'include_scaffolding':
      return stringIn(text);
    case 'generate_and_include_scaffolding':
      return stemOf(stringIn(text) ?? '');
    case 'include':
      return GENERATED_FILE.exec(text)?.[1];
    default:
      return undefined;
  }
}

const MANIFEST_FOLDER = /^(?:\w*\s*::\s*)*env\s*!\s*\(\s*"CARGO_MANIFEST_DIR"\s*\)$/;

/** The path in an `include!`, if it takes no build to know it. */
export function includedPathOf({ name, text }: RustMacro, crateRoot: string): string | undefined {
  if (name !== 'include') return undefined;
  const list = /^.\s*(?:\w*\s*::\s*)*concat\s*!\s*\((.*)\)[\s,]*.$/s.exec(
    withoutComments(text),
  )?.[1];
  if (list === undefined) return stringIn(text);
  const parts = splitList(list).map(part =>
    MANIFEST_FOLDER.test(part) ? crateRoot : stringIn(part),
  );
  return parts.includes(undefined) ? undefined : parts.join('');
}

export function scaffoldingIncludesOf(crate: RustCrate): ScaffoldingInclude[] {
  const includes: ScaffoldingInclude[] = [];
  for (const module of crate.modules) {
    for (const call of module.calls) {
      const stem = scaffoldingStemOf(call);
      if (stem !== undefined) includes.push({ item: call, module, stem });
    }
  }
  return includes;
}
