/** A function, method, constructor or standard trait of the UDL that a proc-macro exports too. */
import {
  isCertain,
  isImplementedInRust,
  isTypeDefinition,
  childrenOf,
  isCallable,
  type Callable,
  type Definition,
} from '../../api';
import { groupBy } from '../../base/collections';
import type { Fix } from '../../diagnostics/diagnostic';
import type { ExportedCallable, ExportedImpl } from '../../rust/exports/items';
import { removeAttribute } from '../../rust/lowering/attribute-edits';
import type { RustAttribute } from '../../rust/source/items';
import { syntaxOf } from '../../udl/lowering';
import { locateEdits } from '../../udl/model/edits';
import { remove, withDocs } from '../../udl/syntax/edits';
import type { CrateCheckContext } from '../crate-check';
import { headOfElement, type OwnUdl } from '../linked-types/own-udl';
import { typeExportsOf } from '../linked-types/type-exports';
import { exportsTraits } from '../other-crates/remote-traits';
import { exportedTwice } from './exported-twice';
import { marksOf } from './rust-edits';

interface MacroCallable {
  readonly symbol: string;
  readonly callable: ExportedCallable;
  readonly modulePath: string;
  readonly impl?: ExportedImpl;
}

/** Equal for two callables that get one symbol in the library. */
const symbolOf = (role: Callable['kind'], name: string, owner = ''): string =>
  `${role} ${owner}_${name}`.toLowerCase();

const symbolOfElement = ({ kind, name, parent }: Callable): string =>
  symbolOf(kind, name, parent?.name);

function callablesOfMacros({ library }: CrateCheckContext): MacroCallable[] {
  const all = library.own.exports.items.flatMap((item): MacroCallable[] => {
    const { modulePath } = item;
    if (item.kind === 'function') {
      return [{ symbol: symbolOf('function', item.name), callable: item, modulePath }];
    }
    if (item.kind !== 'impl' || item.ownerName !== item.selfName) return [];
    return item.callables.map(callable => {
      const symbol = symbolOf(callable.role, callable.name, item.ownerName);
      return { symbol, callable, modulePath, impl: item };
    });
  });
  return all.filter(({ callable }) => !callable.doubt && !callable.declaration.isConditional);
}

/** Foreign code implements a callback interface, so its methods have no symbols. */
function callablesIn(definition: Definition): Callable[] {
  if (definition.kind === 'function') return [definition];
  return isImplementedInRust(definition) ? childrenOf(definition).filter(isCallable) : [];
}

function removeFromUdlFixes(callable: Callable, { model }: OwnUdl): Fix[] {
  const node = syntaxOf(callable);
  if (!node) return [];
  const edits = locateEdits(model, [remove(withDocs(node))]);
  return [{ title: `Remove \`${callable.name}\` from the UDL`, edits }];
}

/** Undefined where it exports more than the UDL does. */
function needlessExportOf(
  { callable, impl, modulePath }: MacroCallable,
  udlSymbols: ReadonlySet<string>,
  context: CrateCheckContext,
): RustAttribute | undefined {
  const { declaration } = callable;
  if (declaration.isFromMacro) return undefined;
  if (impl) {
    const isInUdl = ({ role, name }: ExportedCallable): boolean =>
      udlSymbols.has(symbolOf(role, name, impl.ownerName));
    return impl.callables.every(isInUdl) ? impl.attribute : undefined;
  }
  const module = typeExportsOf(context).ownScope.moduleAt(modulePath);
  return module && marksOf(context.library.index, { item: declaration, module }).exports[0];
}

function removeExportFixes(
  attribute: RustAttribute | undefined,
  context: CrateCheckContext,
): Fix[] {
  const edit =
    attribute && removeAttribute(attribute, context.library.index.textOf(attribute.path));
  return edit ? [{ title: 'Remove `#[uniffi::export]`', edits: [edit] }] : [];
}

function describeClash({ name, kind }: Callable, other: ExportedCallable): string {
  if (name === other.name) {
    const fault = `The ${kind} \`${name}\` is exported twice`;
    return `${fault}, here and by \`#[uniffi::export]\`. Keep only one.`;
  }
  return (
    `\`${name}\` and \`${other.name}\`, which \`#[uniffi::export]\` exports, get the same symbol ` +
    'in the library. Rename one of them.'
  );
}

export function checkCallablesTwice(udl: OwnUdl, context: CrateCheckContext): void {
  const bySymbol = groupBy(callablesOfMacros(context), ({ symbol }) => symbol);
  if (bySymbol.size === 0) return;
  const callables = udl.api.definitions.flatMap(callablesIn).filter(isCertain);
  const udlSymbols = new Set(callables.map(symbolOfElement));
  for (const callable of callables) {
    const [other] = bySymbol.get(symbolOfElement(callable)) ?? [];
    if (!other) continue;
    const { name, declaration } = other.callable;
    const fixes = (): Fix[] => [
      ...removeFromUdlFixes(callable, udl),
      ...removeExportFixes(needlessExportOf(other, udlSymbols, context), context),
    ];
    context.report(
      exportedTwice,
      headOfElement(callable),
      describeClash(callable, other.callable),
      {
        related: [{ ...declaration.head, message: `\`${name}\` is exported here.` }],
        fixes: name === callable.name ? fixes : undefined,
      },
    );
  }
}

export function checkTraitsTwice({ api }: OwnUdl, context: CrateCheckContext): void {
  const { ownScope } = typeExportsOf(context);
  for (const item of context.library.own.exports.items) {
    if (item.kind !== 'standard-traits') continue;
    const type = api.resolve({ kind: 'named', name: item.ownerName });
    if (!type || !isTypeDefinition(type) || !exportsTraits(api, type)) continue;
    const rustType = ownScope.typeNamed(item.ownerName, item.modulePath);
    if (rustType.kind !== 'item') continue;
    if (rustType.item.attributes.some(({ isConditional }) => isConditional)) continue;
    for (const { name, location } of item.traits.filter(({ name }) => type.traits.includes(name))) {
      const message =
        `\`${name}\` is exported twice for \`${type.name}\`, here and by ` +
        `\`#[uniffi::export(${name})]\`. Keep only one.`;
      const areAllTwice = type.traits.every(trait =>
        item.traits.some(other => other.name === trait),
      );
      const removeTraits = { kind: 'remove-modifier', modifier: 'traits' } as const;
      context.report(exportedTwice, type.origin.exportedTrait(name).locate(), message, {
        related: [{ ...location, message: `\`${name}\` is exported here.` }],
        fixes: () => (areAllTwice ? type.origin.fixesFor(removeTraits) : []),
      });
    }
  }
}
