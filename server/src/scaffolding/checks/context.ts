/** What the checks against the Rust are given, and the parts of a finding that they share. */
import type { Location } from '../../base/ranges';
import type { ScaffoldingInclude } from '../../rust/index/includes';
import type { Declaration } from '../../rust/source/items';
import type { CheckContext, Details } from '../../udl/checks/check';
import type { RustSide } from '../rust-side';

export interface RustContext extends CheckContext {
  readonly rust: RustSide & { readonly include: ScaffoldingInclude };
}

/** Without the call that includes the scaffolding, there is no telling what its names mean. */
export const hasIncludedScaffolding = (context: CheckContext<RustSide>): context is RustContext =>
  context.rust?.include !== undefined;

/** A rule that holds for some versions only needs to know the project's own. */
export const knowsVersion = ({ project }: RustContext): boolean =>
  project.versionOrigin.source !== 'default';

export function relatedRust({ path, start, end }: Location, message: string): Details['related'] {
  return [{ at: { path, start, end }, message }];
}

export const declaredHere = ({ name, head }: Declaration): Details['related'] =>
  relatedRust(head, `\`${name}\` is declared here.`);

const MAX_QUOTED_LENGTH = 100;

/** Rust as written, on one line and of a length fit for a message. */
export function quoted(text: string): string {
  const line = text.replace(/\s+/g, ' ');
  const cut = line.length > MAX_QUOTED_LENGTH ? `${line.slice(0, MAX_QUOTED_LENGTH)}…` : line;
  return `\`${cut}\``;
}
