/** `callback interface` to `[Trait, WithForeign] interface`, which Rust can implement and hand back as well. */
import { addAttribute, remove } from '../../syntax/edits';
import { cover, tokensIn } from '../../syntax/spans';
import type { Definition } from '../../syntax/tree';
import type { Draft } from './refactoring';

export function callbackToTrait(definition: Definition): Draft {
  const [word, next] = tokensIn(definition.keyword);
  const edits = [addAttribute(definition, 'Trait, WithForeign'), remove(cover(word!, { ...next!, end: next!.start }))];
  return { title: 'Convert to `[Trait, WithForeign] interface`', kind: 'rewrite', edits };
}
