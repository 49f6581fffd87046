/** What an interface can export of the standard traits that its Rust type implements. */
import type { InModule } from '../../rust/index/modules';
import { attributeExists, EXPORTED_TRAITS } from '../../uniffi/attributes';
import { isAvailable } from '../../uniffi/versions';
import type { DeclareContext } from './context';
import type { MemberDraft } from './drafts';
import { isSeenToImplement } from './forms';
import { declaresStandardMethod } from './precedents';
import { escapedTypeName } from './type-writer';

interface StandardMethod {
  readonly name: string;
  readonly trait: string;
  readonly result: string;
  readonly argumentsFor: (typeName: string) => string[];
}

/** The scaffolding calls these like any method, since the prelude has their traits. */
const STANDARD_METHODS: readonly StandardMethod[] = [
  { name: 'to_string', trait: 'Display', result: 'string', argumentsFor: () => [] },
  {
    name: 'eq',
    trait: 'PartialEq',
    result: 'boolean',
    argumentsFor: typeName => [`[ByRef] ${escapedTypeName(typeName)} other`],
  },
];

/** Only those that the UDL's other interfaces declare too. */
export function standardMethodsOf(
  type: InModule,
  typeName: string,
  context: DeclareContext,
): MemberDraft[] {
  const isWanted = ({ name, trait }: StandardMethod): boolean =>
    isSeenToImplement(type, trait, context) && declaresStandardMethod(name, context);
  return STANDARD_METHODS.filter(isWanted).map(({ name, result, argumentsFor }) => ({
    kind: 'method',
    name,
    docs: '',
    attributes: [],
    head: `${result} ${name}`,
    arguments: argumentsFor(typeName),
    isRequired: false,
  }));
}

/** `Debug` alone is on nearly every type, and says nothing of what foreign code should see. */
export function traitsAttributeOf(type: InModule, context: DeclareContext): string[] {
  const { version, scope } = context;
  const isExportedByMacro = scope.marksOf(type).exports.length > 0;
  if (isExportedByMacro || !attributeExists('Traits', version)) return [];
  const traits = [...EXPORTED_TRAITS]
    .filter(([, facts]) => isAvailable(facts, version))
    .map(([name]) => name)
    .filter(name => isSeenToImplement(type, name, context))
    // Kotlin would get two `toString`.
    .filter(name => name !== 'Display' || !declaresStandardMethod('to_string', context));
  return traits.some(name => name !== 'Debug') ? [`Traits=(${traits.join(', ')})`] : [];
}
