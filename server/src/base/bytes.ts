/** Compares binary data. */

function areEqual(first: Uint8Array, second: Uint8Array | undefined): boolean {
  if (first === second) return true;
  return first.length === second?.length && first.every((byte, index) => byte === second[index]);
}

export const haveSameBytes = (
  first: readonly Uint8Array[],
  second: readonly Uint8Array[],
): boolean =>
  first.length === second.length && first.every((bytes, index) => areEqual(bytes, second[index]));
