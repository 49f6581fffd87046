/** Keeps what the check of the whole workspace has found, in the protocol's form. */
import type { Diagnostic as LspDiagnostic } from 'vscode-languageserver';
import type { CheckedFile } from '../analysis';
import { groupBy } from '../base/collections';
import { valueAt } from '../base/tables';
import { toLspDiagnostic } from './lsp-diagnostic';
import { SlowProgress } from './progress';
import type { Session } from './session';

interface ConvertedFile {
  readonly path: string;
  readonly text: string;
  readonly diagnostics: readonly LspDiagnostic[];
}

export class ClosedFileFindings {
  private readonly resultsByKey = new Map<string, readonly ConvertedFile[]>();
  private filesByPath = new Map<string, readonly ConvertedFile[]>();

  /** `onChange` hears of the files whose findings may now differ. */
  constructor(
    private readonly session: Session,
    private readonly onChange: (paths: readonly string[]) => void,
  ) {}

  start(): void {
    const { session } = this;
    const progress = new SlowProgress(session, 'Checking UniFFI crates');
    session.analysis.closedFiles.keepChecking({
      wantsFolder: async folder =>
        valueAt(await session.settings(folder), 'checkClosedFiles') !== false,
      onResult: (key, files) => this.take(key, files),
      onProgress: left => (left > 0 ? progress.report(`${left} left`) : progress.end()),
    });
  }

  get paths(): string[] {
    return [...this.filesByPath.keys()];
  }

  /** Leaves out what was found in another text of the file. May hold a finding twice. */
  diagnosticsIn(path: string): LspDiagnostic[] {
    const present = this.session.analysis.files.peek(path);
    return (this.filesByPath.get(path) ?? [])
      .filter(file => !present || present.text === file.text)
      .flatMap(file => file.diagnostics);
  }

  private async take(key: string, files: readonly CheckedFile[]): Promise<void> {
    const { session } = this;
    const locations = files
      .flatMap(file => file.findings)
      .flatMap(finding => [finding, ...(finding.related ?? [])]);
    const paths = new Set(locations.map(location => location.path));
    // Offsets become positions only in a file that has been read.
    await Promise.all([...paths].map(path => session.analysis.files.read(path)));
    const converted = files
      .filter(({ path, text }) => session.analysis.files.peek(path)?.text === text)
      .map(({ path, text, findings }) => ({
        path,
        text,
        diagnostics: findings.map(finding => toLspDiagnostic(session, finding)),
      }));
    const before = this.resultsByKey.get(key) ?? [];
    if (converted.length > 0) this.resultsByKey.set(key, converted);
    else this.resultsByKey.delete(key);
    this.filesByPath = groupBy([...this.resultsByKey.values()].flat(), file => file.path);
    this.onChange([...new Set([...before, ...converted].map(file => file.path))]);
  }
}
