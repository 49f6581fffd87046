/** Reads the data that a 64-bit, little-endian ELF library exports. */

const DYNAMIC_SYMBOLS = 11;
const SECTION_HEADER_BYTES = 64;
const SYMBOL_BYTES = 24;

/** The bytes of each exported symbol whose name has this prefix. */
export function symbolsOf(file: Buffer, prefix): Map<string, Buffer> {
  if (file.toString('latin1', 0, 6) !== '\x7fELF\x02\x01') {
    throw new Error('These tests read 64-bit, little-endian ELF libraries, so they need Linux.');
  }
  const wide = offset => Number(file.readBigUInt64LE(offset));
  const sections = Array.from({ length: file.readUInt16LE(0x3c) }, (_, index) => {
    const header = wide(0x28) + index * SECTION_HEADER_BYTES;
    return {
      type: file.readUInt32LE(header + 4),
      address: wide(header + 16),
      offset: wide(header + 24),
      size: wide(header + 32),
      link: file.readUInt32LE(header + 40),
    };
  });
  const table = sections.find(section => section.type === DYNAMIC_SYMBOLS);
  const symbols = new Map();
  for (let entry = table.offset; entry < table.offset + table.size; entry += SYMBOL_BYTES) {
    const nameStart = sections[table.link].offset + file.readUInt32LE(entry);
    const name = file.toString('utf8', nameStart, file.indexOf(0, nameStart));
    if (!name.startsWith(prefix)) continue;
    const section = sections[file.readUInt16LE(entry + 6)];
    const start = section.offset + wide(entry + 8) - section.address;
    symbols.set(name, file.subarray(start, start + wide(entry + 16)));
  }
  return symbols;
}
