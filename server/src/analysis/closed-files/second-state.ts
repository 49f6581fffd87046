/**
 * A second analysis, for crates with no open file. The editor's own would announce each crate that
 * it reads, start again on each keystroke, and keep all of them in memory for good.
 */
import type { Host } from '../../project/files/host';
import type { Source } from '../../project/files/sources';
import type { RustFile } from '../../rust/source/items';
import { RustParser, type ReadAsset } from '../../rust/source/parser';
import { AnalysisState } from '../state';
import type { QuietTime } from './quiet-time';

/** Stands still between two slices for as long as the user types. */
class WaitingParser extends RustParser {
  constructor(
    readAsset: ReadAsset,
    private readonly quiet: QuietTime,
  ) {
    super(readAsset);
  }

  /** Crates share their dependencies, and a run of files that are all known would never pause. */
  override async parse(path: string, text: string): Promise<RustFile> {
    await this.pause();
    return super.parse(path, text);
  }

  override async pause(): Promise<void> {
    await this.quiet.wait();
    await super.pause();
  }
}

/** Node's host reads without waiting, so a search would otherwise let no request in. */
function pausingHost(host: Host, parser: RustParser): Host {
  return {
    ...host,
    readFile: async (path, maxBytes) => {
      await parser.pause();
      return host.readFile(path, maxBytes);
    },
    readDirectory: async folder => {
      await parser.pause();
      return host.readDirectory(folder);
    },
  };
}

const areAlike = (first: Source, second: Source): boolean =>
  first.text === second.text && first.fault?.kind === second.fault?.kind;

/** It sees a change only when it is told to follow, so that no check is overtaken. */
export class SecondState {
  readonly state: AnalysisState;

  constructor(
    private readonly original: AnalysisState,
    quiet: QuietTime,
  ) {
    const { platform, workspace } = original;
    const parser = new WaitingParser(name => platform.readAsset(name), quiet);
    const host = pausingHost(platform.host, parser);
    const { userSettings, options } = workspace;
    this.state = new AnalysisState({ ...platform, host }, userSettings, options, parser);
    this.state.workspace.notices.listen(message => workspace.notices.send(message));
    this.followAll();
  }

  followAll(): void {
    const { workspace } = this.state;
    const { sources, folders } = this.original.workspace;
    workspace.folders = folders;
    for (const path of workspace.sources.openPaths) workspace.close(path);
    workspace.reload();
    for (const { path, text } of sources.openFiles) workspace.setText(path, text);
  }

  /** False if the file is as it was read here, as when it was only opened, saved or closed. */
  async follow(path: string): Promise<boolean> {
    const { workspace } = this.state;
    const { sources } = this.original.workspace;
    const before = workspace.sources.peek(path);
    const unsaved = sources.isOpen(path) ? sources.peek(path) : undefined;
    if (unsaved) {
      const isSame = before !== undefined && areAlike(before, unsaved);
      if (!isSame) workspace.setText(path, unsaved.text);
      return !isSame;
    }
    workspace.close(path);
    return !before || !areAlike(before, await workspace.sources.read(path));
  }

  dispose(): void {
    this.state.dispose();
  }
}
