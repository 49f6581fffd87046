/** Parses Rust with tree-sitter, in slices so short that keystrokes are answered in between. */
import type { Language, Parser, Tree } from 'web-tree-sitter';
import { yieldToEventLoop } from '../../base/event-loop';
import { messageOf } from '../../base/errors';
import type { RustFile } from './items';
import { SourceFile, type TextMarks } from './nodes';
import { readFileBody, unreadBody } from './read-items';
import { repair } from './skeleton/repair';
import { skeletonOf } from './skeleton/skeleton';
import type { Pausing } from './skeleton/token-list';

/** A longer file, or one that takes longer, is left unread. Such a file is usually generated. */
export const MAX_RUST_FILE_LENGTH = 2 * 1024 * 1024;
const MAX_SECONDS = 5;
const SLICE_MS = 5;
/** tree-sitter reports its progress after every 100 steps. */
const REPORTS_BETWEEN_STOPS = 20;

const MAX_MEGABYTES = MAX_RUST_FILE_LENGTH / 2 ** 20;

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

export type Contents = Pick<RustFile, 'body' | 'whyUnread'>;

const unread = (path: string, whyUnread: string): Contents => ({
  body: unreadBody(path),
  whyUnread,
});

function failed(path: string, error: unknown): Contents {
  const cause = messageOf(error);
  return unread(path, `was not read, as the Rust parser failed (${cause})`);
}

/** `tree` is undefined if the time ran out. */
interface Parsed {
  readonly tree: Tree | undefined;
  readonly marks: TextMarks;
}

export class RustParser {
  /** Holds promises, since two indexes may ask for a file at the same time. */
  private readonly files = new Map<string, { text: string; file: Promise<RustFile> }>();
  private sliceEnd = 0;

  constructor(private readonly readAsset: ReadAsset) {}

  /** Gives the same object for as long as a file's text stays the same. Never rejects. */
  parse(path: string, text: string): Promise<RustFile> {
    const known = this.files.get(path);
    if (known?.text === text) return known.file;
    const file = this.readContents(path, text).then(
      contents => ({ path, text, ...contents }),
      (error: unknown) => {
        // A failure is not kept, so that the next reading tries again.
        if (this.files.get(path)?.text === text) this.files.delete(path);
        return { path, text, ...failed(path, error) };
      },
    );
    this.files.set(path, { text, file });
    return file;
  }

  /** For text that is in no file, such as a macro's expansion. Never rejects. */
  parseOnce(path: string, text: string): Promise<Contents> {
    return this.readContents(path, text).catch((error: unknown) => failed(path, error));
  }

  /** Lets other work run, if this slice is used up. */
  async pause(): Promise<void> {
    if (!this.isSliceOver()) return;
    await yieldToEventLoop();
    this.sliceEnd = performance.now() + SLICE_MS;
  }

  private isSliceOver(): boolean {
    return performance.now() > this.sliceEnd;
  }

  async runInSlices<Result>(work: Pausing<Result>): Promise<Result> {
    for (let step = work.next(); ; step = work.next()) {
      if (step.done) return step.value;
      await this.pause();
    }
  }

  private async readContents(path: string, text: string): Promise<Contents> {
    if (text.length > MAX_RUST_FILE_LENGTH) return unread(path, TOO_LONG);
    const { tree, marks } = await this.parseSkeleton(text);
    if (!tree) return unread(path, TOO_SLOW);
    try {
      const file = new SourceFile(path, text, marks);
      const body = readFileBody(file, tree.rootNode);
      return { body, whyUnread: file.isTooDeep ? TOO_DEEP : undefined };
    } finally {
      tree.delete();
    }
  }

  /** Text that does not parse gets a second try, without its broken items. */
  private async parseSkeleton(text: string): Promise<Parsed> {
    const skeleton = await this.runInSlices(skeletonOf(text));
    if (skeleton) {
      const tree = await this.parseInSlices(skeleton.text);
      if (!tree?.rootNode.hasError) return { tree, marks: { ...skeleton, errors: [] } };
      tree.delete();
    }
    const repaired = await this.runInSlices(
      repair(text, { bracketsPairUp: skeleton !== undefined }),
    );
    const repairedSkeleton = await this.runInSlices(skeletonOf(repaired.text));
    return {
      tree: await this.parseInSlices(repairedSkeleton?.text ?? repaired.text),
      marks: { cfgCalls: [], innerWords: [], ...repairedSkeleton, errors: repaired.errors },
    };
  }

  /** Undefined if the time runs out. */
  private async parseInSlices(text: string): Promise<Tree | undefined> {
    const { Parser, language } = await loadGrammarOnce(this.readAsset);
    const parser = new Parser().setLanguage(language);
    // A stop changes how tree-sitter recovers from an error, so the clock must not choose where.
    let reports = 0;
    const progressCallback = (): boolean => ++reports % REPORTS_BETWEEN_STOPS === 0;
    try {
      for (let spentMs = 0; spentMs < MAX_SECONDS * 1000;) {
        await this.pause();
        const start = performance.now();
        // A parse that was stopped goes on from where it was.
        const tree = parser.parse(text, null, { progressCallback });
        if (tree) return tree;
        spentMs += performance.now() - start;
      }
      return undefined;
    } finally {
      parser.delete();
    }
  }
}
