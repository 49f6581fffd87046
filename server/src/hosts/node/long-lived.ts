import { setFlagsFromString } from 'node:v8';

/**
 * For a server. On a machine with much memory, V8 lets garbage grow to four times the live heap
 * before it collects, which previews reach within seconds.
 */
export function keepHeapSmall(): void {
  setFlagsFromString('--heap-growing-percent=60');
}
