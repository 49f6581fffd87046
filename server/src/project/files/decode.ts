import { MAX_FILE_BYTES } from '../../base/limits';

export interface ReadFault {
  readonly kind: 'encoding' | 'too-large' | 'unreadable' | 'missing' | 'other-language';
  readonly message: string;
}

export interface Decoded {
  /**
   * Keeps a byte-order mark. With a fault it is only fit for showing, and must never be written
   * back.
   */
  readonly text: string;
  readonly fault?: ReadFault;
}

export const TOO_LARGE: ReadFault = {
  kind: 'too-large',
  message: `This file is larger than ${MAX_FILE_BYTES / 2 ** 20} MB, which is this tool's limit.`,
};

/** `title` says what the file is, such as `an XML file`. */
export const otherLanguageFault = (title: string | undefined): ReadFault | undefined =>
  title === undefined
    ? undefined
    : { kind: 'other-language', message: `This is ${title}, not UniFFI's UDL.` };

const BYTE_ORDER_MARKS = [
  { encoding: 'UTF-32', mark: [0xff, 0xfe, 0, 0] },
  { encoding: 'UTF-32', mark: [0, 0, 0xfe, 0xff] },
  { encoding: 'UTF-16', mark: [0xff, 0xfe] },
  { encoding: 'UTF-16', mark: [0xfe, 0xff] },
];

function wideEncoding(bytes: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(({ mark }) =>
    mark.every((byte, index) => bytes[index] === byte),
  );
  if (marked) return marked.encoding;
  // Without a mark, ASCII text in UTF-16 has a zero in every other byte.
  const zeros = Array.from(bytes.subarray(0, 4), byte => (byte === 0 ? '0' : 'x')).join('');
  return zeros === 'x0x0' || zeros === '0x0x' ? 'UTF-16' : undefined;
}

/** Cargo and UniFFI read UTF-8 only. */
export function decode(bytes: Uint8Array): Decoded {
  if (bytes.length > MAX_FILE_BYTES) return { text: '', fault: TOO_LARGE };
  const wide = wideEncoding(bytes);
  if (wide) {
    const message = `This file is saved as ${wide}, which Cargo and UniFFI cannot read. Save it as UTF-8.`;
    return { text: '', fault: { kind: 'encoding', message } };
  }
  try {
    return { text: new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes) };
  } catch {
    const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
    const line = text.slice(0, text.indexOf('\ufffd')).split('\n').length;
    const message = `Line ${line} is not valid UTF-8, the only encoding that Cargo and UniFFI read. The file is probably in a legacy code page; save it as UTF-8.`;
    return { text, fault: { kind: 'encoding', message } };
  }
}
