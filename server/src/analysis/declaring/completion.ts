/** Completion's view of the Rust. It waits for nothing, and keeps its drafts between keystrokes. */
import { versionToWriteFor, type DeclareContext } from '../../scaffolding/declare/context';
import { habitsOf } from '../../scaffolding/declare/habits';
import { Scope } from '../../scaffolding/declare/scope';
import { DraftCache, UndeclaredInRust } from '../../scaffolding/declare/suggestions';
import type { RustSide } from '../../scaffolding/rust-side';
import { categoryOf } from '../../udl/model/categories';
import type { UnitWithNeighbours } from '../editing/neighbour-cache';
import type { AnalysisState } from '../state';
import { configuredSideOf, contextFor } from './reading';

interface Kept {
  readonly scope: Scope;
  readonly context: DeclareContext;
  readonly cache: DraftCache;
  /** All of the UDL that the drafts depend on. */
  readonly fingerprint: string;
}

export class RustForCompletion {
  private readonly kept = new WeakMap<RustSide, Kept>();

  constructor(private readonly state: AnalysisState) {}

  /** Undefined until the crate has been read. */
  undeclaredIn(
    { unit, neighbours }: UnitWithNeighbours,
    width: number,
  ): UndeclaredInRust | undefined {
    const { libraries, rust } = this.state;
    const side = configuredSideOf(libraries.current(unit)?.index, unit) ?? rust.current(unit);
    if (!side) return undefined;
    const types = unit.model.types.map(type => `${categoryOf(type)} ${type.name?.text}`);
    const fingerprint = [unit.path, versionToWriteFor(unit.project), width, ...types].join();
    let kept = this.kept.get(side);
    const hasSameSurroundings =
      kept?.context.model === unit.model && kept.context.neighbours === neighbours;
    if (!kept || kept.fingerprint !== fingerprint || !hasSameSurroundings) {
      const scope = kept?.scope ?? new Scope(side);
      const context = contextFor(scope, unit, neighbours, habitsOf(unit, width));
      kept = { scope, context, cache: new DraftCache(), fingerprint };
      this.kept.set(side, kept);
    }
    return new UndeclaredInRust(kept.context, kept.cache);
  }
}
