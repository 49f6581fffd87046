/** Keeps each crate's library while what it was read from stays the same. */
import type { Project } from '../project';
import type { PathReader } from './crate';
import { readLibrary, type Library } from './library';

interface Entry {
  readonly project: Project;
  readonly library: Promise<Library>;
}

function keyOf({ manifests, settings, featuresSource }: Project): string {
  const { features, allFeatures, noDefaultFeatures, exportAttributes } = settings;
  const stated = [features, allFeatures, noDefaultFeatures, exportAttributes, featuresSource];
  return JSON.stringify([manifests?.own.path, ...stated]);
}

/** A caller may still hold a project from before a change. */
const hasSameFiles = (first: Project, second: Project): boolean =>
  first.manifests?.own === second.manifests?.own &&
  first.manifests?.workspace === second.manifests?.workspace &&
  first.lockfile?.text === second.lockfile?.text;

/** Not kept by project, which is also read again when uniffi.toml or the targets change. */
export class Libraries {
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly reader: PathReader) {}

  get(project: Project): Promise<Library> {
    const key = keyOf(project);
    const known = this.entries.get(key);
    if (known && hasSameFiles(known.project, project)) return known.library;
    const library = readLibrary(this.reader, project);
    this.entries.set(key, { project, library });
    return library;
  }

  forget(): void {
    this.entries.clear();
  }
}
