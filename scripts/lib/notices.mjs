/** The notices for others' code that ships inside ours, taken from the packages themselves. */
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from './paths.mjs';

const INTRODUCTION = `THIRD-PARTY NOTICES

The folder engine holds Mozilla's UniFFI, unchanged, which is under the Mozilla Public License 2.0. That licence is in the file
LICENSE. The source of each crate below is on crates.io, under the name and version given, and that of each npm package is
in the npm registry.

That folder also holds parts of Rust's standard library (MIT OR Apache-2.0, https://github.com/rust-lang/rust) and of
wasi-libc (Apache-2.0 WITH LLVM-exception OR Apache-2.0 OR MIT, https://github.com/WebAssembly/wasi-libc).`;

function licenceTexts(folder) {
  const files = readdirSync(folder, { withFileTypes: true }).filter(
    entry =>
      entry.isFile() && /^((un)?licen[cs]e|copying|notice|thirdpartynotices)/i.test(entry.name),
  );
  return files
    .map(({ name }) => name)
    .sort()
    .map(name => readFileSync(join(folder, name), 'utf8').replaceAll('\r\n', '\n').trim());
}

/** The crates that the engine links, from the output of `cargo metadata`. Build tools and proc-macros leave none of their code in it. */
export function describeCrates({ packages, resolve }) {
  const byId = new Map(packages.map(each => [each.id, each]));
  const nodes = new Map(resolve.nodes.map(node => [node.id, node]));
  const isLinked = ({ pkg, dep_kinds: kinds }) =>
    kinds.some(({ kind }) => kind === null) &&
    !byId.get(pkg).targets.some(({ kind }) => kind.includes('proc-macro'));
  const linked = new Set([resolve.root]);
  for (const id of linked)
    for (const { pkg } of nodes.get(id).deps.filter(isLinked)) linked.add(pkg);
  linked.delete(resolve.root);
  return [...linked].map(id => {
    const { name, version, license, repository, manifest_path: manifest } = byId.get(id);
    return {
      title: `${name} ${version} (crate)`,
      license,
      repository,
      texts: licenceTexts(dirname(manifest)),
    };
  });
}

/** The npm packages that these bundled files, given by their paths from the root, come from. */
export function describePackages(inputs) {
  const folders = new Set(
    inputs.flatMap(path => /^(?:.*\/)?node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  return [...folders].map(folder => {
    const { name, version, license, repository } = JSON.parse(
      readFileSync(join(ROOT, folder, 'package.json'), 'utf8'),
    );
    return {
      title: `${name} ${version} (npm)`,
      license,
      repository: repository?.url ?? repository,
      texts: licenceTexts(join(ROOT, folder)),
    };
  });
}

/** A text that several components share is given once. */
export function noticesOf(components) {
  const sorted = [...new Map(components.map(each => [each.title, each])).values()].sort((a, b) =>
    a.title.localeCompare(b.title, 'en'),
  );
  const users = new Map();
  for (const { title, texts } of sorted)
    for (const text of texts) users.set(text, [...(users.get(text) ?? []), title]);
  const list = sorted
    .map(({ title, license, repository }) =>
      [title, license, repository].filter(Boolean).join(', '),
    )
    .join('\n');
  const sections = [...users].map(
    ([text, titles]) => `${'='.repeat(80)}\nFrom ${titles.join(', ')}:\n\n${text}`,
  );
  return `${[INTRODUCTION, list, ...sections].join('\n\n')}\n`;
}
