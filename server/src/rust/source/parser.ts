/** Parses Rust with tree-sitter, in slices so short that keystrokes are answered in between. */
import type { Language, Parser, Tree } from 'web-tree-sitter';
import type { Range } from '../../base/ranges';
import { unwrapCfgIfs } from './cfg-if';
import type { RustFile } from './items';
import { SourceFile } from './nodes';
import { readFileBody, unreadBody } from './read-items';

/** A longer file, or one that takes longer, is left unread. Such a file is usually generated. */
export const MAX_RUST_FILE_LENGTH = 2 * 1024 * 1024;
const MAX_SLICES = 1000;
const SLICE_MS = 5;

const MAX_MEGABYTES = MAX_RUST_FILE_LENGTH / 2 ** 20;
const MAX_SECONDS = (MAX_SLICES * SLICE_MS) / 1000;

const TOO_LONG = `is larger than ${MAX_MEGABYTES} MB, which is this tool's limit`;
const TOO_SLOW = `takes more than ${MAX_SECONDS} s to parse, which is this tool's limit`;
const TOO_DEEP = "nests modules, types, imports or `cfg_attr` deeper than this tool's limit";

/** Reads a file that is shipped beside the bundle. */
export type ReadAsset = (name: string) => Promise<Uint8Array>;

interface Grammar {
  readonly Parser: typeof Parser;
  readonly language: Language;
}

async function loadGrammar(readAsset: ReadAsset): Promise<Grammar> {
  const [library, wasmBinary, rust] = await Promise.all([
    import('web-tree-sitter'),
    readAsset('web-tree-sitter.wasm'),
    readAsset('tree-sitter-rust.wasm'),
  ]);
  await library.Parser.init({ wasmBinary, locateFile: (name: string) => name });
  return { Parser: library.Parser, language: await library.Language.load(rust) };
}

/** tree-sitter has one runtime for the whole thread. */
let sharedGrammar: Promise<Grammar> | undefined;

/** A failure is not kept, so that the next file tries again. */
function loadGrammarOnce(readAsset: ReadAsset): Promise<Grammar> {
  sharedGrammar ??= loadGrammar(readAsset).catch((error: unknown) => {
    sharedGrammar = undefined;
    throw error;
  });
  return sharedGrammar;
}

const yieldToEventLoop = (): Promise<void> => new Promise(resolve => setTimeout(resolve));

type Contents = Pick<RustFile, 'body' | 'whyUnread'>;

const unread = (path: string, whyUnread: string): Contents => ({
  body: unreadBody(path),
  whyUnread,
});

export class RustParser {
  private readonly files = new Map<string, RustFile>();
  private sliceEnd = 0;

  constructor(private readonly readAsset: ReadAsset) {}

  /** Gives the same object for as long as a file's text stays the same. Never rejects. */
  async parse(path: string, text: string): Promise<RustFile> {
    const known = this.files.get(path);
    if (known?.text === text) return known;
    try {
      const file = { path, text, ...(await this.readContents(path, text)) };
      this.files.set(path, file);
      return file;
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      return { path, text, ...unread(path, `was not read, as the Rust parser failed (${cause})`) };
    }
  }

  /** `cfgIfs` is given on the second pass, in which the text has those calls unwrapped. */
  private async readContents(
    path: string,
    text: string,
    cfgIfs?: readonly Range[],
  ): Promise<Contents> {
    if (text.length > MAX_RUST_FILE_LENGTH) return unread(path, TOO_LONG);
    const tree = await this.parseInSlices(text);
    if (!tree) return unread(path, TOO_SLOW);
    try {
      const unwrapped = cfgIfs ? undefined : unwrapCfgIfs(tree.rootNode, text);
      if (unwrapped) return this.readContents(path, unwrapped.text, unwrapped.calls);
      const file = new SourceFile(path, text);
      const body = readFileBody(file, tree.rootNode, cfgIfs ?? []);
      return { body, whyUnread: file.isTooDeep ? TOO_DEEP : undefined };
    } finally {
      tree.delete();
    }
  }

  /** Undefined if the slices run out. */
  private async parseInSlices(text: string): Promise<Tree | undefined> {
    const { Parser, language } = await loadGrammarOnce(this.readAsset);
    const parser = new Parser().setLanguage(language);
    const isSliceOver = (): boolean => performance.now() > this.sliceEnd;
    try {
      for (let slices = 0; slices < MAX_SLICES; slices++) {
        if (isSliceOver()) {
          await yieldToEventLoop();
          this.sliceEnd = performance.now() + SLICE_MS;
        }
        // A parse that was stopped goes on from where it was.
        const tree = parser.parse(text, null, { progressCallback: isSliceOver });
        if (tree) return tree;
      }
      return undefined;
    } finally {
      parser.delete();
    }
  }
}
