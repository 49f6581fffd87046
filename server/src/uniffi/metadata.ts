/** Writes the buffers that a compiled library holds as its `UNIFFI_META_*` symbols. */
import {
  FULL_MODULE_PATHS_SINCE,
  ITEM_CODES,
  MAX_NARROW_COUNT,
  MAX_SHORT_STRING_BYTES,
  maxBufferBytes,
  ORIGINAL_NAMES_SINCE,
  WIDE_COUNTS_SINCE,
} from './metadata-format';
import type { Version } from './versions';

/** The format cannot hold an item. The message is a noun phrase, such as "more than 255 fields". */
export class MetadataLimitError extends Error {}

const encoder = new TextEncoder();

export const utf8Length = (text: string): number => encoder.encode(text).length;

/** One buffer. Each method throws a `MetadataLimitError` where UniFFI would not compile. */
export class MetadataWriter {
  private readonly bytes: number[] = [];

  constructor(readonly version: Version) {}

  byte(value: number): this {
    return this.append([value]);
  }

  flag(value: boolean): this {
    return this.byte(Number(value));
  }

  uint32(value: number): this {
    return this.append([0, 8, 16, 24].map(shift => (value >>> shift) & 0xff));
  }

  /** `noun` says what is counted, in the plural. */
  count(value: number, noun: string): this {
    if (this.version >= WIDE_COUNTS_SINCE) return this.uint32(value);
    if (value <= MAX_NARROW_COUNT) return this.byte(value);
    throw new MetadataLimitError(`more than ${MAX_NARROW_COUNT} ${noun}`);
  }

  shortString(text: string): this {
    const encoded = encoder.encode(text);
    if (encoded.length > MAX_SHORT_STRING_BYTES) {
      throw new MetadataLimitError(`a name or path of more than ${MAX_SHORT_STRING_BYTES} bytes`);
    }
    return this.byte(encoded.length).append(encoded);
  }

  longString(text: string): this {
    const encoded = encoder.encode(text);
    return this.append([encoded.length & 0xff, encoded.length >>> 8]).append(encoded);
  }

  /** `path` is a full one, such as `shop::parts`. */
  modulePath(path: string): this {
    if (this.version >= FULL_MODULE_PATHS_SINCE) return this.shortString(path);
    const [crateName = path] = path.split('::');
    return this.shortString(crateName);
  }

  /** `rustName` is given only where `name = "…"` has replaced it. */
  name(name: string, rustName?: string): this {
    this.shortString(name);
    if (this.version < ORIGINAL_NAMES_SINCE) return this;
    return rustName === undefined ? this.flag(false) : this.flag(true).shortString(rustName);
  }

  finish(): Uint8Array {
    return Uint8Array.from(this.bytes);
  }

  private append(bytes: readonly number[] | Uint8Array): this {
    const limit = maxBufferBytes(this.version);
    if (this.bytes.length + bytes.length > limit) {
      throw new MetadataLimitError(`more than ${limit / 1024} KB of metadata`);
    }
    for (const byte of bytes) this.bytes.push(byte);
    return this;
  }
}

export interface CrateMetadata {
  readonly version: Version;
  /** Its library's name. These buffers hold no module path, wherever the scaffolding is set up. */
  readonly crateName: string;
  readonly namespace: string;
  /** The name of its UDL file, if it has one, without `.udl`. */
  readonly udlStem?: string;
}

/** What the scaffolding itself puts in a library. Throws a `MetadataLimitError` for a long name. */
export function crateBuffers(crate: CrateMetadata): Uint8Array[] {
  const { version, crateName, namespace, udlStem } = crate;
  const start = (code: number): MetadataWriter =>
    new MetadataWriter(version).byte(code).shortString(crateName).shortString(namespace);
  const buffers = [start(ITEM_CODES.namespace).finish()];
  if (udlStem !== undefined) buffers.push(start(ITEM_CODES.udlFile).shortString(udlStem).finish());
  return buffers;
}
