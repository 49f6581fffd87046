import { MAX_FILE_BYTES } from '../../base/limits';

export interface ReadFault {
  readonly kind: 'encoding' | 'too-large' | 'unreadable' | 'missing' | 'other-language';
  readonly message: string;
}

export interface Decoded {
  /** Keeps a byte-order mark. With a fault it is only fit for showing, and must never be written back. */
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

function wideEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (
    (a === 0xff && b === 0xfe && c === 0 && d === 0) ||
    (a === 0 && b === 0 && c === 0xfe && d === 0xff)
  )
    return 'UTF-32';
  if ((a === 0xff && b === 0xfe) || (a === 0xfe && b === 0xff)) return 'UTF-16';
  return (a && b === 0 && c && d === 0) || (a === 0 && b && c === 0 && d) ? 'UTF-16' : undefined;
}

/** Cargo and UniFFI read UTF-8 only. */
export function decode(bytes: Uint8Array): Decoded {
  if (bytes.length > MAX_FILE_BYTES) return { text: '', fault: TOO_LARGE };
  const wide = wideEncoding(bytes);
  if (wide)
    return {
      text: '',
      fault: {
        kind: 'encoding',
        message: `This file is saved as ${wide}, which Cargo and UniFFI cannot read. Save it as UTF-8.`,
      },
    };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes) };
  } catch {
    const text = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
    const line = text.slice(0, text.indexOf('\ufffd')).split('\n').length;
    const message = `Line ${line} is not valid UTF-8, the only encoding that Cargo and UniFFI read. The file is probably in a legacy code page; save it as UTF-8.`;
    return { text, fault: { kind: 'encoding', message } };
  }
}
