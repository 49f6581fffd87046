/** What the origin of a lowered Rust element is made from. */
import type { ExportedTrait, Type } from '../../api';
import type { Location } from '../../base/ranges';
import type { Version } from '../../uniffi/versions';
import type { DocLine, ExportedDefault } from '../exports/items';
import type { Declaration, RustAttribute, RustType } from '../source/items';

export interface LoweringOptions {
  readonly version: Version;
  /** False for cargo's copy of a dependency. */
  readonly isEditable: boolean;
  /** The text that the exports' offsets refer to. */
  readonly textOf: (path: string) => string;
}

export interface Site {
  readonly options: LoweringOptions;
  readonly role:
    | 'namespace'
    | 'type'
    | 'function'
    | 'method'
    | 'constructor'
    | 'parameter'
    | 'variant'
    | 'field'
    | 'enum-field'
    | 'error-field'
    | 'tuple-field';
  readonly head: Location;
  /** Its own, or for a parameter its function's. */
  readonly declaration?: Declaration;
  /** The attribute through which it is exported: its own `export`, its `impl`'s, or a derive. */
  readonly exporter?: RustAttribute;
  readonly rustName?: string;
  readonly statedName?: Location;
  readonly docs?: readonly DocLine[];
  readonly type?: Type;
  readonly writtenType?: RustType;
  readonly writtenError?: RustType;
  readonly default?: ExportedDefault;
  readonly traits?: readonly { readonly name: ExportedTrait; readonly location: Location }[];
}
