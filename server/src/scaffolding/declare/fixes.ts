/** The fixes for an unknown type that declare what the Rust has. */
import type { Fix } from '../../diagnostics/diagnostic';
import { externalTypeTitle } from '../../udl/checks/types/declaration-fixes';
import { escapeSnippet } from '../../udl/editing/completion/suggestion';
import { locateEdits } from '../../udl/model/edits';
import type { Definition } from '../../udl/syntax/tree';
import type { DeclareContext } from './context';
import { additionsOf, declarationsOfType, type Declaration, type Verifier } from './declarations';
import type { TypeDraft } from './drafts';
import { insertTypes, rustEditsFor } from './edits';
import { consequencesOf } from './titles';
import { usesInUdl } from './uses';

/** The likeliest first. None if the Rust has no such type, or UDL no way to declare it. */
export function declarationsOfName(
  name: string,
  context: DeclareContext,
  verify?: Verifier,
): Declaration<TypeDraft>[] {
  const type = context.scope.findType(name);
  if (!type) return [];
  return [...declarationsOfType(type, context, { uses: usesInUdl(type, context), verify })];
}

function titleOf({ name, noun, crate }: TypeDraft): string {
  return crate === undefined
    ? `Declare ${noun} \`${name}\` as in Rust`
    : externalTypeTitle(name, crate);
}

/** The declaration may be far below its use, and the cursor brings it into view. */
const withCursorAtStart = (text: string): string =>
  escapeSnippet(text).replace(/^\s*/, blank => `${blank}$0`);

/** `user` is the definition that names the type. */
export function declarationFix(
  declaration: Declaration<TypeDraft>,
  user: Definition,
  context: DeclareContext,
): Fix {
  const insertion = insertTypes(declaration.types, user, context);
  const udlEdits = locateEdits(context.model, insertion);
  const rustEdits = rustEditsFor(additionsOf(declaration), context.scope.side, context);
  const title = titleOf(declaration.subject) + consequencesOf(declaration, rustEdits);
  const snippet = insertion[0] && withCursorAtStart(insertion[0].text);
  return { title, edits: [...udlEdits, ...rustEdits], snippet };
}
