/** A call of `use_remote_type!`, or of one of its forerunners, that has nothing to forward. */
import type { Fix } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import type { RustCrate } from '../../rust/index/modules';
import { isExternal, isModule } from '../../rust/index/resolution';
import type { Shape } from '../../rust/index/shapes';
import { lastNameOf } from '../../rust/source/items';
import { UDL_TYPES_SHARED_SINCE } from '../../uniffi/linking-changes';
import type { CrateCheck, CrateCheckContext } from '../crate-check';
import { addressExample, FORWARD_ADDRESS } from '../linked-types/examples';
import { forwardingsIn, type Forwarding } from '../linked-types/forwarding';
import { hiddenExportsOf } from '../linked-types/hidden-exports';
import { isVersionKnown } from '../linked-types/known-version';
import { exportsForwardedByUdl } from '../linked-types/own-udl';
import { isSameType } from '../linked-types/rust-types';
import { typeExportsOf, type TypeExport } from '../linked-types/type-exports';
import { describeKind, exportedHere } from '../linked-types/wording';
import { externNameOf } from './not-forwarded';

const wrongUseRemoteType: Rule = {
  code: 'rust-wrong-use-remote-type',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: '`use_remote_type!` names the wrong crate, an object, or a type that is already usable.',
  explanation:
    'The crate in the call is the one that declares the type as remote, and not the one that ' +
    'defines it. One call holds for the whole crate, and conflicts with a second call and with ' +
    "the crate's own declaration. On 0.28 the same goes for `use_udl_record!` and its like.",
  exampleVersion: '0.33',
  wrong: addressExample(`${FORWARD_ADDRESS}\n${FORWARD_ADDRESS}`),
  right: addressExample(FORWARD_ADDRESS),
};

const KINDS_PASSED_BY_VALUE: ReadonlySet<TypeExport['definition']['kind']> = new Set([
  'record',
  'enum',
  'error',
  'custom',
]);

const isOfThisRelease = ({ item }: Forwarding, { version }: CrateCheckContext): boolean =>
  version >= UDL_TYPES_SHARED_SINCE
    ? item.name === 'use_remote_type'
    : item.name !== 'use_remote_type';

function isPlainName(type: Shape): boolean {
  if (type.kind === 'std') return type.arguments.length === 0;
  return type.kind === 'item' || type.kind === 'external';
}

/** What gives the crate the type's conversions without this call, as words that follow "by". */
function otherSourceOf(
  { rustType }: Forwarding,
  earlier: readonly Forwarding[],
  context: CrateCheckContext,
): string | undefined {
  if (earlier.some(other => isSameType(other.rustType, rustType))) return 'another call';
  const exports = typeExportsOf(context).of(rustType);
  const certain = exports.filter(({ isCertain }) => isCertain);
  if (certain.some(({ crate }) => crate === context.library.own)) return 'its own declaration';
  const forwardedByUdl = exportsForwardedByUdl(context);
  return certain.some(exported => forwardedByUdl.has(exported)) ? 'a typedef' : undefined;
}

/** The dependency that the call names. Undefined until that has been read. */
function lenderOf(forwarding: Forwarding, { library }: CrateCheckContext): RustCrate | undefined {
  const { index } = library;
  const { module, lender } = forwarding;
  const { referents, isCertain } = index.resolver.resolvePath(module, [lender.text], 'type');
  const [referent, another] = referents;
  if (!referent || another || !isCertain) return undefined;
  if (isExternal(referent) && referent.extern) index.requestDependency(referent.extern);
  return isModule(referent) && referent === referent.crate.root ? referent.crate : undefined;
}

function checkKind(forwarding: Forwarding, exported: TypeExport, context: CrateCheckContext): void {
  const { item, written } = forwarding;
  if (item.name !== 'use_remote_type' || !exported.isCertain) return;
  if (KINDS_PASSED_BY_VALUE.has(exported.definition.kind)) return;
  const message =
    `\`${written.text}\` is ${describeKind(exported)}, which \`use_remote_type!\` cannot ` +
    'forward. Declare it as remote in this crate too, or wrap it.';
  context.report(wrongUseRemoteType, written, message, { related: exportedHere(exported) });
}

async function mayConvert(
  lender: RustCrate,
  { written, rustType }: Forwarding,
  context: CrateCheckContext,
): Promise<boolean> {
  const hidden = hiddenExportsOf(context);
  const linked = context.library.crates.find(
    ({ exports }) => exports.crate.root === lender.manifest.root,
  );
  if (!linked) return hidden.mentionsUniffi(lender);
  return hidden.mayConvertIn(linked, { name: lastNameOf(written) ?? written.text, rustType });
}

function changeLenderFixes({ item, lender }: Forwarding, name: string): Fix[] {
  if (item.isFromMacro) return [];
  return [{ title: `Change to \`${name}\``, edits: [{ ...lender.location, text: name }] }];
}

async function checkLender(forwarding: Forwarding, context: CrateCheckContext): Promise<void> {
  const { lender, written, rustType } = forwarding;
  const crate = lenderOf(forwarding, context);
  if (!crate) return;
  const exports = typeExportsOf(context).likelyOf(rustType);
  // `rust-already-exported` reports that one.
  if (exports.some(({ isCrateLocal }) => !isCrateLocal)) return;
  const lent = exports.find(exported => exported.crate.exports.crate.root === crate.manifest.root);
  if (lent) return checkKind(forwarding, lent, context);
  if (await mayConvert(crate, forwarding, context)) return;

  const names = exports.flatMap(exported => externNameOf(exported, context) ?? []);
  const advice =
    names[0] === undefined
      ? 'Name a crate that declares it, or declare it here.'
      : `Write \`${names[0]}\`, which does.`;
  const message = `The crate \`${lender.text}\` does not export \`${written.text}\`. ${advice}`;
  context.report(wrongUseRemoteType, lender.location, message, {
    related: exports.flatMap(exportedHere),
    fixes: () => names.flatMap(name => changeLenderFixes(forwarding, name)),
  });
}

function reportRepeat({ written }: Forwarding, source: string, context: CrateCheckContext): void {
  const fault = `This crate can already pass \`${written.text}\`, by ${source}.`;
  context.report(wrongUseRemoteType, written, `${fault} Remove this call.`);
}

export const wrongForwardingCheck: CrateCheck = {
  rules: [wrongUseRemoteType],
  async check(context) {
    if (!isVersionKnown(context)) return;
    const earlier: Forwarding[] = [];
    for (const forwarding of forwardingsIn(typeExportsOf(context).ownScope)) {
      const { isCertain, rustType } = forwarding;
      if (!isCertain || !isPlainName(rustType) || !isOfThisRelease(forwarding, context)) continue;
      const otherSource = otherSourceOf(forwarding, earlier, context);
      if (otherSource === undefined) await checkLender(forwarding, context);
      else reportRepeat(forwarding, otherSource, context);
      earlier.push(forwarding);
    }
  },
};
