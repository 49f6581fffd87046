/** Parses Rust with tree-sitter, in slices short enough for keystrokes to be answered in between. */
import type { Language, Parser, Tree } from 'web-tree-sitter';
import type { Range } from '../../base/ranges';
import { openCfgIfs } from './cfg-if';
import type { RustFile } from './items';
import { emptyBody, ItemReader } from './read-items';

/** A longer file, or one that takes longer, is left unread: it is generated as a rule. */
export const MAX_RUST_FILE_LENGTH = 2 * 1024 * 1024;
const MAX_SLICES = 1000;
const SLICE_MS = 5;

type ReadAsset = (name: string) => Promise<Uint8Array>;

interface Grammar {
  readonly Parser: typeof Parser;
  readonly language: Language;
}

/** tree-sitter's runtime is one for the whole thread. */
let loading: Promise<Grammar> | undefined;

async function loadGrammar(readAsset: ReadAsset): Promise<Grammar> {
  const [library, wasmBinary, rust] = await Promise.all([
    import('web-tree-sitter'),
    readAsset('web-tree-sitter.wasm'),
    readAsset('tree-sitter-rust.wasm'),
  ]);
  await library.Parser.init({ wasmBinary, locateFile: (name: string) => name });
  return { Parser: library.Parser, language: await library.Language.load(rust) };
}

const pause = (): Promise<void> => new Promise(resolve => setTimeout(resolve));

type Reading = Pick<RustFile, 'body' | 'shortfall'>;

const unread = (path: string, shortfall: string): Reading => ({
  body: emptyBody(path, true),
  shortfall,
});

const TOO_LONG = `is larger than ${MAX_RUST_FILE_LENGTH / 2 ** 20} MB, which is this tool's limit`;
const TOO_SLOW = `takes more than ${(MAX_SLICES * SLICE_MS) / 1000} s to parse, which is this tool's limit`;
const TOO_DEEP = "nests modules, types, imports or `cfg_attr` deeper than this tool's limit";

export class RustParser {
  private readonly files = new Map<string, RustFile>();
  private sliceEnd = 0;

  constructor(private readonly readAsset: ReadAsset) {}

  /** Gives the same object for as long as a file's text stays the same. */
  async parse(path: string, text: string): Promise<RustFile> {
    let file = this.files.get(path);
    if (file?.text === text) return file;
    try {
      file = { path, text, ...(await this.read(path, text)) };
    } catch (error) {
      // Not kept, so that the next reading tries again.
      const cause = error instanceof Error ? error.message : String(error);
      return { path, text, ...unread(path, `was not read, as the Rust parser failed (${cause})`) };
    }
    this.files.set(path, file);
    return file;
  }

  private async read(path: string, text: string, cfgIfs?: readonly Range[]): Promise<Reading> {
    if (text.length > MAX_RUST_FILE_LENGTH) return unread(path, TOO_LONG);
    const tree = await this.treeOf(text);
    if (!tree) return unread(path, TOO_SLOW);
    try {
      const opened = cfgIfs ? undefined : openCfgIfs(tree.rootNode, text);
      if (opened?.calls.length) return this.read(path, opened.text, opened.calls);
      const reader = new ItemReader(path, text, cfgIfs);
      const body = reader.body(tree.rootNode);
      return { body, shortfall: reader.isTooDeep ? TOO_DEEP : undefined };
    } finally {
      tree.delete();
    }
  }

  private async treeOf(text: string): Promise<Tree | null> {
    loading ??= loadGrammar(this.readAsset).catch((error: unknown) => {
      loading = undefined;
      throw error;
    });
    const { Parser, language } = await loading;
    const parser = new Parser().setLanguage(language);
    const isDue = (): boolean => performance.now() > this.sliceEnd;
    try {
      for (let slices = 0; slices < MAX_SLICES; slices++) {
        if (isDue()) {
          await pause();
          this.sliceEnd = performance.now() + SLICE_MS;
        }
        // A parse that was stopped goes on from where it was.
        const tree = parser.parse(text, null, { progressCallback: isDue });
        if (tree) return tree;
      }
      return null;
    } finally {
      parser.delete();
    }
  }
}
