/** Reads any number of blobs through one `git cat-file --batch`. */
import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { Socket } from 'node:net';

const NEWLINE = 0x0a;

interface Request {
  readonly resolve: (content: Buffer) => void;
  readonly reject: (error: Error) => void;
}

/** The blob that is coming in. */
interface Answer {
  readonly chunks: Buffer[];
  /** How many more of its bytes are kept. */
  room: number;
  /** With the line break that follows it. */
  remaining: number;
}

export interface BlobReaderOptions {
  readonly start: () => ChildProcessWithoutNullStreams;
  /** The rest of a longer blob is dropped. */
  readonly maxBytes: number;
  /** `message` is what git wrote, and may be empty. */
  readonly errorFor: (message: string) => Error;
}

/** What keeps a program running while a child process does. */
function handlesOf(git: ChildProcessWithoutNullStreams): { ref(): void; unref(): void }[] {
  const pipes = [git.stdin, git.stdout, git.stderr].filter(pipe => pipe instanceof Socket);
  return [git, ...pipes];
}

export class BlobReader {
  private git?: ChildProcessWithoutNullStreams;
  private lastRead: Promise<unknown> = Promise.resolve();
  private request?: Request;
  private header = '';
  private answer?: Answer;
  private messages = '';

  constructor(private readonly options: BlobReaderOptions) {}

  /** Reads take turns, so that a blob that ends git fails alone. */
  read(id: string): Promise<Buffer> {
    const reading = this.lastRead.then(() => this.ask(id));
    this.lastRead = reading.catch(() => undefined);
    return reading;
  }

  private async ask(id: string): Promise<Buffer> {
    const git = (this.git ??= this.start());
    for (const handle of handlesOf(git)) handle.ref();
    try {
      return await new Promise<Buffer>((resolve, reject) => {
        this.request = { resolve, reject };
        git.stdin.write(`${id}\n`);
      });
    } finally {
      // An idle git must not keep the command from ending.
      for (const handle of handlesOf(git)) handle.unref();
    }
  }

  private start(): ChildProcessWithoutNullStreams {
    const git = this.options.start();
    this.header = '';
    this.answer = undefined;
    this.messages = '';
    const fail = (message: string): void => {
      if (this.git !== git) return;
      this.git = undefined;
      this.request?.reject(this.options.errorFor(message));
    };
    git.stdout.on('data', (chunk: Buffer) => this.receive(chunk));
    git.stderr.on('data', (chunk: Buffer) => (this.messages += chunk.toString()));
    // A write fails only when git has ended, which `close` reports with git's own words.
    git.stdin.on('error', () => undefined);
    git.on('error', error => fail(error.message));
    git.on('close', () => fail(this.messages.trim()));
    // Windows cannot delete a folder that git is still in, so git ends before this program does.
    process.once('beforeExit', () => {
      git.ref();
      git.stdin.end();
    });
    return git;
  }

  /** An answer is `ID blob SIZE`, a line break, the content and another line break. */
  private receive(chunk: Buffer): void {
    const content = this.answer ? chunk : this.receiveHeader(chunk);
    const { answer } = this;
    if (!answer) return;
    const kept = content.subarray(0, answer.room);
    if (kept.length > 0) answer.chunks.push(kept);
    answer.room -= kept.length;
    answer.remaining -= content.length;
    if (answer.remaining > 0) return;
    this.answer = undefined;
    this.request?.resolve(Buffer.concat(answer.chunks));
  }

  /** Gives what follows the header. */
  private receiveHeader(chunk: Buffer): Buffer {
    const end = chunk.indexOf(NEWLINE);
    this.header += chunk.toString('latin1', 0, end < 0 ? chunk.length : end);
    if (end < 0) return Buffer.alloc(0);
    const size = /^\w+ blob (\d+)$/.exec(this.header)?.[1];
    if (size === undefined) {
      this.request?.reject(this.options.errorFor(this.header));
    } else {
      const room = Math.min(Number(size), this.options.maxBytes);
      this.answer = { chunks: [], room, remaining: Number(size) + 1 };
    }
    this.header = '';
    return chunk.subarray(end + 1);
  }
}
