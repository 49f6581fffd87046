/** Lists an API's types in one way, whether it is written in UDL or in Rust. */
import {
  isTypeDefinition,
  isWrittenIn,
  referencesIn,
  type Api,
  type OutsideType,
  type TypeDefinition,
  type TypeReference,
} from '../api';

export interface TypeList {
  readonly definitions: readonly TypeDefinition[];
  /** Other crates' types that Rust names by their paths. UDL would need a typedef for each. */
  readonly implied: ReadonlySet<TypeDefinition>;
  /** The names that Rust uses as types, and for which no export was found. */
  readonly missingNames: ReadonlySet<string>;
}

function statedKindOf(type: TypeDefinition | undefined): OutsideType['statedKind'] {
  if (!type || type.kind === 'custom' || type.kind === 'outside') return undefined;
  return type.kind === 'error' ? 'enum' : type.kind;
}

function typedefFor(api: Api, { type, user }: TypeReference): OutsideType | undefined {
  if (type.kind !== 'named' || type.crate === undefined) return undefined;
  const { name, crate } = type;
  const statedKind = statedKindOf(api.resolve(type));
  const { origin } = user;
  return {
    kind: 'outside',
    name,
    key: name,
    docs: [],
    certainty: 'certain',
    origin,
    crate,
    statedKind,
  };
}

export function typeListOf(api: Api): TypeList {
  const declared = api.definitions.filter(isTypeDefinition);
  const names = new Set(declared.map(({ name }) => name));
  const implied = new Set<TypeDefinition>();
  const missingNames = new Set<string>();
  const references = api.definitions.flatMap(referencesIn);
  for (const reference of references.filter(({ user }) => isWrittenIn('rust', user))) {
    const { name } = reference.type;
    if (names.has(name)) continue;
    const typedef = typedefFor(api, reference);
    if (typedef) {
      implied.add(typedef);
      names.add(name);
    } else {
      missingNames.add(name);
    }
  }
  return { definitions: [...declared, ...implied], implied, missingNames };
}
