import { applyEdits } from '../../../src/base/edits';
import { complete } from '../../../src/udl/editing/completion/complete';
import { mentionAt } from '../../../src/udl/editing/mentions';
import { locateEdits } from '../../../src/udl/model/edits';
import { openFixture } from '../../support/fixture';

/** A fixture with its neighbouring crates, and the word at its cursor. */
export async function openAt(fixture, settings = {}) {
  const opened = await openFixture(fixture, settings);
  const neighbours = await opened.workspace.neighbours(opened.unit.project);
  return { ...opened, neighbours, mention: mentionAt(opened.unit, opened.offset ?? 0) };
}

/** A snippet as it stands when every placeholder is left alone. */
export const expand = snippet =>
  snippet.replace(
    /\\([\\$}])|\$\{\d:((?:\\.|[^\\}])*)\}|\$\d/g,
    (_, sign, text = '') => sign ?? text.replace(/\\(.)/g, '$1'),
  );

export async function completeAt(fixture, settings = {}, trigger = undefined) {
  const { unit, offset, neighbours } = await openAt(fixture, settings);
  const { suggestions, replace } = complete(unit, offset, neighbours, trigger);
  const textAfter = ({ snippet, text, label, additionalEdit }) =>
    applyEdits(unit.tree.text, [
      ...locateEdits(unit.model, additionalEdit ? [additionalEdit] : []),
      { ...replace, text: snippet ? expand(snippet) : (text ?? label) },
    ]);
  return {
    suggestions,
    labels: suggestions.map(each => each.label),
    textAfter,
    accept: label => textAfter(suggestions.find(each => each.label === label)),
  };
}

export const manifest = (name, rest = '', version = '0.33') =>
  `[package]\nname = "${name}"\n[dependencies]\nuniffi = "${version}"\n${rest}`;

/** A Cargo workspace in which `shop` depends on `money`, with `shop`'s UDL as given. */
export const twoCrates = (
  shop,
  { money = MONEY, version = '0.33', more = '' } = {},
) => `//- /shop/src/shop.udl
${shop}
//- /Cargo.toml
[workspace]
//- /shop/Cargo.toml
${manifest('shop', 'money-types = { path = "../money" }\nserde = "1"\n[dev-dependencies]\nproptest = "1"', version)}
//- /money/Cargo.toml
${manifest('money-types', '', version)}
//- /money/src/money.udl
${money}
${more}`;

export const MONEY = `namespace money {};
/// An amount.
dictionary Price { u64 cents; Currency currency = "Euro"; };
enum Currency { "Euro", "Yen" };
[Error] enum Declined { "NoFunds" };
interface Wallet {};
callback interface Teller {};
[Custom] typedef string Iban;`;

/** A location as its file's name, its line from 1 and its text. */
export function show(files, { path, start, end }) {
  const text = files.get(path);
  return `${path.split('/').at(-1)}:${text.slice(0, start).split('\n').length} ${text.slice(start, end)}`;
}

/** Has every kind of definition, member, attribute and default. */
export const SAMPLE = `/// A shop.
namespace shop {
  [Throws=ShopError, Async]
  Basket open([ByRef] string owner, optional u32? limit = null);
};
// Orders 🧺
[Traits=(Eq, Hash)]
dictionary Item {
  /// Its \`size\`.
  Size size = "Small";
  record<string, sequence<Url>> links = {};
};
enum Size { "Small", "Large" };
[Error] interface ShopError { Closed(timestamp until); };
interface Basket {
  [Name=of] constructor(Item item);
  [Self=ByArc] void watch(Watcher watcher); /* soon */
};
callback interface Watcher { void changed(Price total); };
[Custom] typedef string Url;
[External="money_types"] typedef record Price;
`;
