/** Reads, from a build, the names that other programs may depend on. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectOf, runCli } from '../support/cli';
import { DIST } from '../support/fixture';
import { ACTION_LITERALS, startServer } from '../support/lsp-client';

const { contributes } = JSON.parse(readFileSync(join(DIST, '../package.json'), 'utf8'));

const CRATE = `//- /Cargo.toml
[package]
name = "shop"
[dependencies]
uniffi = "0.31"
//- /src/shop.udl
namespace shop { void open(u8 hour); };
//- /old.udl
namespace shop { void open(u32 hour); };
//- /broken/a.udl
namespace a { void open(uint32 hour); };
`;

const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);

/** `{ a: [{ b: 1 }] }` has the fields `a` and `a.b`. */
function fieldsOf(value, prefix = '') {
  if (Array.isArray(value)) return value.flatMap(item => fieldsOf(item, prefix));
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => [
    prefix + key,
    ...fieldsOf(inner, `${prefix}${key}.`),
  ]);
}

function flagsOf(command) {
  const help = runCli([command, '--help']).stdout;
  const options = help.slice(help.indexOf('Options:')).split('\n\n')[0];
  return options.split(/\n {2}(?=-)/).flatMap(option => {
    const [flag] = matches(option, /^(?:-\w, )?(--[\w-]+)/g);
    if (!flag) return [];
    const choices = matches(/\(choices:[^)]*/.exec(option)?.[0] ?? '', /"([\w-]+)"/g);
    return [flag, ...choices.map(choice => `${flag}=${choice}`)];
  });
}

function commandLine() {
  const help = runCli(['--help']).stdout;
  const commands = matches(help.split('Commands:')[1].split('\n\n')[0], /^ {2}(\w+)/gm);
  return commands
    .filter(command => command !== 'help')
    .flatMap(command => flagsOf(command).map(flag => `${command} ${flag}`));
}

function reportFields() {
  const { udl } = projectOf(CRATE);
  const fieldsFrom = (...args) =>
    fieldsOf(JSON.parse(udl(...args, '--format', 'json').stdout), `${args[0]} `);
  return [
    ...fieldsFrom('check', 'broken/a.udl', '--no-generator'),
    ...fieldsFrom('diff', 'old.udl', 'src/shop.udl'),
  ];
}

async function serverSurface() {
  const server = await startServer(CRATE.slice(0, CRATE.indexOf('//- /old')), {
    capabilities: { textDocument: { codeAction: ACTION_LITERALS }, workspace: { applyEdit: true } },
  });
  const uri = server.uriOf('/src/shop.udl');
  const params = {
    uri,
    textDocument: { uri },
    target: 'kotlin',
    key: 'open',
    earlier: [{ uri, text: 'namespace shop {};' }],
  };
  const requests = [
    'status',
    'apiChanges',
    'preview',
    'previewChoices',
    'previewFiles',
    'previewSource',
  ];
  const fields = [];
  for (const name of requests) {
    const answer = await server.connection.sendRequest(`udl/${name}`, params);
    fields.push(...fieldsOf(answer, `udl/${name} `));
  }
  return { fields, commands: server.capabilities.executeCommandProvider.commands };
}

export async function readSurface() {
  const server = await serverSurface();
  const surface = {
    flags: commandLine(),
    rules: matches(runCli(['explain']).stdout, /^([\w-]+) /gm),
    settings: [contributes.configuration].flat().flatMap(group => Object.keys(group.properties)),
    commands: [...contributes.commands.map(({ command }) => command), ...server.commands],
    fields: [...reportFields(), ...server.fields],
  };
  return Object.fromEntries(
    Object.entries(surface).map(([kind, names]) => [kind, [...new Set(names)].sort()]),
  );
}
