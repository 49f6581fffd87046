/** Finds a UDL item by its line, without our parser. It relies on the sound crates' layout. */
const DEFINITION = /^(?:namespace|dictionary|enum|(?:callback )?interface) (\w+)/;
const TYPEDEF = /^typedef .* (\w+);/;
const FUNCTION = /(\w+)\(/;

const isAttributeLine = line => /^\s*\[.*\]\s*$/.test(line);
const definedBy = line => (DEFINITION.exec(line) ?? TYPEDEF.exec(line))?.[1];

/** The name of the namespace's function, or else of the definition, that holds the line. */
export function itemAtLine(text, lineNumber) {
  const lines = text.split('\n');
  const own = isAttributeLine(lines[lineNumber]) ? lineNumber + 1 : lineNumber;
  const head = lines.slice(0, own + 1).findLast(definedBy) ?? '';
  const inNamespace = head.startsWith('namespace') ? FUNCTION.exec(lines[own])?.[1] : undefined;
  return inNamespace ?? definedBy(head);
}
