/** The facade's part for editing uniffi.toml. Any other file gets no answers from it. */
import { isWrittenIn } from '../api';
import { baseName } from '../base/paths';
import type { Location, Range } from '../base/ranges';
import { describeItem } from '../udl/editing/hover/declaration';
import { syntaxOf } from '../udl/lowering';
import { completeConfig, type ConfigCompletion } from '../uniffi-toml/editing/completion';
import type { ConfigFile } from '../uniffi-toml/editing/config-file';
import { isAtName } from '../uniffi-toml/editing/cursor';
import { elementNamedAt, keyHover, type ConfigHover } from '../uniffi-toml/editing/describe';
import { crateApisOf } from './config-files/crate-apis';
import { describeRustElement } from './config-files/rust-hover';
import type { AnalysisState } from './state';

export type { ConfigCompletion } from '../uniffi-toml/editing/completion';

/** Where a name in uniffi.toml leads. */
export interface ConfigDefinition {
  /** The part of the name that was asked about. */
  readonly range: Range;
  readonly declaration: Location;
  /** The declaration's name, or else its keyword. */
  readonly head: Location;
}

export class ConfigFiles {
  constructor(private readonly state: AnalysisState) {}

  async completions(path: string, offset: number): Promise<ConfigCompletion[]> {
    const file = await this.open(path, offset);
    return file ? completeConfig(file, offset) : [];
  }

  /** A name's declaration, or a key's meaning. */
  async hover(path: string, offset: number): Promise<ConfigHover | undefined> {
    const file = await this.open(path, offset);
    if (!file) return undefined;
    const named = elementNamedAt(file, offset);
    if (!named) return keyHover(file, offset);
    const { range, element } = named;
    if (isWrittenIn('rust', element)) return { range, markdown: describeRustElement(element) };
    const item = syntaxOf(element);
    return item && { range, markdown: describeItem(item) };
  }

  async definition(path: string, offset: number): Promise<ConfigDefinition | undefined> {
    const file = await this.open(path, offset);
    const named = file && elementNamedAt(file, offset);
    if (!named) return undefined;
    const { origin } = named.element;
    return {
      range: named.range,
      declaration: origin.declaration().locate(),
      head: origin.head().locate(),
    };
  }

  private async open(path: string, offset: number): Promise<ConfigFile | undefined> {
    if (baseName(path) !== 'uniffi.toml') return undefined;
    const { workspace, libraries } = this.state;
    const { crate, config, version } = await workspace.project(path);
    const text = await workspace.sources.readText(path);
    if (text === undefined) return undefined;
    // UniFFI reads only the uniffi.toml that is beside Cargo.toml.
    if (!crate || config?.path !== path) return { text, version, apis: [] };
    // Only names need the Rust, which is slow to read.
    const library = isAtName(text, offset) ? await libraries.settledIfUsed(path) : undefined;
    const units = await workspace.interfaces(await workspace.udlFilesOf(crate));
    return { text, version, ...crateApisOf(units, library) };
  }
}
