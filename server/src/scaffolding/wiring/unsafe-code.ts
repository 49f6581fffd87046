/** Finds a ban on unsafe code that the included scaffolding breaks. */
import type { FileEdit } from '../../base/edits';
import type { Location } from '../../base/ranges';
import { stringAt, valueAt } from '../../base/tables';
import type { Rule } from '../../diagnostics/rule';
import { locateValue } from '../../project/toml-edits';
import type { Module } from '../../rust/index/modules';
import { splitList, withoutComments } from '../../rust/source/token-text';
import { crateWith, crateWithRust, INCLUDE, OPEN } from './examples';
import { fixOf, replaceAt } from './fixes';
import { locateCall } from './setups';
import type { Wiring } from './wiring';

export const unsafeForbidden: Rule = {
  code: 'wiring-unsafe-forbidden',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'The crate forbids `unsafe_code`, which the included scaffolding has.',
  explanation:
    "The lint counts `no_mangle` items, and sees an included file as the crate's own code. To keep " +
    'it for the rest, use `deny`, and put the include in a module with `#[allow(unsafe_code)]`. ' +
    'What proc-macros write is exempt.',
  wrong: crateWithRust('#![forbid(unsafe_code)]', OPEN, INCLUDE),
  right: crateWith(),
};

const LINT = 'unsafe_code';
const INNER_LINT_ATTRIBUTE = /#!\[\s*(forbid|deny)\s*\(([^()]*)\)\s*\]/g;
const RELAXING_ATTRIBUTE = /\b(?:allow|expect|warn)\s*\([^()]*\bunsafe_code\b/;

interface Ban {
  readonly level: string;
  readonly location: Location;
  /** Absent where that would change the level of other lints, or in other crates. */
  readonly allow?: FileEdit;
}

function banInRoot({ crate, library: { index } }: Wiring): Ban | undefined {
  const path = crate.libPath;
  const headerEnd = index.crate.root.bodies[0]?.headerEnd;
  const header = withoutComments(index.textOf(path).slice(0, headerEnd));
  for (const match of header.matchAll(INNER_LINT_ATTRIBUTE)) {
    const [text, level = '', list = ''] = match;
    const lints = splitList(list);
    if (!lints.includes(LINT)) continue;
    const levelStart = match.index + text.indexOf(level);
    const levelLocation = { path, start: levelStart, end: levelStart + level.length };
    const start = match.index + text.indexOf(LINT);
    const allow = lints.length === 1 ? replaceAt(levelLocation, 'allow') : undefined;
    return { level, location: { path, start, end: start + LINT.length }, allow };
  }
  return undefined;
}

function banInManifest({ manifests: { own, workspace } }: Wiring): Ban | undefined {
  const isInherited = valueAt(own.value, 'lints', 'workspace') === true;
  const document = isInherited ? workspace : own;
  const lint = [...(isInherited ? ['workspace'] : []), 'lints', 'rust', LINT];
  for (const keys of [lint, [...lint, 'level']]) {
    const level = stringAt(document?.value, ...keys);
    if (!document || (level !== 'forbid' && level !== 'deny')) continue;
    if (isInherited) return { level, location: locateValue(own, ['lints', 'workspace']) };
    const location = locateValue(own, keys);
    return { level, location, allow: replaceAt(location, '"allow"') };
  }
  return undefined;
}

/** Whether an attribute on this module, or on one around it, may lower the lint's level. */
function mayRelaxLint(wiring: Wiring, { bodies, parent }: Module): boolean {
  const texts = bodies.map(({ path }) => wiring.library.index.textOf(path));
  if (texts.some(text => RELAXING_ATTRIBUTE.test(text))) return true;
  return parent !== undefined && mayRelaxLint(wiring, parent);
}

export function checkUnsafeIsAllowed(wiring: Wiring): void {
  const include = wiring.includes.find(({ isCertain }) => isCertain);
  const ban = include && (banInRoot(wiring) ?? banInManifest(wiring));
  if (!ban) return;
  if (ban.level === 'deny' && mayRelaxLint(wiring, include.module)) return;
  const message =
    `The included scaffolding has \`no_mangle\` items, which \`${ban.level}(${LINT})\` refuses. ` +
    'Allow the lint, at least in the module with the include.';
  wiring.report(unsafeForbidden, ban.location, message, {
    related: [{ ...locateCall(include), message: 'It is included here.' }],
    fixes: () => fixOf(`Allow \`${LINT}\``, ban.allow),
  });
}
