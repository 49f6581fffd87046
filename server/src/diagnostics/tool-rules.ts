/** Rules about this tool's own comments, limits and settings. */
import type { Rule } from './rule';

export const unusedIgnore: Rule = {
  code: 'unused-ignore',
  group: 'lint',
  level: 'info',
  summary: 'A `// udl-ignore:` comment silences nothing.',
  explanation:
    'It is not reported for a rule that is off, for a target that is not in use, or for the `rust` group, since those may apply on another machine.',
  wrong: 'namespace shop {\n  // udl-ignore: ignored-attribute\n  void open();\n};',
  right: 'namespace shop {\n  void open();\n};',
};

export const limitExceeded: Rule = {
  code: 'limit-exceeded',
  group: 'lint',
  level: 'error',
  summary:
    "A file is past one of this tool's limits: its size in bytes, tokens or definitions, the nesting of a type, or the number of findings.",
  explanation:
    'UniFFI may accept it, but its time grows steeply with nested types. Name an inner type with a dictionary.',
  wrong: `namespace shop {\n  ${'sequence<'.repeat(33)}u8${'>'.repeat(33)} stock();\n};`,
  right: 'namespace shop {\n  sequence<sequence<u8>> stock();\n};',
};

export const partlyChecked: Rule = {
  code: 'partly-checked',
  group: 'lint',
  level: 'info',
  summary: 'One check stopped at its limit, so it may have missed something.',
  explanation:
    'A few checks compare a definition with many others. Each has a limit that keeps typing fast, and that real interfaces do not reach. The message names the check and the limit.',
  wrong: '// More than 200 dictionaries, of which each holds the next by value.',
  right: 'namespace shop {};',
  illustrativeOnly: true,
};

export const invalidEncoding: Rule = {
  code: 'invalid-encoding',
  group: 'udl',
  level: 'error',
  summary: 'The file is not saved as UTF-8.',
  explanation:
    'UniFFI reads only UTF-8 without a byte-order mark. In VS Code, click the encoding in the status bar and choose **Save with Encoding**. The command never rewrites such a file.',
  wrong: '// Saved as Windows-1252: café\nnamespace shop {};',
  right: '// Saved as UTF-8: café\nnamespace shop {};',
  illustrativeOnly: true,
};

export const otherLanguage: Rule = {
  code: 'other-language',
  group: 'lint',
  level: 'info',
  summary: "A file ends in `.udl`, but is another product's.",
  explanation:
    "Microsoft's Data Link files, InterSystems' classes and Notepad++'s language definitions use the same ending. Such a file is neither checked nor edited.",
  wrong: '[oledb]\nProvider=SQLOLEDB.1;Initial Catalog=shop',
  right: 'namespace shop {};',
};

export const unusedFile: Rule = {
  code: 'unused-file',
  group: 'lint',
  level: 'warning',
  summary: 'No build reads this file, so the check of its folder passed over it.',
  explanation:
    'It is a template with placeholders, or it is left over in a crate that calls `setup_scaffolding!` and neither builds nor includes any UDL. Delete it, or leave it out with `--exclude`. A file that is named on the command line, or open in an editor, is always checked.',
  wrong: '//- /src/lib.rs\nuniffi::setup_scaffolding!();\n//- /src/shop.udl\nnamespace shop {};',
  right:
    '//- /src/lib.rs\nuniffi::include_scaffolding!("shop");\n//- /src/shop.udl\nnamespace shop {};',
  illustrativeOnly: true,
};

export const generatorRefused: Rule = {
  code: 'generator-refused',
  group: 'udl',
  level: 'error',
  summary: 'UniFFI refuses the file for a reason that no other rule knows.',
  explanation:
    "The message is UniFFI's own, which has no position. An editor asks UniFFI when a file is opened or saved. Each occurrence is a missing rule, so please report it with the file.",
  wrong: '// Any file that UniFFI refuses and no other rule reports.',
  right: 'namespace shop {};',
  illustrativeOnly: true,
};

export const brokenProjectFile: Rule = {
  code: 'broken-project-file',
  group: 'config',
  level: 'error',
  summary: 'Cargo.toml, Cargo.lock or uniffi.toml cannot be read.',
  explanation:
    'UDL files are still checked, with what the other files say of the version and the targets.',
  wrong: '//- /uniffi.toml\n[bindings.kotlin\n//- /src/shop.udl\nnamespace shop {};',
  right: '//- /uniffi.toml\n[bindings.kotlin]\n//- /src/shop.udl\nnamespace shop {};',
};

const withMetadata = (line: string): string =>
  `//- /Cargo.toml\n[package]\nname = "shop"\n\n[package.metadata.udl]\n${line}\n//- /src/shop.udl\nnamespace shop {};`;

export const invalidSetting: Rule = {
  code: 'invalid-setting',
  group: 'config',
  level: 'warning',
  summary:
    'A key or value under `[package.metadata.udl]` or `[workspace.metadata.udl]` is wrong, and is not used.',
  wrong: withMetadata('target = ["kotlin"]'),
  right: withMetadata('targets = ["kotlin"]'),
};

export const TOOL_RULES: readonly Rule[] = [
  unusedIgnore,
  limitExceeded,
  partlyChecked,
  invalidEncoding,
  otherLanguage,
  unusedFile,
  generatorRefused,
  brokenProjectFile,
  invalidSetting,
];
