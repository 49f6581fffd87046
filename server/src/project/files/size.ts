import { MAX_DEFINITIONS, MAX_FILE_BYTES, MAX_TOKENS } from '../../base/limits';
import { withThousands } from '../../base/wording';
import { TOO_LARGE, type ReadFault } from './decode';

/** Any shorter text is cheap enough whatever it holds, and is not counted on each keystroke. */
const ALWAYS_SMALL = 1024 * 1024;
const ROUGH_TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"[^"\n]*"|\w+|\S/g;

const tooMany = (limit: number, what: string): ReadFault => ({
  kind: 'too-large',
  message: `This file has more than ${withThousands(limit)} ${what}, which is this tool's limit.`,
});

/** Judges a UDL text against the limits before any tree is built for it. */
export function sizeFault(text: string): ReadFault | undefined {
  if (text.length <= ALWAYS_SMALL) return undefined;
  if (text.length > MAX_FILE_BYTES) return TOO_LARGE;
  let tokens = 0;
  let definitions = 0;
  ROUGH_TOKEN.lastIndex = 0;
  while (ROUGH_TOKEN.test(text)) {
    const end = ROUGH_TOKEN.lastIndex;
    if (++tokens > MAX_TOKENS) return tooMany(MAX_TOKENS, 'tokens');
    const endsOne =
      text[end - 1] === '}' || (text[end - 1] === 'f' && text.endsWith('typedef', end));
    if (endsOne && ++definitions > MAX_DEFINITIONS) return tooMany(MAX_DEFINITIONS, 'definitions');
  }
  return undefined;
}
