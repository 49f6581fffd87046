/** Tells UniFFI's UDL from the other things that a file may hold. */

const COMMENTS = /\/\/.*|\/\*[^]*?\*\/|<!--[^]*?-->/g;
const HEAD_LENGTH = 8192;

/** Other products that use the ending `.udl`, each by how its files start. */
const OTHER_UDLS: readonly { readonly title: string; readonly start: RegExp }[] = [
  { title: 'a Microsoft Data Link file', start: /^\[oledb\][ \t]*[\r\n]/i },
  { title: 'a Notepad++ language definition', start: /^(?:<\?xml[^>]*>\s*)?<NotepadPlus\b/ },
  { title: 'an XML file', start: /^<\?xml\s/ },
  {
    title: 'an InterSystems class',
    start: /^(?:(?:Import|Include|IncludeGenerator) .*\n\s*)*Class +%?\w+(?:\.\w+| +Extends\b)/,
  },
  { title: 'an InterSystems routine', start: /^ROUTINE +%?\w/ },
];

/** What a text is, such as `an XML file`, if it is surely another product's. */
export function otherUdlIn(text: string): string | undefined {
  const head = text.slice(0, HEAD_LENGTH).replace(COMMENTS, '').trimStart();
  return OTHER_UDLS.find(({ start }) => start.test(head))?.title;
}

/** The same for bytes that are not UTF-8. Data Link files are UTF-16. */
export function otherUdlInBytes(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, HEAD_LENGTH).filter(byte => byte > 0 && byte < 0x80);
  return otherUdlIn(new TextDecoder().decode(head));
}

/**
 * C++, C#, TypeScript and PHP have a `namespace` too, and a short file of theirs can parse as UDL.
 */
const OTHER_ENDINGS =
  /\.(?:rs|toml|lock|[ch](?:pp|xx|\+\+)?|cc|hh|mm?|cs|[cm]?[jt]sx?|php|kts?|java|swift|py|rb|go|dart|md|json|ya?ml|xml|html|sh)$/i;

export const hasEndingOfOtherLanguage = (path: string): boolean => OTHER_ENDINGS.test(path);
