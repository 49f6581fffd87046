/** What a cloned repository can and cannot make a generator's run do. */
import { dirname, join, relative } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { commandLinePolicy } from '../../../src/generators/installed';
import { userFilePolicy, vsCodePolicy } from '../../../src/generators/installed/policy';
import { mockMachine, openProject, SHOP } from './mocks';

const JAVA = 'uniffi-bindgen-java';
const LOCAL_SCRIPT = 'node_modules/uniffi-bindgen-react-native/bin/cli.cjs';

describe.skipIf(process.platform === 'win32')('a repository', () => {
  test('runs nothing in Restricted Mode, not even a preset', async () => {
    const machine = mockMachine();
    machine.program(JAVA);
    const { root, run } = openProject();
    expect(
      await run('java', {
        policy: vsCodePolicy({ isTrusted: false, generators: {}, folders: [root] }),
      }),
    ).toMatchObject({ reason: 'untrusted' });
    expect(machine.runs()).toEqual([]);
    expect(
      (
        await run('java', {
          policy: vsCodePolicy({ isTrusted: true, generators: {}, folders: [root] }),
        })
      ).ok,
    ).toBe(true);
  });

  test('cannot supply a program through a relative entry of PATH', async () => {
    const machine = mockMachine();
    const { root, run } = openProject();
    machine.program(join(root, JAVA));
    const absolute = process.env.PATH;
    vi.stubEnv('PATH', `:.:${relative(process.cwd(), root)}:${absolute}`);
    expect(await run('java')).toMatchObject({ reason: 'not-installed' });
    const program = machine.program(JAVA);
    await run('java');
    expect(machine.runs()).toMatchObject([
      { program, path: `${absolute}:${machine.root}/cargo/bin` },
    ]);
  });

  test('supplies a program from its node_modules only when it is trusted', async () => {
    const machine = mockMachine();
    const { root, run } = openProject();
    const program = machine.program(join(root, LOCAL_SCRIPT));
    expect(
      await run('typescript', { policy: commandLinePolicy('typescript', undefined, root) }),
    ).toMatchObject({ reason: 'not-installed' });
    expect(
      await run('typescript', {
        policy: vsCodePolicy({ isTrusted: true, generators: {}, folders: [join(root, 'src')] }),
      }),
    ).toMatchObject({ reason: 'not-installed' });
    expect((await run('typescript')).ok).toBe(true);
    expect(machine.runs()).toMatchObject([{ program }]);
  });

  test("gets none of its names into a launcher's shell line", async () => {
    const machine = mockMachine();
    machine.program('uniffi-bindgen-react-native');
    await openProject(
      '//- /Cargo.toml\n[package]\nname = "1;x"\n//- /src/$(a) `b`;.udl\nnamespace shop {};',
    ).run('typescript');
    expect(machine.runs()[0].args.join(' ')).toBe(
      'generate jsi bindings src/__a___b__.udl --no-format --ts-dir out --cpp-dir out/cpp',
    );
  });

  test('gets nothing but its UDL and uniffi.toml into the temporary crate, even with TMPDIR inside it', async () => {
    const machine = mockMachine();
    machine.program(
      JAVA,
      `fs.writeFileSync('out/seen', fs.readdirSync('.', { recursive: true }).sort().join(' ') + fs.readFileSync('Cargo.toml'));`,
    );
    const { root, run } = openProject(
      `${SHOP}  //- /build.rs\n  //- /.cargo/config.toml\n  build.rustc-wrapper = "./wrapper"\n`,
    );
    vi.stubEnv('TMPDIR', join(root, 'tmp'));
    const { text } = (await run('java')).files[0];
    expect(text).toMatch(
      /^Cargo.toml out src src\/lib.rs src\/shop.udl uniffi.toml\[package\][^]*\[workspace\]\s+\[dependencies\]\n$/,
    );
    expect(dirname(machine.runs()[0].cwd)).toBe(join(machine.root, 'cache/uniffi-udl'));
  });

  test.each([
    ['java', '[bindings.java]\npackage_name = ".tmp.x"'],
    ['go', '[bindings.go]\npackage_name = "a./tmp/x"'],
    ['go', '[bindings.go]\nc_module_filename = "../../x"'],
    ['fork', 'bindings.swift.module_name = "/tmp/x"'],
    ['java', '[bindings.java'],
  ])('cannot send the output of %s elsewhere with %j', async (name, config) => {
    const machine = mockMachine();
    for (const program of [JAVA, 'uniffi-bindgen-go', 'fork']) machine.program(program);
    const { run } = openProject(
      `//- /Cargo.toml\n[package]\nname = "a"\n//- /uniffi.toml\n${config}\n//- /src/a.udl\nnamespace a {};`,
    );
    const result = await run(name, {
      generators: { fork: { command: ['fork', '{udl}', '{out}'] } },
    });
    expect(result).toMatchObject({
      reason: 'refused',
      message: expect.stringContaining('uniffi.toml'),
    });
    expect(machine.runs()).toEqual([]);
  });

  test("is trusted by other editors only under an absolute folder in the user's own file", async () => {
    const machine = mockMachine();
    const { root, path, analysis } = openProject();
    const refusal = async (file = path) => (await userFilePolicy(analysis.platform, file)).refusal;
    expect(await refusal()).toContain(`${machine.root}/config/uniffi-udl/generators.toml`);
    machine.userFile(`trusted = ["", ".", "${root.slice(0, -1)}"]`);
    expect(await refusal()).toContain('folders that you trust');
    machine.userFile('trusted = [');
    expect(await refusal()).toContain('not valid TOML');
    machine.userFile(`trusted = ["${root}/"]`);
    expect(await refusal()).toBeUndefined();
    expect(await refusal(`${root}/../other/a.udl`)).toBeDefined();
    vi.stubEnv('HOME', machine.root);
    vi.stubEnv('XDG_CONFIG_HOME', relative(process.cwd(), join(machine.root, 'config')));
    expect(await refusal()).toContain(`${machine.root}/.config/uniffi-udl/generators.toml`);
  });
});
