/** Says where the UDL could not be checked against the Rust, and why. */
import type { Rule } from '../../diagnostics/rule';
import type { RustType } from '../../rust/source/items';
import type { Check, CheckContext } from '../../udl/checks/check';
import type { Model } from '../../udl/model/model';
import { headOf, isCallable, isDefinition, itemsOf, nameOf } from '../../udl/syntax/queries';
import type { Definition, Item } from '../../udl/syntax/tree';
import { rustFieldOf, rustFunctionOf } from '../counterparts';
import { hasName, isInScaffolding, type NamedDefinition } from '../definitions';
import { includesNaming, type RustSide } from '../rust-side';
import { hasIncludedScaffolding, quoted, relatedRust, type RustContext } from './context';
import { exampleCrate } from './examples';

const OPEN_UDL = 'namespace shop {\n    void open();\n};';

const notChecked: Rule = {
  code: 'rust-not-checked',
  group: 'rust',
  level: 'info',
  summary: "Part of the crate's Rust was not read, so the UDL was not fully checked against it.",
  explanation:
    "The message names the cause: one of this tool's limits, a file that is missing, unreadable " +
    'or does not parse, a failure of the parser, or an `include_scaffolding!` that is repeated ' +
    'or may be inside a macro. The crate may well build. `udl stubs` writes nothing while a file ' +
    'is unread. Set the level to `error` to make `udl check` fail on it.',
  exampleVersion: '0.33',
  wrong: exampleCrate(OPEN_UDL, 'mod door;\npub use door::*;'),
  right: exampleCrate(OPEN_UDL, 'mod door {\n    pub fn open() {}\n}\npub use door::*;'),
};

const notFound: Rule = {
  code: 'rust-not-found',
  group: 'rust',
  level: 'hint',
  summary:
    'A function or type was not found in the Rust, but a glob import from an unread crate may ' +
    'supply it.',
  explanation:
    'A dependency is read if it is a path dependency, or if Cargo.lock names it and cargo has ' +
    'unpacked it. Run `cargo fetch`, or import by name what you use from that crate, and the ' +
    'answer is certain.',
  exampleVersion: '0.33',
  wrong: exampleCrate(OPEN_UDL, 'use std::iter::*;'),
  right: exampleCrate(OPEN_UDL, 'use std::iter::*;\n\npub fn open() {}'),
};

/** Why the call that includes the scaffolding is not known, in a crate that may well have one. */
function whyIncludeIsUnknown({ index, include }: RustSide, model: Model): string | undefined {
  if (include) return undefined;
  if (includesNaming(index, model).length > 1) {
    return 'the scaffolding is included in several places';
  }
  const { calls } = index.crate;
  const hasOtherScaffolding =
    index.includes.length > 0 || calls.some(call => call.name === 'setup_scaffolding');
  if (hasOtherScaffolding) return undefined;
  const suspect = calls.find(call => index.macros.maySetUpScaffolding(call));
  if (!suspect) return undefined;
  return `no \`include_scaffolding!\` can be seen, and \`${suspect.name}!\` is not expanded`;
}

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

/** The type or the functions that the scaffolding names from its own module. */
function topLevelItemsOf(definition: NamedDefinition, { model, version }: RustContext): Item[] {
  if (definition.kind === 'namespace') {
    return definition.members.filter(
      member => member.kind === 'function' && !member.hasSyntaxError,
    );
  }
  return isInScaffolding(model, definition, version) ? [definition] : [];
}

function checkNameWasResolved(item: Item, { rust, report }: RustContext): void {
  const name = nameOf(item);
  if (name === undefined) return;
  const namespace = isDefinition(item) ? 'type' : 'value';
  const { referents, unreadGlobs, isPastLimit } = rust.resolve(name, namespace);
  if (referents.length > 0) return;
  if (isPastLimit) {
    const cause = "its chain of imports is past this tool's limit";
    const message = `\`${name}\` was not checked against the Rust: ${cause}.`;
    return report(notChecked, headOf(item), message);
  }
  // A macro that holds the name most likely declares it.
  if (unreadGlobs.length === 0 || rust.index.macros.callsMentioning(name).length > 0) return;
  const globs = new Set(unreadGlobs.map(({ segments }) => `\`${segments.join('::')}::*\``));
  const message =
    `\`${name}\` was not found in the Rust. That is not certain: ` +
    `it may come from ${[...globs].join(' or ')}, whose source was not read.`;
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
    for (const item of topLevelItemsOf(definition, context)) checkNameWasResolved(item, context);
    if (!context.rust.index.shapes.hasTypesPastLimit) return;
    for (const item of itemsOf(definition)) checkTypesWereExpanded(item, context);
  },
};
