/** Knows whether the client is our extension, and whether the user trusts its workspace. */
import type { Connection } from 'vscode-languageserver';
import type { Platform } from '../analysis';
import { valueAt, type Table } from '../base/tables';

export class Trust {
  private isClaimed: boolean;
  private readonly listeners: (() => void)[] = [];

  /** `options` are the client's `initializationOptions`. */
  constructor(
    connection: Connection,
    private readonly platform: Platform,
    private readonly options: Table,
  ) {
    this.isClaimed = options.trusted === true;
    connection.onNotification('udl/didChangeTrust', (params: unknown) => {
      this.isClaimed = valueAt(params, 'trusted') === true;
      for (const listener of this.listeners) listener();
    });
  }

  /** Some editors let a repository set `initializationOptions`, so a claim alone is not enough. */
  async level(): Promise<'trusted' | 'restricted' | 'other-client'> {
    const programs = this.options.vscode === true ? await this.platform.programs?.() : undefined;
    if (!programs?.startedByExtension) return 'other-client';
    return this.isClaimed ? 'trusted' : 'restricted';
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }
}
