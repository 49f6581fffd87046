/** Changes of `[Traits=(…)]`, as far as the bindings show them. */
import type { Category } from '../udl/model/types';
import { attributeOf } from '../udl/syntax/queries';
import type { Definition } from '../udl/syntax/tree';
import type { Language } from '../uniffi/targets';
import { release, type Version } from '../uniffi/versions';
import type { Comparison, Subject } from './comparison';
import { holdsFields } from './data';
import { code } from './members';

/** UniFFI reads only the first list, and none on a flat `enum`. */
function traitsOf(definition: Definition): Set<string> {
  const list = definition.kind === 'enum' ? undefined : attributeOf(definition, 'Traits');
  return new Set(list?.values.map(value => value.text));
}

interface TraitUse {
  readonly trait: string;
  readonly definition: Definition;
  readonly kind: Category;
  readonly version: Version;
}

/** Whether a language's bindings call the trait. */
function isCalledIn(language: Language, { trait, definition, kind, version }: TraitUse): boolean {
  const isPlainEnum = kind === 'enum' && !holdsFields(definition);
  switch (language) {
    case 'kotlin':
      // `toString` takes `Debug` only where there is no `Display`.
      if (trait === 'Debug' && (version < release(30) || traitsOf(definition).has('Display')))
        return false;
      return version >= release(31) || !(kind === 'error' || isPlainEnum);
    case 'swift':
      return true;
    case 'python':
      return kind !== 'error' && !isPlainEnum;
    case 'ruby':
      return version >= release(32) && kind !== 'error' && !isPlainEnum;
  }
}

export function compareTraits(
  comparison: Comparison,
  subject: Subject,
  kind: Category,
  old: Definition,
  fresh: Definition,
): void {
  const { version } = comparison.fresh.project;
  const was = traitsOf(old);
  const is = traitsOf(fresh);
  for (const trait of was) {
    if (is.has(trait)) continue;
    const what = `It no longer exports ${code(trait)}.`;
    comparison.report('trait-removed', subject, fresh, what, language =>
      isCalledIn(language, { trait, definition: old, kind, version }),
    );
  }
  for (const trait of is)
    if (!was.has(trait))
      comparison.report('added', subject, fresh, `It now exports ${code(trait)}.`);
}
