/** Each result from the background makes an editor ask for all findings again, so they must end. */
import { expect, onTestFinished, test, vi } from 'vitest';
import { AnalysisState } from '../../src/analysis/state';
import { nodePlatform } from '../../src/hosts/node/platform';
import { DIST, memoryHost } from '../support/fixture';

const crateAt = root => [
  [`${root}/Cargo.toml`, '[package]\nname = "shop"\n\n[dependencies]\nuniffi = "0.31"\n'],
  [`${root}/src/shop.udl`, 'namespace shop { void open(); };\n'],
  [`${root}/src/lib.rs`, 'uniffi::include_scaffolding!("shop");\npub fn open() {}\n'],
];

function serve(entries, settingsFor = () => ({})) {
  const host = memoryHost(new Map(entries));
  vi.spyOn(host, 'readFile');
  vi.spyOn(host, 'readDirectory');
  const analysis = new AnalysisState({ ...nodePlatform(DIST), host }, settingsFor);
  const onResult = vi.fn();
  analysis.onBackgroundResult(onResult);
  onTestFinished(() => {
    analysis.dispose();
    vi.useRealTimers();
  });
  return { analysis, workspace: analysis.workspace, host, onResult };
}

test('an edit while a project is loaded leaves the crate with one project', async () => {
  const { workspace, host } = serve(crateAt('/shop'));
  host.readFile.mockImplementationOnce(path => {
    workspace.setText('/other.udl', '');
    return host.readFile(path);
  });
  const first = await workspace.project('/shop/src/shop.udl');
  expect(await workspace.project('/shop/Cargo.toml')).toBe(first);
});

test('files of one crate with other settings do not renew it in turn for ever', async () => {
  const settingsFor = path =>
    path.includes('/src/') ? { targets: ['swift'] } : { rules: { 'wiring-not-included': 'off' } };
  // Only one of the two settings gives a finding in the UDL, which nothing includes.
  const files = [...crateAt('/shop'), ['/shop/src/lib.rs', 'pub fn open() {}\n']];
  const { analysis, onResult } = serve(files, settingsFor);
  const askForBoth = async () => {
    await analysis.projectDiagnostics('/shop/src/shop.udl');
    await analysis.projectDiagnostics('/shop/Cargo.toml');
  };
  await askForBoth();
  expect(onResult).toHaveBeenCalled();
  onResult.mockClear();
  await askForBoth();
  expect(onResult).not.toHaveBeenCalled();
});

test('after a reload, a crate with no open file is neither read nor searched again', async () => {
  const { analysis, workspace, host } = serve([...crateAt('/open'), ...crateAt('/closed')]);
  workspace.surveys.inBackground = true;
  workspace.setText('/open/src/shop.udl', 'namespace shop { void open(); };\n');
  await analysis.prepare('/open/src/shop.udl');
  await analysis.prepare('/closed/src/shop.udl');
  const pathsRead = () => [...host.readFile.mock.calls, ...host.readDirectory.mock.calls].flat();
  const { manifests } = await workspace.project('/closed/src/shop.udl');
  await vi.waitFor(async () => expect(await workspace.surveys.around(manifests)).toHaveLength(1));

  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  vi.clearAllMocks();
  workspace.reload();
  await vi.runAllTimersAsync();
  expect(pathsRead()).toContain('/open/src/lib.rs');
  expect(pathsRead().filter(path => String(path).startsWith('/closed'))).toEqual([]);
});

test('results do not multiply when each makes the editor ask about every open crate', async () => {
  const roots = ['/a', '/b', '/c', '/d', '/e', '/f', '/g', '/h'];
  const { analysis, workspace, onResult } = serve(roots.flatMap(crateAt));
  const askForAll = async () => {
    for (const root of roots) await analysis.projectDiagnostics(`${root}/src/shop.udl`);
  };
  await askForAll();
  const rounds = [];
  onResult.mockClear().mockImplementation(() => rounds.length < 200 && rounds.push(askForAll()));
  workspace.reload();
  rounds.push(askForAll(), askForAll());
  for (const round of rounds) await round;
  // A crate has two indexes, a library, and the findings of its checks.
  expect(onResult.mock.calls.length).toBeLessThanOrEqual(4 * roots.length);
});
