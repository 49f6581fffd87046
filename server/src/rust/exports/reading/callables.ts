/** Reads functions, methods and constructors. */
import { EXPORT_OPTIONS } from '../../../uniffi/macro-changes';
import type { RustAttribute, RustFunction, RustParameter, RustType } from '../../source/items';
import type { ExportedCallable, ExportedParameter } from '../items';
import type { TypeReader, TypeScope } from '../types/type-reader';
import { underCondition, type Context, type PendingItem } from './context';
import { readBase } from './declarations';
import { readInnerDocs } from './docs';
import { defaultIn, parameterDefaultsIn, readOptions, type Option } from './options';

export interface CallableSource {
  readonly item: RustFunction;
  readonly role: ExportedCallable['role'];
  readonly options: readonly Option[];
  /** What `Self` stands for. */
  readonly selfType?: RustType;
}

const IDENTIFIER = /^(?!_$)\p{XID_Continue}+$/u;

function passingOf(type: RustType): ExportedParameter['passing'] {
  if (type.kind !== 'reference') return 'value';
  return type.isMutable ? 'mutable-reference' : 'reference';
}

/** Words that follow "which", if UniFFI's macros refuse the signature. */
function refusalOf({ item, role }: CallableSource): string | undefined {
  if (item.generics.length > 0) return 'is generic';
  if (role === 'method' && !item.receiver) return 'has no `self` and is not a constructor';
  if (role !== 'method' && item.receiver) return 'must not take `self`';
  const hasPattern = item.parameters.some(parameter => !IDENTIFIER.test(parameter.name));
  return hasPattern ? 'has a parameter without a name' : undefined;
}

export function readCallable(
  context: Context,
  types: TypeReader,
  source: CallableSource,
): ExportedCallable | undefined {
  const { item, role, options, selfType } = source;
  const base = readBase(context, item, options);
  const refusal = refusalOf(source);
  if (refusal !== undefined) {
    if (!item.hasSyntaxError) context.gaps.refuse(`\`${item.name}\`, which ${refusal}`, item.head);
    return undefined;
  }

  const scope: TypeScope = { module: context.module, gaps: context.gaps, selfType };
  const defaults = parameterDefaultsIn(context, options);
  const readParameter = ({ name, type, head }: RustParameter): ExportedParameter => {
    const option = defaults.get(name);
    defaults.delete(name);
    const value = option && defaultIn(context, option);
    const passing = passingOf(type);
    return { name, type: types.ofParameter(type, scope), passing, default: value, head };
  };
  const parameters = item.parameters.map(readParameter);
  for (const { name, location } of defaults.values()) {
    context.gaps.refuse(`the default of \`${name}\`, which is not a parameter`, location);
  }

  return {
    ...base,
    ...(item.result && types.ofResult(item.result, scope)),
    docs: [...base.docs, ...readInnerDocs(context, item)],
    role,
    isAsync: item.asyncKeyword !== undefined,
    takesArc: item.receiver?.kind === 'arc',
    parameters,
  };
}

export function readFunction(
  outer: Context,
  item: RustFunction,
  attribute: RustAttribute,
): PendingItem {
  const context = underCondition(outer, attribute);
  const options = readOptions(context, [attribute], EXPORT_OPTIONS.callable);
  return types => {
    const callable = readCallable(context, types, { item, role: 'function', options });
    return callable && { ...callable, kind: 'function', modulePath: context.modulePath };
  };
}
