/** The UDL declares something that the Rust lacks. */
import { nearest } from '../../base/spelling';
import type { Declaration } from '../../rust/source/items';
import type { FixDraft } from '../../udl/checks/check';
import { CATEGORY_TITLES, categoryOf } from '../../udl/model/types';
import { replace } from '../../udl/syntax/edits';
import {
  attributeValue,
  definitionOf,
  headOf,
  isCallable,
  isDefinition,
  nameOf,
} from '../../udl/syntax/queries';
import type { Item } from '../../udl/syntax/tree';
import { holderOf } from '../counterparts';
import { StubWriter, strayOf } from '../stubs/writer';
import { isUdlName } from '../to-udl';
import { example, rustRule, seeRust, shortPath, type RustContext } from './context';

export const missingFunction = rustRule({
  code: 'rust-missing-function',
  summary: 'A function, method or constructor of the UDL is not in the Rust.',
  explanation:
    'The scaffolding calls a function by its bare name, from the module that has `include_scaffolding!`. ' +
    'A method is called on the object, and a constructor is `new` unless `[Name=…]` says otherwise.',
  wrong: example('namespace shop {\n    u32 total(u32 price);\n};', ''),
  right: example(
    'namespace shop {\n    u32 total(u32 price);\n};',
    'pub fn total(price: u32) -> u32 {\n    price\n}',
  ),
});

const ITEM = 'namespace shop {};\n\ndictionary Item {\n    string name;\n    u32 price;\n};';
const ITEM_RUST = 'pub struct Item {\n    pub name: String,\n    pub price: u32,\n}';

export const missingType = rustRule({
  code: 'rust-missing-type',
  summary:
    'A type of the UDL is not in the Rust, or not in scope where the scaffolding is included.',
  explanation:
    'UniFFI generates no Rust types. Each must be declared in, or imported into, the module that has `include_scaffolding!`.',
  wrong: example(ITEM, ''),
  right: example(ITEM, ITEM_RUST),
});

export const missingMember = rustRule({
  code: 'rust-missing-member',
  summary: 'A field or a variant of the UDL is not in the Rust type.',
  explanation:
    'The scaffolding builds and takes apart the Rust type by the names in the UDL, which are not converted in any way.',
  wrong: example(ITEM, 'pub struct Item {\n    pub name: String,\n}'),
  right: example(ITEM, ITEM_RUST),
});

/** The Rust items that stand where this one should, and that the UDL does not name. */
function unclaimed(item: Item, { rust }: RustContext): string[] {
  if (isDefinition(item)) return [];
  const owner = rust.type(definitionOf(item).name?.text ?? '').placed;
  let candidates: readonly Declaration[];
  if (item.kind === 'function') {
    candidates = rust.index.resolver
      .globbed(rust.scope)
      .flatMap(module => module.bodies)
      .flatMap(body => body.items)
      .filter(each => each.kind === 'function' && rust.function(each.name).found.length > 0);
  } else if (isCallable(item)) {
    const bodies =
      owner!.item.kind === 'trait'
        ? [owner!.item.body]
        : rust.index.impls.of(owner!).map(each => each.item.body);
    candidates = bodies
      .flatMap(body => body.items)
      .filter(each => each.kind === 'function' && !each.receiver === (item.kind === 'constructor'));
  } else {
    candidates =
      item.kind === 'variant' && owner?.item.kind === 'enum'
        ? owner.item.variants
        : (holderOf(rust, item).found[0]?.fields ?? []);
  }
  const taken = new Set(
    (item.kind === 'argument' ? item.parent.arguments : item.parent.members).map(nameOf),
  );
  return candidates.map(each => each.name).filter(name => isUdlName(name) && !taken.has(name));
}

function fixesFor(item: Item, context: RustContext): FixDraft[] {
  const { rust, model, version } = context;
  const name = nameOf(item)!;
  const written = (
    title: (path: string) => string,
    write: (writer: StubWriter) => boolean,
  ): FixDraft[] => {
    const writer = new StubWriter(rust, model, version);
    const edits = write(writer) ? writer.finish().edits : [];
    return edits.length > 0
      ? [{ title: title(shortPath(context, edits.at(-1)!.path)), edits }]
      : [];
  };
  const importPath = strayOf(rust, item)?.importPath;
  const head = item.kind === 'constructor' ? attributeValue(item, 'Name') : item.name;
  const renames = (head ? nearest(name, unclaimed(item, context)) : []).map(other => ({
    title: `Change to \`${other}\`, as in Rust`,
    edits: [replace(head!, head!.quoted ? `"${other}"` : other)],
  }));
  return [
    ...(importPath === undefined
      ? []
      : written(
          path => `Import \`${importPath}\` in ${path}`,
          writer => writer.import(importPath),
        )),
    ...renames,
    ...written(
      path => `Add \`${name}\` to ${path}`,
      writer => writer.add(item),
    ),
  ];
}

export function reportMissing(item: Item, context: RustContext): void {
  const { rust, report } = context;
  const name = nameOf(item)!;
  const fixes = (): FixDraft[] => fixesFor(item, context);
  if (isDefinition(item) || item.kind === 'function') {
    const rule = isDefinition(item) ? missingType : missingFunction;
    const scope = rust.scope.parent ? `\`${rust.scope.fullName}\`` : "the crate's root";
    const stray = strayOf(rust, item);
    if (stray) {
      const advice =
        stray.importPath === undefined ? 'Make it `pub`, and import it there.' : 'Import it there.';
      const message = `\`${name}\` is in \`${stray.module.fullName}\`, out of sight of ${scope}, where the scaffolding is. ${advice}`;
      return report(rule, headOf(item), message, {
        fixes,
        related: seeRust(stray.item.head, `\`${name}\` is declared here.`),
      });
    }
    const what = isDefinition(item)
      ? `type for the ${CATEGORY_TITLES[categoryOf(item)]}`
      : 'function';
    const related = seeRust(rust.include!.item, 'The scaffolding looks for it here.');
    return report(
      rule,
      headOf(item),
      `The Rust has no ${what} \`${name}\`. Add it, or import it into ${scope}.`,
      { fixes, related },
    );
  }
  const owner =
    item.kind === 'argument'
      ? holderOf(rust, item).found[0]!
      : rust.type(item.parent.name!.text).placed!.item;
  const what = item.kind === 'argument' ? 'field' : item.kind;
  report(
    isCallable(item) ? missingFunction : missingMember,
    headOf(item),
    `In Rust, \`${owner.name}\` has no ${what} \`${name}\`. Add it there.`,
    { fixes, related: seeRust(owner.head, `\`${owner.name}\` is declared here.`) },
  );
}
