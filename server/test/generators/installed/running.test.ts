import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ECHO, eventually, HANG, isRunning, mockMachine, openProject, SHOP } from './mocks';

const JAVA = 'uniffi-bindgen-java';
const posix = describe.skipIf(process.platform === 'win32');
const pathsOf = result => result.files.map(file => file.path);

posix('a run', () => {
  test('gets the unsaved text in a temporary copy, and reports progress', async () => {
    const machine = mockMachine();
    machine.program(JAVA, `console.log('\\x1b[1mWriting'); ${ECHO}`);
    const { analysis, path, run } = openProject();
    analysis.workspace.setText(path, 'namespace shop { void unsaved(); };');
    const progress = [];
    const result = await run('java', { onProgress: line => progress.push(line) });
    expect(result).toEqual({
      ok: true,
      files: [{ path: 'shop.txt', text: 'namespace shop { void unsaved(); };' }],
    });
    expect(machine.runs()).toMatchObject([
      { args: ['generate', 'src/shop.udl', '--no-format', '--out-dir', 'out'] },
    ]);
    expect(progress).toEqual([`Running ${JAVA}`, 'Writing']);
    expect(machine.temporaryFolders()).toEqual([]);
  });

  test("of the user's command fills in placeholders, and no shell reads the words", async () => {
    const machine = mockMachine();
    const { root, run } = openProject();
    machine.program(join(root, 'tools/gen'));
    const command = ['tools/gen', '{udl}', '--to={out}', '{crate}', '{project}/x', '$(echo a); *'];
    expect((await run('mine', { generators: { mine: { command } } })).ok).toBe(true);
    const [{ args, cwd }] = machine.runs();
    expect(args).toEqual([
      `${cwd}/src/shop.udl`,
      `--to=${cwd}/out`,
      'shop',
      `${root}/x`,
      '$(echo a); *',
    ]);
  });

  test("of a preset with another program keeps the preset's arguments", async () => {
    const machine = mockMachine();
    machine.program('wrapper');
    await openProject().run('go', { generators: { go: { command: ['wrapper', '--'] } } });
    expect(machine.runs()[0].args).toEqual([
      '--',
      'src/shop.udl',
      '--no-format',
      '--out-dir',
      'out',
    ]);
  });

  test('for Node gets a library, and gives the declarations first and no binary file or link', async () => {
    mockMachine().program(
      'uniffi-bindgen-node-js',
      `
      fs.copyFileSync(args[1], 'out/libshop.so');
      fs.symlinkSync('../Cargo.toml', 'out/link');
      fs.writeFileSync('out/index.js', '');
      fs.writeFileSync('out/index.d.ts', '');
      fs.writeFileSync('out/shop.d.ts', fs.readFileSync(args[1], 'latin1').match(/ELF|UNIFFI_META\\w+/g).sort().join(' '));`,
    );
    const result = await openProject().run('node');
    expect(pathsOf(result)).toEqual(['shop.d.ts', 'index.d.ts', 'index.js']);
    expect(result.files[0].text).toBe('ELF UNIFFI_META_ITEM_0 UNIFFI_META_ITEM_1');
  });

  test('with outside types stages the other crates and uses library mode', async () => {
    const machine = mockMachine();
    machine.program(JAVA, `fs.copyFileSync('crates/money/src/m.udl', 'out/m.txt');`);
    const crates = [
      { name: 'shop', namespace: 'shop', stem: 'shop', udl: '' },
      { name: 'money', namespace: 'm', stem: 'm', udl: 'namespace m {};' },
    ];
    const result = await openProject().run('java', { staged: { crates, libraryMode: true } });
    expect(result.files[0].text).toBe('namespace m {};');
    expect(machine.runs()[0].args.slice(0, 4)).toEqual([
      'generate',
      'libshop.so',
      '--crate',
      'shop',
    ]);
  });
});

posix('a failure', () => {
  test('to find the program gives its install command', async () => {
    mockMachine();
    expect(await openProject().run('java')).toEqual({
      ok: false,
      reason: 'not-installed',
      message:
        'The Java generator, `uniffi-bindgen-java`, was not found. Install it with `cargo install uniffi-bindgen-java --version 0.4.2`.',
    });
  });

  const failing = (text, version = '') =>
    `if (args[0] === '--version') console.log('${version}'); else { console.error(${JSON.stringify(text)}); process.exit(1); }`;

  test.each([
    [
      'cpp',
      failing("thread 'main' panicked at a.rs:1:1:\nnot implemented: No async!"),
      'panicked',
      'The C++ generator cannot handle this interface: No async.',
    ],
    [
      'cpp',
      `console.error('Error: cannot read ' + process.cwd() + '/src/shop.udl'); process.exit(1)`,
      'refused',
      'failed: cannot read src/shop.udl.',
    ],
    ['cpp', 'process.exit(3)', 'refused', 'failed with status 3.'],
    ['cpp', '', 'crashed', 'without writing a file'],
    [
      'cpp',
      `fs.writeFileSync('out/a', ''); fs.truncateSync('out/a', 65 * 2 ** 20)`,
      'memory-limit',
      'limit of 64 MB',
    ],
    [
      'cpp-scaffolding',
      failing('panicked at a.rs:1:1:\nnot implemented: Cpp scaffolding is not supported yet!'),
      'not-installed',
      '--tag v0.6.4+v0.25.0',
    ],
  ])('of %s is put in plain words: %#', async (name, body, reason, words) => {
    mockMachine().program('uniffi-bindgen-cpp', body);
    expect(await openProject().run(name)).toEqual({
      ok: false,
      reason,
      message: expect.stringContaining(words),
    });
  });

  test.each([
    [
      'uniffi-bindgen 0.8.4+v0.25.0',
      'It is built on UniFFI 0.25, and `[WithForeign]` needs 0.26. Install the release for this project with `cargo install',
    ],
    ['uniffi-bindgen 0.10.0+v0.29.4', 'It is built on UniFFI 0.29, and this project uses 0.31.'],
    ['uniffi-bindgen 0.11.0+v0.31.0', /WithForeign"\.$/],
  ])('of %s says whether its UniFFI is to blame', async (version, words) => {
    mockMachine().program(
      'uniffi-bindgen-cs',
      failing('Error: ExtendedAttributeNoArgs not supported: "WithForeign"', version),
    );
    const { message } = await openProject(
      `${SHOP}  [Trait, WithForeign] interface Keeper { void wake(); };`,
    ).run('csharp');
    expect(message).toMatch(words);
  });

  test("of a generator whose version does not name its UniFFI is explained from the preset's releases", async () => {
    mockMachine().program(JAVA, failing('Error: parse error', `${JAVA} 0.2.0`));
    expect((await openProject().run('java')).message).toContain(
      'It is built on UniFFI 0.29, and this project uses 0.31.',
    );
  });
});

posix('nothing is left, and the next run works, after a generator', () => {
  test.each([
    ['is cancelled', 'cancelled', controller => controller.abort()],
    ['is killed', 'crashed', (_, pid) => process.kill(pid, 'SIGKILL')],
  ])('%s', async (_, reason, stop) => {
    const machine = mockMachine();
    machine.program(JAVA, HANG);
    const { run } = openProject();
    const controller = new AbortController();
    const running = run('java', { signal: controller.signal });
    const pids = await machine.hanging();
    expect(pids.filter(isRunning)).toHaveLength(2);
    expect(machine.temporaryFolders()).toHaveLength(1);
    stop(controller, pids[0]);
    expect(await running).toMatchObject({ ok: false, reason });
    expect(machine.temporaryFolders()).toEqual([]);
    await machine.expectNothingLeft();
    machine.program(JAVA);
    expect((await run('java')).ok).toBe(true);
  });

  test('passes its time limit', async () => {
    const machine = mockMachine();
    machine.program(JAVA, HANG);
    const { run } = openProject();
    const result = await run('java', { generators: { java: { timeLimit: 4 } } });
    expect(result).toEqual({
      ok: false,
      reason: 'time-limit',
      message: 'The Java generator did not finish within its limit of 4 s.',
    });
    await machine.expectNothingLeft();
    machine.program(JAVA);
    expect((await run('java')).ok).toBe(true);
  });

  test('ends but leaves a child behind', async () => {
    const machine = mockMachine();
    machine.program(JAVA, `${HANG} ${ECHO} process.exit(0);`);
    expect(pathsOf(await openProject().run('java'))).toEqual(['shop.txt']);
    await machine.expectNothingLeft();
  });

  test('is cancelled before it starts', async () => {
    const machine = mockMachine();
    machine.program(JAVA);
    expect(await openProject().run('java', { signal: AbortSignal.abort() })).toMatchObject({
      reason: 'cancelled',
    });
    await eventually(() => expect(machine.temporaryFolders()).toEqual([]));
    expect(machine.runs()).toEqual([]);
  });
});
