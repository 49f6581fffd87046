/** Makes a UDL's types known. The scaffolding names them in the module that includes it. */
import type { Type } from '../../../api';
import { CUSTOM_TYPE_CALLS_FOR_UDL_SINCE } from '../../../uniffi/macro-changes';
import type { ExportedType, UdlSummary, UdlType } from '../items';
import type { Context } from '../reading/context';
import { typeOfKind } from './kinds';
import { typeNamed, type TypeRegistry } from './registry';

const BYTES: ExportedType = { kind: 'sequence', inner: { kind: 'builtin', name: 'u8' } };

class UdlTypes {
  private readonly typesByName: ReadonlyMap<string, UdlType>;

  constructor(
    udl: UdlSummary,
    private readonly modulePath: string,
  ) {
    this.typesByName = new Map(udl.types.map(type => [type.name, type]));
  }

  ofDefinition({ kind, name, builtin }: UdlType): ExportedType | undefined {
    const { modulePath } = this;
    if (kind !== 'custom') return typeOfKind({ kind, modulePath, name });
    return builtin && { kind, modulePath, name, builtin: this.ofBuiltin(builtin) };
  }

  private ofBuiltin(type: Type): ExportedType {
    switch (type.kind) {
      case 'builtin':
        return type.name === 'bytes' ? BYTES : type;
      case 'map':
        return { kind: 'map', key: this.ofBuiltin(type.key), value: this.ofBuiltin(type.value) };
      case 'named':
      case 'unresolved': {
        // One custom type inside another is not followed, so that a circle of them ends.
        const named = this.typesByName.get(type.name);
        const known = named && named.kind !== 'custom' ? this.ofDefinition(named) : undefined;
        return known ?? { kind: 'unknown', name: type.name };
      }
      default:
        return { kind: type.kind, inner: this.ofBuiltin(type.inner) };
    }
  }
}

export function registerUdlTypes(context: Context, registry: TypeRegistry, udl: UdlSummary): void {
  const { module, modulePath, version } = context;
  const types = new UdlTypes(udl, modulePath);
  const nowhere = { path: module.crate.manifest.libPath, start: 0, end: 0 };
  for (const definition of udl.types) {
    if (definition.kind === 'custom' && version >= CUSTOM_TYPE_CALLS_FOR_UDL_SINCE) continue;
    const type = types.ofDefinition(definition);
    if (type) registry.addWritten(module, typeNamed(definition.name, nowhere), type);
  }
}
