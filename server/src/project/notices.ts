/**
 * What the user must hear that belongs to no place in a file, such as a search that met its limit.
 */
export class Notices {
  private readonly sent = new Set<string>();
  private readonly listeners: ((message: string) => void)[] = [];

  listen(listener: (message: string) => void): void {
    this.listeners.push(listener);
  }

  /** Each message is passed on once. */
  send(message: string): void {
    if (this.sent.has(message)) return;
    this.sent.add(message);
    for (const listener of this.listeners) listener(message);
  }
}
