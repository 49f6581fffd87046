/** Reads the calls of UniFFI's macros that stand among items. */
import { isNonEmpty } from '../../../base/collections';
import { CUSTOM_TYPE_DOCS_SINCE } from '../../../uniffi/macro-changes';
import { shortVersion } from '../../../uniffi/versions';
import { withoutRawPrefix } from '../../identifiers';
import { scaffoldingStemOf } from '../../index/includes';
import type { Declaration, RustMacro } from '../../source/items';
import { wordSet } from '../../words';
import type { DocLine, Setup, UdlSummary } from '../items';
import { readString } from '../syntax/literals';
import { argumentsOf, insideBrackets, splitAtCommas, type Token } from '../syntax/tokens';
import { readTypeTokens } from '../syntax/type-tokens';
import type { TypeRegistry } from '../types/registry';
import type { Context, PendingItem } from './context';
import { readLeadingDocs } from './docs';

const CUSTOM_TYPE_MACROS = wordSet('custom_newtype custom_type');
export const BORROWING_MACROS = wordSet(`
  use_remote_type use_udl_enum use_udl_error use_udl_object use_udl_record`);

export function readSetup(context: Context, call: RustMacro, udl?: UdlSummary): Setup | undefined {
  const { module, modulePath } = context;
  const location = { path: call.path, start: call.start, end: call.end };
  const udlStem = scaffoldingStemOf(call);
  if (udlStem !== undefined) {
    return { modulePath, location, udlStem, namespace: udl?.namespace ?? udlStem };
  }
  if (call.name !== 'setup_scaffolding') return undefined;
  const namespace = readString(argumentsOf(call))?.content ?? module.crate.manifest.libName;
  return { modulePath, location, namespace };
}

/** `custom_newtype!` passes its docs on as one string, which is then trimmed again. */
function withoutOuterBlankLines(docs: readonly DocLine[]): DocLine[] {
  const hasText = docs.map(line => line.text !== '');
  return docs.slice(Math.max(hasText.indexOf(true), 0), hasText.lastIndexOf(true) + 1);
}

function docsOfCustomType(context: Context, call: RustMacro, docs: DocLine[]): DocLine[] {
  if (docs.length > 0 && context.version < CUSTOM_TYPE_DOCS_SINCE) {
    const since = shortVersion(CUSTOM_TYPE_DOCS_SINCE);
    context.gaps.refuse(`the docs of a custom type, which need UniFFI ${since}`, call);
    return [];
  }
  return call.name === 'custom_newtype' ? withoutOuterBlankLines(docs) : docs;
}

function hasRemoteOption(tokens: readonly Token[]): boolean {
  const options = splitAtCommas(insideBrackets(tokens, '{') ?? []);
  return options.some(([first]) => first.text === 'remote');
}

function readCustomType(
  context: Context,
  registry: TypeRegistry,
  call: RustMacro,
): PendingItem | undefined {
  const { gaps, module, modulePath } = context;
  const tokens = argumentsOf(call);
  const leading = readLeadingDocs(context, tokens, 'outer');
  const [names, builtinTokens, options = []] = splitAtCommas(tokens.slice(leading.length));
  if (names?.length !== 1 || names[0].kind !== 'identifier' || !builtinTokens) {
    gaps.add('syntax-error', `a \`${call.name}!\` that lacks a name or a type`, call);
    return undefined;
  }
  const name = withoutRawPrefix(names[0].text);
  const declaration: Declaration = { ...call, name, head: names[0].location, visibility: 'public' };
  const custom = { modulePath, name, builtin: readTypeTokens(builtinTokens), scope: context };
  registry.addWritten(module, readTypeTokens(names), custom);
  const docs = docsOfCustomType(context, call, leading.docs);

  return types => ({
    kind: 'custom',
    modulePath,
    name,
    docs,
    doubt: context.isConditional ? 'conditional' : undefined,
    declaration,
    isRemote: hasRemoteOption(options),
    builtin: types.builtinOf(custom),
  });
}

/**
 * `use_remote_type!(other::Type)` and `use_udl_record!(other, Type)` use another crate's export.
 */
function readBorrowing({ module }: Context, registry: TypeRegistry, call: RustMacro): void {
  const [crateName, , ...type] = argumentsOf(call);
  const lender = crateName && module.crate.externs.get(crateName.text)?.crate;
  if (lender && isNonEmpty(type)) registry.addBorrowing(module, readTypeTokens(type), lender);
}

export function readCall(
  context: Context,
  registry: TypeRegistry,
  call: RustMacro,
): PendingItem | undefined {
  if (BORROWING_MACROS.has(call.name)) readBorrowing(context, registry, call);
  return CUSTOM_TYPE_MACROS.has(call.name) ? readCustomType(context, registry, call) : undefined;
}
