/** The facade's part for what of a UDL interface was not checked against its crate's Rust. */
import { joinPath, relativeTo } from '../base/paths';
import { stringAt } from '../base/tables';
import { severityOf } from '../diagnostics/levels';
import { notChecked } from '../scaffolding/checks/coverage';
import { uncheckedIn, wholeUnchecked, type Unchecked } from '../scaffolding/unchecked/summary';
import type { AnalysisState } from './state';

export type { Unchecked } from '../scaffolding/unchecked/summary';

export class Coverage {
  constructor(private readonly state: AnalysisState) {}

  /** Waits for the Rust. Undefined if all was checked, or if the file has no Rust yet. */
  async uncheckedIn(udlPath: string): Promise<Unchecked | undefined> {
    await this.state.rust.settled(udlPath);
    return this.knownUncheckedIn(udlPath);
  }

  /** As `uncheckedIn`, but does not wait: undefined until the Rust has been read. */
  async knownUncheckedIn(udlPath: string): Promise<Unchecked | undefined> {
    const unit = await this.state.workspace.unit(udlPath);
    const { model, project } = unit;
    if (unit.source.fault || severityOf(notChecked, project) === undefined) return undefined;
    const side = this.state.rust.current(unit);
    return side ? uncheckedIn(side, model, project.version) : this.withoutLibrary(udlPath);
  }

  /** A crate can have Rust, but no library, which is all that is read. */
  private async withoutLibrary(udlPath: string): Promise<Unchecked | undefined> {
    const { workspace } = this.state;
    const { crate, manifests } = await workspace.project(udlPath);
    if (!crate) return undefined;
    const exists = async (path: string): Promise<boolean> =>
      (await workspace.sources.read(path)).fault?.kind !== 'missing';
    if (await exists(crate.libPath)) return undefined;
    const namesLibrary = stringAt(manifests?.own.value, 'lib', 'path') !== undefined;
    if (!namesLibrary && !(await exists(joinPath(crate.root, 'src/main.rs')))) return undefined;
    return wholeUnchecked(
      `the crate has no library at \`${relativeTo(crate.root, crate.libPath)}\``,
    );
  }
}
