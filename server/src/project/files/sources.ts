import { messageOf } from '../../base/errors';
import { MAX_FILE_BYTES } from '../../base/limits';
import { decode, otherLanguageFault, type Decoded, type ReadFault } from './decode';
import type { Host } from './host';
import { hasEndingOfOtherLanguage, otherUdlIn, otherUdlInBytes } from './other-languages';
import { sizeFault } from './size';

/** Why a text cannot be taken as UDL, if its name lets it be UDL at all. */
function faultAsUdl(path: string, text: string): ReadFault | undefined {
  if (/\.(?:rs|toml|lock)$/.test(path)) return undefined;
  return otherLanguageFault(otherUdlIn(text)) ?? sizeFault(text);
}

function decodeBytes(path: string, bytes: Uint8Array): Decoded {
  const { text, fault } = decode(bytes);
  if (!fault || hasEndingOfOtherLanguage(path)) return { text, fault };
  // Another product's file is right to have that product's encoding.
  return { text, fault: otherLanguageFault(otherUdlInBytes(bytes)) ?? fault };
}

/** One version of one file's text. */
export class Source {
  readonly fault?: ReadFault;

  constructor(
    readonly path: string,
    readonly text: string,
    fault?: ReadFault,
  ) {
    this.fault = fault ?? faultAsUdl(path, text);
  }
}

/** The text of files: an editor's unsaved text where there is one, else what is on disk. */
export class Sources {
  private readonly unsaved = new Map<string, Source>();
  private readonly reading = new Map<string, Promise<Source>>();
  private readonly saved = new Map<string, Source>();

  constructor(readonly host: Host) {}

  /** Never rejects: a missing or unreadable file has a `fault`. */
  async read(path: string): Promise<Source> {
    const source = this.unsaved.get(path) ?? (await this.readSaved(path));
    return this.unsaved.get(path) ?? source;
  }

  /** Undefined if the file is missing or cannot be read. */
  async readText(path: string): Promise<string | undefined> {
    const source = await this.read(path);
    return source.fault ? undefined : source.text;
  }

  /** What is on disk, whatever an editor holds. */
  readSaved(path: string): Promise<Source> {
    let reading = this.reading.get(path);
    if (!reading) {
      reading = this.decodeFile(path).then(({ text, fault }) => {
        const source = new Source(path, text, fault);
        if (this.reading.get(path) === reading) this.saved.set(path, source);
        return source;
      });
      this.reading.set(path, reading);
    }
    return reading;
  }

  private async decodeFile(path: string): Promise<Decoded> {
    try {
      const bytes = path.includes('/') ? await this.host.readFile(path, MAX_FILE_BYTES) : undefined;
      return bytes
        ? decodeBytes(path, bytes)
        : { text: '', fault: { kind: 'missing', message: 'There is no such file.' } };
    } catch (error) {
      return {
        text: '',
        fault: { kind: 'unreadable', message: `This file cannot be read: ${messageOf(error)}` },
      };
    }
  }

  /** The newest text, if it is open or has been read. */
  peek(path: string): Source | undefined {
    return this.unsaved.get(path) ?? this.saved.get(path);
  }

  isOpen(path: string): boolean {
    return this.unsaved.has(path);
  }

  get openPaths(): string[] {
    return [...this.unsaved.keys()];
  }

  get openFiles(): Source[] {
    return [...this.unsaved.values()];
  }

  setUnsaved(path: string, text: string): Source {
    const source = new Source(path, text);
    this.unsaved.set(path, source);
    return source;
  }

  dropUnsaved(path: string): void {
    this.unsaved.delete(path);
  }

  /** Forgets what was read of one file, or of all. */
  forget(path?: string): void {
    for (const cache of [this.reading, this.saved]) {
      if (path === undefined) cache.clear();
      else cache.delete(path);
    }
  }
}
