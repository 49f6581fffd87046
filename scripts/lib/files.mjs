import { chmodSync, copyFileSync, mkdirSync, renameSync } from 'node:fs';
import { dirname } from 'node:path';

/** Neither a running server nor a later build may find half of the file. */
export function copyWhole(source, destination) {
  const arriving = `${destination}.${process.pid}.part`;
  mkdirSync(dirname(destination), { recursive: true });
  copyFileSync(source, arriving);
  chmodSync(arriving, 0o644);
  renameSync(arriving, destination);
}
