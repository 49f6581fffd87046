/** Foreign code polls an async function on its own threads, where no tokio runtime is. */
import type { Location } from '../../base/ranges';
import type { Fix } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import { onlyMatch } from '../../rust/index/lookup';
import type { ExportedItem } from '../../rust/exports/items';
import { attributeNamed } from '../../rust/source/attributes';
import { attributeOf, isCallable } from '../../udl/syntax/queries';
import { noteAt } from '../bounds/fault';
import { exampleCrate } from '../checks/examples';
import { rustFunctionOf } from '../counterparts';
import type { CrateCheck, CrateCheckContext, CrateInterface } from '../crate-check';
import { ExportedRust, type RustCallable } from '../exported-rust';
import { compatFixes, runtimeOptionFixes } from './runtime-fixes';
import { TokioSearch, type TokioCall } from './tokio-calls';

const SLEEP = 'tokio::time::sleep(std::time::Duration::from_secs(1)).await;';

const example = (body: string, dependencies = ''): string =>
  exampleCrate(
    'namespace shop {\n    [Async]\n    void wait();\n};',
    `pub async fn wait() {\n${body}\n}`,
  ) + `\n[dependencies]\n${dependencies}tokio = { version = "1", features = ["time"] }\n`;

const asyncNeedsRuntime: Rule = {
  code: 'rust-async-needs-runtime',
  group: 'rust',
  level: 'warning',
  evidence: 'compiled',
  summary: 'An exported async function calls tokio, and nothing gives it a tokio runtime.',
  explanation:
    'It compiles, and a call panics with "there is no reactor running". Wrap the body in ' +
    '`async_compat::Compat`, spawn the work on a runtime of your own, or export the function with ' +
    '`#[uniffi::export(async_runtime = "tokio")]`, which UDL has no form of. Timers, tasks, files ' +
    "and sockets count, also through the crate's own functions. `tokio::sync` needs no runtime.",
  exampleVersion: '0.33',
  wrong: example(`    ${SLEEP}`),
  right: example(
    `    async_compat::Compat::new(async move {\n        ${SLEEP}\n    })\n    .await`,
    'async-compat = "0.2"\n',
  ),
};

const ADVICE_FOR_UDL =
  'UDL cannot name one. Wrap the body in `async_compat::Compat`, spawn it on a runtime of your ' +
  'own, or export it with `#[uniffi::export(async_runtime = "tokio")]` instead.';
const ADVICE_FOR_MACROS = 'Add `async_runtime = "tokio"` to its `#[uniffi::export]`.';

interface Finding {
  readonly at: Location;
  /** The exported function's. */
  readonly name: string;
  readonly call: TokioCall;
  readonly advice: string;
  readonly fixes: () => Fix[];
}

function report({ at, name, call, advice, fixes }: Finding, context: CrateCheckContext): void {
  const helper = call.through.at(-1)?.names.at(-1);
  const route = helper === undefined ? '' : ` through \`${helper}\``;
  const fact = `\`${name}\` calls \`${call.name}\`${route}, which panics without a tokio runtime.`;
  const related = [
    noteAt(call.location, 'This needs a tokio runtime.'),
    ...call.through.map(({ location }) => noteAt(location, 'This call leads there.')),
  ];
  context.report(asyncNeedsRuntime, at, `${fact} ${advice}`, { related, fixes });
}

function checkInterface({ unit, rust }: CrateInterface, context: CrateCheckContext): void {
  if (!rust.include) return;
  const search = new TokioSearch(rust.index);
  const members = unit.model.definitions.flatMap(definition => definition.members);
  for (const member of members.filter(isCallable)) {
    const attribute = attributeOf(member, 'Async');
    const found = attribute && onlyMatch(rustFunctionOf(rust, member));
    if (!found || found.belongsToTrait) continue;
    const call = search.findIn({ ...found, self: found.substitutions.get('Self') });
    if (!call) continue;
    const at = unit.model.locate(attribute);
    const fixes = (): Fix[] => compatFixes(rust.index, found, context.project);
    report({ at, name: found.item.name, call, advice: ADVICE_FOR_UDL, fixes }, context);
  }
}

function namesRuntime({ item, block }: RustCallable): boolean {
  const attributes = [...item.attributes, ...(block?.item.attributes ?? [])];
  return attributes.some(({ value }) => value.includes('async_runtime'));
}

function hasAsyncCallable(item: ExportedItem): boolean {
  if (item.kind === 'impl') return item.callables.some(callable => callable.isAsync);
  return item.kind === 'function' && item.isAsync;
}

function checkExports(context: CrateCheckContext): void {
  const { library, project } = context;
  const items = library.own.exports.items.filter(hasAsyncCallable);
  if (items.length === 0) return;
  const rust = new ExportedRust(library);
  const search = new TokioSearch(library.index);
  for (const callable of items.flatMap(item => rust.callablesOf(item))) {
    const { item, block, parent, exported } = callable;
    const attribute = attributeNamed(block?.item ?? item, 'export');
    if (!exported.isAsync || !attribute || parent.kind === 'trait') continue;
    if (!context.isWanted(item.head) || namesRuntime(callable)) continue;
    const self = parent.kind === 'impl' ? rust.shapeOf(parent.owner) : undefined;
    const call = search.findIn({ ...callable, self });
    if (!call) continue;
    const fixes = (): Fix[] => runtimeOptionFixes(library.index, attribute, project);
    report({ at: item.head, name: item.name, call, advice: ADVICE_FOR_MACROS, fixes }, context);
  }
}

export const asyncRuntimeCheck: CrateCheck = {
  rules: [asyncNeedsRuntime],
  check(context) {
    for (const udl of context.interfaces) checkInterface(udl, context);
    checkExports(context);
  },
};
