import { execFileSync } from 'node:child_process';
import { CLEAN_ENVIRONMENT, projectOf } from '../support/cli';

export const OLD = 'namespace shop {};\ninterface Basket {\n  void add(u32 count);\n};\n';
export const BROKEN = OLD.replace('count', 'amount');
export const GROWN = OLD.replace('void add', 'void clear();\n  void add');
export const CRATE = '//- /Cargo.toml\n[package]\nname = "shop"\n';

/** The paths of a JSON report, the breaking ones after a `!`. */
export const paths = ({ stdout }) =>
  JSON.parse(stdout).map(({ path, breaking }) => `${breaking ? '!' : ''}${path}`);

/** A repository whose one commit, tagged `v1`, holds the fixture. */
export function repositoryOf(fixture, beforeCommit = _root => {}) {
  const project = projectOf(fixture);
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.org', ...args], {
      cwd: project.root,
      env: CLEAN_ENVIRONMENT,
      stdio: 'pipe',
    });
  beforeCommit(project.root);
  for (const args of [
    ['init'],
    ['add', '.'],
    ['commit', '-m', 'First'],
    ['tag', '-a', 'v1', '-m', 'One'],
  ])
    git(...args);
  return {
    ...project,
    git,
    since: (...args) => project.udl('diff', '--against', 'v1', '--format', 'json', ...args),
  };
}
