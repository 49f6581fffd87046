/** Reads what `cargo check --message-format=json` prints, as it arrives. */
import { stringAt, stringsAt, valueAt } from '../../base/tables';
import { readRustcError, type RustcError } from './rustc-errors';

/** One library, program or build script of a package. */
export interface CargoTarget {
  readonly packageId: string;
  readonly manifestPath: string;
  readonly isBuildScript: boolean;
}

export interface TargetError {
  readonly target: CargoTarget;
  readonly error: RustcError;
}

export interface CheckedTarget {
  readonly target: CargoTarget;
  readonly outputFiles: readonly string[];
}

const MAX_ERRORS = 5000;
const MAX_LINE_CHARACTERS = 16_000_000;
/** Past this, the middle of cargo's own text is left out: a failure's cause is at either end. */
const KEPT_LINES_AT_EACH_END = 200;

/** Cargo aligns these words to the right, as in `   Compiling syn v2.0.0`. */
const STATUS_LINE = /^(?= +[A-Z][a-z]+ )[ A-Za-z]{11}[a-z] \S/;
const RUSTUP_STATUS_LINE = /^info: (?:syncing|downloading|installing)/;

function parseJson(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    // A proc-macro may print anything.
    return undefined;
  }
}

const targetOf = (message: unknown): CargoTarget => ({
  packageId: stringAt(message, 'package_id') ?? '',
  manifestPath: stringAt(message, 'manifest_path') ?? '',
  isBuildScript: stringsAt(message, 'target', 'kind')?.includes('custom-build') === true,
});

/** Whether it comes from a folder, and not from a registry or from git. */
export const isLocalPackage = ({ packageId }: CargoTarget): boolean =>
  /(?:^|\()path\+file:/.test(packageId);

export class CargoOutput {
  readonly errors: TargetError[] = [];
  readonly checkedTargets: CheckedTarget[] = [];
  /** The `OUT_DIR` of each build script that has run, by its package's id. */
  readonly outDirs = new Map<string, string>();
  private readonly lines: string[] = [];
  private readonly unfinished = { stdout: '', stderr: '' };
  private hasFailed = false;

  /** `onStatus` hears each line such as `Compiling syn v2.0.0`. */
  constructor(private readonly onStatus?: (status: string) => void) {}

  /** What cargo itself has said, without its status lines. */
  get text(): string {
    return this.lines.join('\n');
  }

  add(text: string, stream: 'stdout' | 'stderr'): void {
    const [rest = '', ...laterLines] = text.split('\n');
    const lines = [this.unfinished[stream] + rest, ...laterLines];
    this.unfinished[stream] = lines.pop()?.slice(0, MAX_LINE_CHARACTERS) ?? '';
    for (const line of lines) {
      if (stream === 'stdout') this.addMessage(parseJson(line));
      else this.addLine(line.trimEnd());
    }
  }

  finish(): void {
    this.add('\n', 'stdout');
    this.add('\n', 'stderr');
  }

  private addLine(line: string): void {
    this.hasFailed ||= line.startsWith('error');
    const isStatus = STATUS_LINE.test(line) || RUSTUP_STATUS_LINE.test(line);
    if (isStatus && !this.hasFailed) return this.onStatus?.(line.trim());
    // Warnings come first, and must not push out the start of an error.
    if (!this.hasFailed && this.lines.length >= KEPT_LINES_AT_EACH_END / 2) this.lines.shift();
    this.lines.push(line);
    if (this.lines.length > 2 * KEPT_LINES_AT_EACH_END)
      this.lines.splice(KEPT_LINES_AT_EACH_END, 1);
  }

  private addMessage(message: unknown): void {
    const reason = stringAt(message, 'reason');
    const target = targetOf(message);
    if (reason === 'compiler-message') {
      const error = readRustcError(valueAt(message, 'message'));
      if (error && this.errors.length < MAX_ERRORS) this.errors.push({ target, error });
    } else if (reason === 'compiler-artifact') {
      this.checkedTargets.push({ target, outputFiles: stringsAt(message, 'filenames') ?? [] });
    } else if (reason === 'build-script-executed') {
      this.outDirs.set(target.packageId, stringAt(message, 'out_dir') ?? '');
    }
  }
}
