/** The fields, variants and required methods that only the Rust has. */
import type { Rule } from '../../diagnostics/rule';
import type { Declaration } from '../../rust/source/items';
import type { FixDraft } from '../../udl/checks/check';
import { headOf, nameOf } from '../../udl/syntax/queries';
import type { Edit, Item } from '../../udl/syntax/tree';
import { renameToExtraFixes } from '../rename/fixes';
import { declaredHere, type RustContext } from './context';
import { exampleCrate, ITEM_RUST, ITEM_UDL } from './examples';

export const extraMember: Rule = {
  code: 'rust-extra-member',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'The Rust type has a field, a variant or a required method that the UDL lacks.',
  explanation:
    'The scaffolding builds the struct, matches the enum and implements the callback trait from ' +
    'the UDL alone, so it must list everything. Only an `[Error] enum` may leave out the fields ' +
    'of its variants.',
  exampleVersion: '0.33',
  wrong: exampleCrate('namespace shop {};\n\ndictionary Item {\n    string name;\n};', ITEM_RUST),
  right: exampleCrate(ITEM_UDL, ITEM_RUST),
};

export interface MemberLists<RustMember> {
  /** The definition or variant that should list them all. */
  readonly owner: Item;
  readonly noun: 'field' | 'variant' | 'required method';
  readonly inUdl: readonly Item[];
  readonly inRust: readonly RustMember[];
  readonly fixesFor: (extra: RustMember) => FixDraft[];
}

export const addToUdlFix = ({ name }: Declaration, edits: readonly Edit[]): FixDraft => ({
  title: `Add \`${name}\` to the UDL`,
  edits,
});

/** Reports the Rust members that every build has, and that the UDL does not name. */
export function checkExtraMembers<RustMember extends Declaration>(
  { owner, noun, inUdl, inRust, fixesFor }: MemberLists<RustMember>,
  context: RustContext,
): void {
  const udlNames = new Set(inUdl.map(item => item.name?.text));
  for (const member of inRust) {
    if (member.isConditional || udlNames.has(member.name)) continue;
    const problem = `In Rust, \`${nameOf(owner)}\` also has the ${noun} \`${member.name}\`.`;
    context.report(extraMember, headOf(owner), `${problem} Add it here.`, {
      related: declaredHere(member),
      fixes: fixContext => [
        ...renameToExtraFixes(member.name, inUdl, context, fixContext),
        ...fixesFor(member),
      ],
    });
  }
}
