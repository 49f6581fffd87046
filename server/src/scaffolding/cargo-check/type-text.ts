/** Compares types as rustc prints them, as the scaffolding has them, and as users write them. */

/** Without paths, lifetimes and spaces: `Arc<dyn Printer>` is `Arc<dyn:Printer>`. */
export const plainType = (text: string): string =>
  text
    .replaceAll('r#', '')
    .replace(/(?:\+\s*)?'\w+/g, '')
    .replace(/\bdyn\s+/g, 'dyn: ')
    .replaceAll('::<', '<')
    .replace(/(?:\b\w+)?::/g, '')
    .replace(/\s+/g, '')
    .replaceAll(',>', '>');

export const isSameType = (first: string | undefined, second: string | undefined): boolean =>
  first !== undefined && second !== undefined && plainType(first) === plainType(second);

/** `Printer` for `Arc<dyn Printer + 'static>`, and `Lift` for `uniffi::Lift<UniFfiTag>`. */
export function coreNameOf(text: string): string {
  const unwrapped = plainType(text).replace(/^(?:[&(]|dyn:|Arc<|Box<)+/, '');
  return /^\w*/.exec(unwrapped)?.[0] ?? '';
}

export const mentionsType = (text: string, name: string): boolean =>
  plainType(text).split(/\W+/).includes(name);

/** The words that a message has between backticks. */
export const quotedIn = (message: string): string[] =>
  [...message.matchAll(/`([^`\n]+)`/g)].map(([, quoted = '']) => quoted);
