/** The fixes that several checks against the Rust offer. One that may not apply gives a list. */
import type { FileEdit } from '../../base/edits';
import type { Location } from '../../base/ranges';
import type { Module } from '../../rust/index/modules';
import type { FixDraft } from '../../udl/checks/check';
import { addAttribute, removeAttribute, replace } from '../../udl/syntax/edits';
import type { Attribute, Item, Span } from '../../udl/syntax/tree';
import { StubWriter } from '../stubs/writer';
import { ModuleNames } from '../text/module-names';
import type { TypeNames } from '../text/spelling';
import { UdlText } from '../text/udl-text';
import type { RustContext } from './context';

export const udlTextFor = ({ rust, model }: RustContext): UdlText => new UdlText(rust, model);

export const addAttributeFix = (item: Item, attribute: string): FixDraft => ({
  title: `Add \`[${attribute}]\``,
  edits: [addAttribute(item, attribute)],
});

export const removeAttributeFix = (item: Item, attribute: Attribute): FixDraft => ({
  title: `Remove \`[${attribute.name.text}]\``,
  edits: [removeAttribute(item, attribute)],
});

export const asInRustTitle = (text: string): string => `Change to \`${text}\`, as in Rust`;

/** None without a text, which is where UDL cannot say what the Rust has. */
export function asInRustFixes(span: Span, text: string | undefined): FixDraft[] {
  return text === undefined ? [] : [{ title: asInRustTitle(text), edits: [replace(span, text)] }];
}

export function replaceRust({ path, start, end }: Location, text: string): FileEdit {
  return { path, start, end, text };
}

export const insertRust = (path: string, offset: number, text: string): FileEdit =>
  replaceRust({ path, start: offset, end: offset }, text);

export interface RustChange {
  readonly title: string;
  /** The module that is edited. */
  readonly module: Module;
  readonly edits: (names: TypeNames) => FileEdit[];
}

/** None if the module is in cargo's copy of a dependency, or cannot name a type in the edits. */
export function rustFixes({ rust, model }: RustContext, change: RustChange): FixDraft[] {
  const { title, module } = change;
  const names = new ModuleNames(rust, model, module);
  const edits = change.edits(names);
  return module.crate.isEditable && !names.hasUnreachableType ? [{ title, edits }] : [];
}

export const stubWriterFor = ({ rust, model, version }: RustContext): StubWriter =>
  new StubWriter(rust, { model, version });

/** A fix from what a writer holds, if it holds anything. Its title names the file. */
export function stubFixes(
  { rust }: RustContext,
  writer: StubWriter,
  titleFor: (shortPath: string) => string,
): FixDraft[] {
  const { edits } = writer.finish();
  // Any imports come first.
  const mainEdit = edits.at(-1);
  return mainEdit ? [{ title: titleFor(rust.index.shortPathOf(mainEdit.path)), edits }] : [];
}
