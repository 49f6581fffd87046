/** Says where the UDL could not be checked against the Rust, and why. */
import type { Rule } from '../../diagnostics/rule';
import type { RustType } from '../../rust/source/items';
import type { Check, CheckContext } from '../../udl/checks/check';
import { headOf, isCallable, isDefinition, itemsOf } from '../../udl/syntax/queries';
import type { Definition, Item } from '../../udl/syntax/tree';
import { rustFieldOf, rustFunctionOf } from '../counterparts';
import { hasName } from '../definitions';
import type { RustSide } from '../rust-side';
import { doubtsAbout, type Doubt } from '../unchecked/doubts';
import { whyIncludeIsUnknown } from '../unchecked/summary';
import { hasIncludedScaffolding, quoted, relatedRust, type RustContext } from './context';
import { exampleCrate } from './examples';

const OPEN_UDL = 'namespace shop {\n    void open();\n};';

export const notChecked: Rule = {
  code: 'rust-not-checked',
  group: 'rust',
  level: 'info',
  summary: "Part of the crate's Rust was not read, so the UDL was not fully checked against it.",
  explanation:
    "The message names the cause: one of this tool's limits, a file that is missing, unreadable " +
    'or does not parse, a failure of the parser, or an `include_scaffolding!` that is repeated ' +
    'or may be inside a macro. The crate may well build. `udl stubs` writes nothing while a file ' +
    'is unread. Set the level to `error` to make `udl check` fail on it, or to `off` to also drop ' +
    'the line on what was not checked from the status item and the summary.',
  exampleVersion: '0.33',
  wrong: exampleCrate(OPEN_UDL, 'mod door;\npub use door::*;'),
  right: exampleCrate(OPEN_UDL, 'mod door {\n    pub fn open() {}\n}\npub use door::*;'),
};

const notFound: Rule = {
  code: 'rust-not-found',
  group: 'rust',
  level: 'hint',
  summary: 'An item was not found in the Rust, but something that was not read may supply it.',
  explanation:
    'That may be a glob import from an unread crate, a macro, a derive, `Deref` or a trait. A ' +
    'dependency is read if it is a path dependency, or if Cargo.lock names it and cargo has ' +
    'unpacked it. Run `cargo fetch`, or import by name what you use from that crate. ' +
    '`udl check --cargo` gives a certain answer in every case.',
  exampleVersion: '0.33',
  wrong: exampleCrate(OPEN_UDL, 'use std::iter::*;'),
  right: exampleCrate(OPEN_UDL, 'use std::iter::*;\n\npub fn open() {}'),
};

function checkCrateWasRead(namespace: Definition, side: RustSide, context: CheckContext): void {
  const cause = side.index.whyPartial ?? whyIncludeIsUnknown(side, context.model);
  if (cause === undefined) return;
  const [firstUnread] = side.index.unread;
  const fileStart = firstUnread && { path: firstUnread.path, start: 0, end: 0 };
  const extent = side.include ? 'was only partly checked' : 'was not checked';
  context.report(notChecked, headOf(namespace), `The Rust ${extent}: ${cause}.`, {
    related: fileStart && relatedRust(fileStart, 'This file was not read whole.'),
  });
}

function reportDoubt({ item, name, kind, reason }: Doubt, { rust, report }: RustContext): void {
  if (kind === 'past-limit') {
    report(notChecked, headOf(item), `\`${name}\` was not checked against the Rust: ${reason}.`);
  }
  // Where a file was not read whole, the note on the namespace speaks for all items.
  if (kind !== 'not-found' || rust.index.whyPartial !== undefined) return;
  const message = `\`${name}\` was not found in the Rust. That is not certain: ${reason}.`;
  report(notFound, headOf(item), message);
}

function rustTypesOf(side: RustSide, item: Item): RustType[] {
  if (isDefinition(item)) return [];
  if (!isCallable(item)) return rustFieldOf(side, item).found.map(field => field.type);
  return rustFunctionOf(side, item).found.flatMap(({ item: { parameters, result } }) => {
    const parameterTypes = parameters.map(parameter => parameter.type);
    return result ? [...parameterTypes, result] : parameterTypes;
  });
}

function checkTypesWereExpanded(item: Item, { rust, report }: RustContext): void {
  const type = rustTypesOf(rust, item).find(written => rust.index.shapes.wasPastLimit(written));
  if (!type) return;
  const cause = "its aliases or imports go past this tool's limit";
  const message = `The Rust type ${quoted(type.text)} was not checked: ${cause}.`;
  report(notChecked, headOf(item), message, { related: relatedRust(type, 'The type is here.') });
}

/** Runs after the checks that compare the two sides, since those meet the limits on types. */
export const coverage: Check<RustSide> = {
  rules: [notChecked, notFound],
  definition(definition, context) {
    if (!context.rust || definition.host || definition.loose) return;
    if (definition.kind === 'namespace') checkCrateWasRead(definition, context.rust, context);
    if (!hasIncludedScaffolding(context) || !hasName(definition)) return;
    for (const doubt of doubtsAbout(context.rust, definition, context)) reportDoubt(doubt, context);
    if (!context.rust.index.shapes.hasTypesPastLimit) return;
    for (const item of itemsOf(definition)) checkTypesWereExpanded(item, context);
  },
};
