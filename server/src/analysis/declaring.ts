/** The facade's part for declaring in UDL what the Rust has, from the Rust's side. */
import { declareActions, rustTargetAt, type DeclareAction } from '../scaffolding/declare/actions';
import { withRustRead } from './declaring/reading';
import type { AnalysisState } from './state';

export class Declaring {
  constructor(private readonly state: AnalysisState) {}

  /**
   * The ways to declare the Rust item whose head is at an offset, in each interface that its crate
   * includes. The first edit of each is the one that declares the item.
   */
  async actionsAt(rustPath: string, offset: number): Promise<DeclareAction[]> {
    const { workspace } = this.state;
    const { crate } = await workspace.project(rustPath);
    if (!crate) return [];
    const cursor = { path: rustPath, start: offset, end: offset };
    const actions: DeclareAction[] = [];
    for (const { path } of await workspace.interfaces(await workspace.udlFilesOf(crate))) {
      const found = await withRustRead(this.state, path, ({ contexts, verify }) => {
        for (const context of contexts.filter(({ scope }) => scope.side.include)) {
          const target = rustTargetAt(cursor, context.scope.index);
          if (target) return declareActions(target, context, verify);
        }
        return [];
      });
      actions.push(...found);
    }
    return actions;
  }
}
