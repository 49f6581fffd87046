/** Collects a crate's buffers, and keeps out any that would fail the generator's whole run. */
import type { Location } from '../../../base/ranges';
import { MetadataLimitError } from '../../../uniffi/metadata';
import type { Gap } from '../items';
import { ItemWriter, type WriteOptions } from './item-writer';

type Write = (writer: ItemWriter) => void;

export interface BufferRequest {
  /** Two items with one key would define one symbol, which does not compile. */
  readonly key: string;
  /** Such as `Basket::add`. */
  readonly label: string;
  readonly location?: Location;
  readonly write: Write;
  /** Writes the item without its fields or variants. */
  readonly writeEmptied?: Write;
}

export class BufferList {
  readonly buffers: Uint8Array[] = [];
  readonly gaps: Gap[] = [];
  private readonly keys = new Set<string>();

  constructor(private readonly options: WriteOptions) {}

  /** False if the item was left out. */
  add(request: BufferRequest): boolean {
    const { key, label, location } = request;
    if (this.keys.has(key)) {
      this.gaps.push({ kind: 'invalid-export', subject: `a second \`${label}\``, location });
      return false;
    }
    const wasAdded = this.addWhatFits(request);
    if (wasAdded) this.keys.add(key);
    return wasAdded;
  }

  private addWhatFits({ label, location, write, writeEmptied }: BufferRequest): boolean {
    const excess = this.tryToAdd(write, this.options);
    if (excess === undefined) return true;
    const noteLoss = (part: string): void => {
      const subject = `${part}\`${label}\`, which has ${excess}`;
      this.gaps.push({ kind: 'limit', subject, location });
    };
    const withoutDocs = { ...this.options, omitsDocs: true };
    if (this.tryToAdd(write, withoutDocs) === undefined) {
      noteLoss('the docs of ');
      return true;
    }
    if (writeEmptied && this.tryToAdd(writeEmptied, withoutDocs) === undefined) {
      noteLoss('the members of ');
      return true;
    }
    noteLoss('');
    return false;
  }

  /** Says what the format cannot hold, if it fails. */
  private tryToAdd(write: Write, options: WriteOptions): string | undefined {
    const writer = new ItemWriter(options);
    try {
      write(writer);
    } catch (error) {
      if (error instanceof MetadataLimitError) return error.message;
      throw error;
    }
    this.buffers.push(writer.finish());
    this.gaps.push(...writer.repairs);
    return undefined;
  }
}
