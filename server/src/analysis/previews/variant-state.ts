/** The workspace at another UniFFI version, or with other texts, such as those of a commit. */
import { joinPath } from '../../base/paths';
import type { Overrides } from '../../preview/source';
import type { Host } from '../../project/files/host';
import type { Workspace } from '../../project/workspace';
import type { Version } from '../../uniffi/versions';
import { AnalysisState, type UserSettings } from '../state';

/** By path, a text in place of the file's. Undefined hides the file. */
export type Replacements = ReadonlyMap<string, string | undefined>;

const encoder = new TextEncoder();

/** The workspace keeps its listeners for good, so this one must not keep the variant alive. */
function follow(original: Workspace, reference: WeakRef<Workspace>): void {
  original.onChange(path => {
    if (path === undefined) reference.deref()?.reload();
    else reference.deref()?.changedOnDisk(path);
  });
}

/** It follows edits, and reads again only what they change. Use one for one version only. */
export class VariantState {
  readonly state: AnalysisState;
  private replacements: Replacements = new Map();

  constructor(original: AnalysisState, { version }: Pick<Overrides, 'version'>) {
    const { platform, workspace, parser } = original;
    const host = this.hostOver(workspace);
    const options = { ...workspace.options, skipTargetSearch: true };
    const settingsFor = settingsAt(workspace, version);
    this.state = new AnalysisState({ ...platform, host }, settingsFor, options, parser);
    this.state.workspace.folders = workspace.folders;
    follow(workspace, new WeakRef(this.state.workspace));
  }

  replace(replacements: Replacements): void {
    const before = this.replacements;
    this.replacements = replacements;
    for (const path of new Set([...before.keys(), ...replacements.keys()])) {
      const isSame =
        before.has(path) === replacements.has(path) && before.get(path) === replacements.get(path);
      if (!isSame) this.state.workspace.changedOnDisk(path);
    }
  }

  private hostOver({ host, sources }: Workspace): Host {
    const bytesOf = (text: string | undefined): Uint8Array | undefined =>
      text === undefined ? undefined : encoder.encode(text);
    return {
      ...host,
      readFile: async (path, maxBytes) => {
        if (this.replacements.has(path)) return bytesOf(this.replacements.get(path));
        if (sources.isOpen(path)) return bytesOf(sources.peek(path)?.text);
        return host.readFile(path, maxBytes);
      },
      readDirectory: async folder => {
        const entries = await host.readDirectory(folder);
        return entries.filter(({ name }) => !this.isHidden(joinPath(folder, name)));
      },
    };
  }

  private isHidden(path: string): boolean {
    return this.replacements.has(path) && this.replacements.get(path) === undefined;
  }
}

function settingsAt(workspace: Workspace, version: Version | undefined): UserSettings {
  return async path => {
    const settings = await workspace.userSettings(path);
    return version === undefined ? settings : { ...settings, version };
  };
}
