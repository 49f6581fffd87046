/** Says where the UDL could not be checked against the Rust, and why. */
import { stemOf } from '../../base/paths';
import type { RustType } from '../../rust/source/items';
import type { Check, CheckContext } from '../../udl/checks/check';
import type { Model } from '../../udl/model/model';
import { headOf, isCallable, isDefinition, itemsOf, nameOf } from '../../udl/syntax/queries';
import type { Definition, Item } from '../../udl/syntax/tree';
import { callableOf, fieldOf } from '../counterparts';
import type { RustSide } from '../rust-side';
import { isInScaffolding } from '../stubs/gaps';
import { example, quoted, rustRule, seeRust } from './context';

const OPEN = 'namespace shop {\n    void open();\n};';

const notChecked = rustRule({
  code: 'rust-not-checked',
  level: 'info',
  evidence: undefined,
  summary: "Part of the crate's Rust was not read, so the UDL was not fully checked against it.",
  explanation:
    "The message names the cause: one of this tool's limits, a file that is missing, unreadable or does not parse, a failure of the parser, or an `include_scaffolding!` that is repeated or may be inside a macro. " +
    'The crate may well build. `udl stubs` writes nothing while a file is unread. Set the level to `error` to make `udl check` fail on it.',
  wrong: example(OPEN, 'mod door;\npub use door::*;'),
  right: example(OPEN, 'mod door {\n    pub fn open() {}\n}\npub use door::*;'),
});

const notFound = rustRule({
  code: 'rust-not-found',
  level: 'hint',
  evidence: undefined,
  summary:
    'A function or type was not found in the Rust, but a glob import from an unread crate may supply it.',
  explanation:
    'A dependency is read if it is a path dependency, or if Cargo.lock names it and cargo has unpacked it. ' +
    'Run `cargo fetch`, or import by name what you use from that crate, and the answer is certain.',
  wrong: example(OPEN, 'use std::iter::*;'),
  right: example(OPEN, 'use std::iter::*;\n\npub fn open() {}'),
});

type Report = CheckContext['report'];

/** Why the module that includes the scaffolding is not known, in a crate that may well have one. */
function whyNoScope({ index }: RustSide, model: Model): string | undefined {
  const stems = model.files.map(file => stemOf(file.path));
  if (index.includes.filter(({ stem }) => stems.includes(stem)).length > 1)
    return 'the scaffolding is included in several places';
  const calls = index.crate.modules.flatMap(module => module.calls);
  if (index.includes.length > 0 || calls.some(call => call.name === 'setup_scaffolding'))
    return undefined;
  const suspect = calls.find(call => index.macros.maySetUpScaffolding(call));
  return (
    suspect && `no \`include_scaffolding!\` can be seen, and \`${suspect.name}!\` is not expanded`
  );
}

function checkReading(
  namespace: Definition,
  rust: RustSide,
  { model, report }: CheckContext,
): void {
  const { index, include } = rust;
  const why = index.whyPartial ?? (include ? undefined : whyNoScope(rust, model));
  if (why === undefined) return;
  const [first] = index.unread;
  const extent = include ? 'was only partly checked' : 'was not checked';
  report(notChecked, headOf(namespace), `The Rust ${extent}: ${why}.`, {
    related:
      first && seeRust({ path: first.path, start: 0, end: 0 }, 'This file was not read whole.'),
  });
}

/** For a type or a function, which the scaffolding names from its own module. */
function checkName(item: Item, rust: RustSide, report: Report): void {
  const name = nameOf(item);
  if (name === undefined) return;
  const { targets, unread, isPastLimit } = rust.resolve(
    name,
    isDefinition(item) ? 'type' : 'value',
  );
  if (targets.length > 0) return;
  if (isPastLimit) {
    const message = `\`${name}\` was not checked against the Rust: its chain of imports is past this tool's limit.`;
    return report(notChecked, headOf(item), message);
  }
  // A macro that holds the name most likely declares it.
  if (unread.length === 0 || rust.index.impls.callsAbout(name).length > 0) return;
  const globs = new Set(unread.map(({ segments }) => `\`${segments.join('::')}::*\``));
  report(
    notFound,
    headOf(item),
    `\`${name}\` was not found in the Rust. That is not certain: it may come from ${[...globs].join(' or ')}, whose source was not read.`,
  );
}

function rustTypesOf(item: Item, rust: RustSide): RustType[] {
  if (isDefinition(item)) return [];
  if (!isCallable(item)) return fieldOf(rust, item).found.map(field => field.type);
  return callableOf(rust, item).found.flatMap(({ item: { parameters, result } }) => [
    ...parameters.map(parameter => parameter.type),
    ...(result ? [result] : []),
  ]);
}

function checkTypeLimits(item: Item, rust: RustSide, report: Report): void {
  const type = rustTypesOf(item, rust).find(found => rust.index.shapes.wasPastLimit(found));
  if (!type) return;
  report(
    notChecked,
    headOf(item),
    `The Rust type ${quoted(type.text)} was not checked: its aliases or imports go past this tool's limit.`,
    { related: seeRust(type, 'The type is here.') },
  );
}

/** Runs after the checks that compare the two sides, since those meet the limits on types. */
export const coverage: Check<RustSide> = {
  rules: [notChecked, notFound],
  definition(definition, context) {
    const { rust, model, version, report } = context;
    if (!rust || definition.host || definition.loose) return;
    if (definition.kind === 'namespace') checkReading(definition, rust, context);
    if (!rust.include || !definition.name) return;
    if (definition.kind === 'namespace') {
      for (const member of definition.members)
        if (member.kind === 'function' && !member.garbled) checkName(member, rust, report);
    } else if (isInScaffolding(model, definition, version)) {
      checkName(definition, rust, report);
    }
    if (rust.index.shapes.metLimit)
      for (const item of itemsOf(definition)) checkTypeLimits(item, rust, report);
  },
};
