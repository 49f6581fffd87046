/** The values of literals, as UniFFI reads them. */

/** UniFFI knows `0x`, but not `0X`. */
const UNSIGNED_INTEGER = /^(?:0x[\da-fA-F]+|\d+)$/;

/** Far more than 64 bits need. `BigInt` is slow on very long input. */
const MAX_DIGITS = 400;

/** Undefined where UniFFI cannot read the text as an integer. A leading `0` makes it octal. */
export function integerValue(text: string): bigint | undefined {
  const digits = text.replace(/^-/, '');
  if (!UNSIGNED_INTEGER.test(digits) || digits.length > MAX_DIGITS) return undefined;
  const isOctal = /^0\d/.test(digits);
  const magnitude = BigInt(isOctal ? `0o${digits}` : digits);
  return text.startsWith('-') ? -magnitude : magnitude;
}
