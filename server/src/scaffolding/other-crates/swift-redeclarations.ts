/** Two crates whose Swift goes into one module both declare a type or a function. */
import {
  isCertain,
  isTypeDefinition,
  type Api,
  type Definition,
  type FreeFunction,
} from '../../api';
import { groupBy } from '../../base/collections';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { isOptionOn } from '../../project/language-views';
import { generatedName } from '../../targets/naming';
import { typeText } from '../../targets/shared/signatures';
import type { CrateCheck, CrateCheckContext } from '../crate-check';
import { DERIVED_ITEM, exampleLibrary, STOCK_SETUP } from '../linked-types/examples';
import { headOfElement } from '../linked-types/own-udl';
import { libNameOf, typeExportsOf } from '../linked-types/type-exports';
import type { LinkedCrate } from '../whole-library';
import { foreignUsesOf } from './type-names';

const example = (name: string): string =>
  exampleLibrary({
    udl: `namespace shop {};\n\ninterface ${name} {};`,
    rust: `pub struct ${name};\n\n#[uniffi::export]\npub fn order(item: stock_room::Item) {}`,
    stockRust: `${DERIVED_ITEM}\n\n#[derive(uniffi::Object)]\npub struct Shelf;\n\n${STOCK_SETUP}`,
  });

const swiftRedeclaration: Rule = {
  code: 'swift-redeclaration',
  group: 'swift',
  level: 'warning',
  evidence: 'compiled',
  summary: 'A crate declares a type or a function that a crate whose types it uses declares too.',
  explanation:
    "A crate's Swift names another crate's types without importing them, so both files are " +
    'compiled into one module. There, two types cannot share a name, and two functions cannot ' +
    "share a name, labels and types. Crates that use none of each other's types are not compared.",
  wrong: example('Shelf'),
  right: example('Display'),
};

interface Declaration {
  readonly definition: Definition;
  /** Two declarations with the same one cannot stand in one module. */
  readonly signature: string;
}

function signatureOf(callable: FreeFunction, api: Api, { settings }: LinkedCrate): string {
  const hasLabels = !isOptionOn(settings, 'swift', 'omit_argument_labels');
  const parameters = callable.parameters.map(parameter => {
    const label = hasLabels ? generatedName(api, 'swift', parameter) : '_';
    return `${label}: ${typeText(parameter)}`;
  });
  const name = generatedName(api, 'swift', callable);
  return `${name}(${parameters.join()}) ${callable.isAsync} ${typeText(callable)}`;
}

function declarationsOf(crate: LinkedCrate, context: CrateCheckContext): Declaration[] {
  const api = context.library.apiOf(crate);
  const types = typeExportsOf(context)
    .all.filter(exported => exported.crate === crate && exported.isCertain)
    .map(({ definition }) => definition)
    // Old releases write nothing for a custom type that is not used.
    .filter(type => type.kind !== 'custom' || api.usesOf(type).length > 0)
    .map(definition => ({ definition, signature: generatedName(api, 'swift', definition) }));
  const functions = api.definitions
    .filter(definition => definition.kind === 'function')
    .filter(isCertain)
    .map(definition => ({ definition, signature: signatureOf(definition, api, crate) }));
  const view = api.viewFor('swift');
  return [...types, ...functions].filter(({ definition }) => !view.isExcluded(definition));
}

function reportRedeclaration(
  own: Definition,
  other: Definition,
  otherCrate: LinkedCrate,
  { library, report }: CrateCheckContext,
): void {
  const name = shown(generatedName(library.api, 'swift', own));
  const what = isTypeDefinition(own) ? `a type ${name}` : `a function ${name} like this one`;
  const message =
    `\`${libNameOf(otherCrate)}\` has ${what} too. This crate uses its types, so both go into ` +
    'one Swift module, which does not compile. Rename one of them.';
  const { path, start, end } = headOfElement(other);
  const related = [{ path, start, end, message: 'The other one' }];
  report(swiftRedeclaration, headOfElement(own), message, { related });
}

export const swiftRedeclarationsCheck: CrateCheck = {
  rules: [swiftRedeclaration],
  check(context) {
    const { library } = context;
    if (library.crates.length === 1) return;
    const used = foreignUsesOf(context).map(({ exported }) => exported);
    if (used.length === 0) return;
    // `rust-type-name-collision` reports a namesake of a type that the crate uses.
    const usedNames = new Set(used.map(({ definition }) => definition.name));
    const own = declarationsOf(library.own, context).filter(
      ({ definition }) => !usedNames.has(definition.name),
    );
    for (const crate of new Set(used.map(exported => exported.crate))) {
      const others = groupBy(declarationsOf(crate, context), ({ signature }) => signature);
      for (const { definition, signature } of own) {
        const [other] = others.get(signature) ?? [];
        if (other) reportRedeclaration(definition, other.definition, crate, context);
      }
    }
  },
};
