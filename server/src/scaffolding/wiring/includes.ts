/** Checks that the build script generates what the library includes. */
import { joinPath } from '../../base/paths';
import type { Fix } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import { locateValue, setValueEdit } from '../../project/toml-edits';
import { stringAt } from '../../base/tables';
import { notChecked } from '../checks/coverage';
import { generatedStemOf } from './build-script';
import { crateWith, crateWithRust, OPEN } from './examples';
import { changeStringFix, fixOf, generationEdits } from './fixes';
import { locationOfUse } from './programs';
import { locateCall, locateLiteral, type SetupCall } from './setups';
import { likelyBuildable, shortPath, type Wiring } from './wiring';

export const notGenerated: Rule = {
  code: 'wiring-not-generated',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'The library includes scaffolding that no build script generates.',
  explanation:
    '`include_scaffolding!` reads a file that `uniffi::generate_scaffolding` writes. That call ' +
    'belongs in a build.rs beside Cargo.toml. Nothing is reported for a script that may generate ' +
    'the file in another way, such as through a helper crate.',
  wrong: crateWith({ 'build.rs': undefined }),
  right: crateWith(),
};

export const wrongInclude: Rule = {
  code: 'wiring-include-name',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: '`include_scaffolding!` does not name the UDL file that the build script generates.',
  explanation:
    "It takes the file's name without its folder and without `.udl`, which need not be that of " +
    'the namespace or the crate. Until it does, the UDL is not checked against the Rust.',
  wrong: crateWithRust(OPEN, 'uniffi::include_scaffolding!("shop.udl");'),
  right: crateWith(),
};

const severityOf = ({ isCertain }: SetupCall): 'warning' | undefined =>
  isCertain ? undefined : 'warning';

const NEEDS = 'so the scaffolding that this includes is never generated';

function reportDisabledScript(wiring: Wiring, include: SetupCall): void {
  const { own } = wiring.manifests;
  const keys = ['package', 'build'];
  const message = 'The build script is turned off, so the scaffolding is never generated.';
  wiring.report(notGenerated, locateValue(own, keys), message, {
    severity: severityOf(include),
    related: [{ ...locateCall(include), message: 'It is included here.' }],
    fixes: () => fixOf('Change to `"build.rs"`', setValueEdit(own, keys, '"build.rs"')),
  });
}

function generateFixes(wiring: Wiring, { stem }: SetupCall): Fix[] {
  const buildable = likelyBuildable(wiring, stem);
  if (!buildable) return [];
  const script = shortPath(wiring, wiring.script.path);
  const verb = wiring.script.state === 'missing' ? 'Create' : 'Generate the scaffolding in';
  return fixOf(`${verb} ${script}`, ...generationEdits(wiring, buildable));
}

async function describeMissingScript(wiring: Wiring): Promise<string> {
  const { crate, script, workspace, manifests } = wiring;
  const message = `The crate has no \`${shortPath(wiring, script.path)}\`, ${NEEDS}.`;
  const misplaced = await workspace.sources.readText(joinPath(crate.root, 'src/build.rs'));
  const isNamed = stringAt(manifests.own.value, 'package', 'build') !== undefined;
  if (misplaced === undefined || isNamed) return message;
  return `${message} Cargo does not run \`src/build.rs\`: move it beside Cargo.toml.`;
}

async function reportNothingGenerated(wiring: Wiring, include: SetupCall): Promise<void> {
  const { state, path } = wiring.script;
  if (state === 'disabled') return reportDisabledScript(wiring, include);
  const message =
    state === 'missing'
      ? await describeMissingScript(wiring)
      : `\`${shortPath(wiring, path)}\` does not call \`uniffi::generate_scaffolding\`, ${NEEDS}.`;
  wiring.report(notGenerated, locateCall(include), message, {
    severity: severityOf(include),
    fixes: () => generateFixes(wiring, include),
  });
}

function reportWrongName(wiring: Wiring, include: SetupCall, stems: readonly string[]): void {
  const literal = locateLiteral(include);
  const generated = stems.map(stem => `\`${stem}\``).join(' and ');
  const message =
    `The build script generates the scaffolding of ${generated}, not \`${include.stem}\`. ` +
    "Write the UDL file's name, without its folder and without `.udl`.";
  wiring.report(wrongInclude, literal ?? locateCall(include), message, {
    severity: severityOf(include),
    related: wiring.script.calls.map(call => ({
      ...locationOfUse(call),
      message: 'It is generated here.',
    })),
    fixes: () => stems.flatMap(stem => changeStringFix(literal, stem)),
  });
}

function reportNoLiteral(wiring: Wiring, include: SetupCall): void {
  const { item } = include;
  // A macro's fragment may be a literal although it does not read as one.
  if (item.isFromMacro || item.isRespelt) return;
  const stem = likelyBuildable(wiring)?.stem;
  const inside = {
    path: item.path,
    start: item.textStart + 1,
    end: item.textStart + item.text.length - 1,
  };
  const hasComment = /\/[/*]/.test(item.text);
  const message = "`include_scaffolding!` takes the UDL file's name as a string literal.";
  wiring.report(wrongInclude, locateCall(include), message, {
    severity: severityOf(include),
    fixes: () => (stem === undefined || hasComment ? [] : changeStringFix(inside, stem)),
  });
}

function reportUnreadScript(wiring: Wiring, include: SetupCall): void {
  const { path, fault } = wiring.script;
  const script = `\`${shortPath(wiring, path)}\``;
  if (fault?.kind === 'encoding') {
    const message = `Cargo cannot compile ${script}, ${NEEDS}. Save that file as UTF-8.`;
    wiring.report(notGenerated, locateCall(include), message, { severity: severityOf(include) });
    return;
  }
  const cause = fault?.message ?? 'It does not parse, or is too long.';
  const message = `Whether ${script} generates this scaffolding was not checked. ${cause}`;
  wiring.report(notChecked, locateCall(include), message);
}

/** Only for a script whose paths are right, since a wrong one is the likelier fault. */
export async function checkIncludes(wiring: Wiring): Promise<void> {
  const { script, includes } = wiring;
  const stems = [...new Set(script.calls.flatMap(call => generatedStemOf(call) ?? []))];
  for (const include of includes.filter(({ needsBuildScript }) => needsBuildScript)) {
    if (include.stem === undefined) reportNoLiteral(wiring, include);
    else if (script.state === 'unreadable') reportUnreadScript(wiring, include);
    else if (script.mayGenerateMore || stems.includes(include.stem)) continue;
    else if (stems.length === 0) await reportNothingGenerated(wiring, include);
    else reportWrongName(wiring, include, stems);
  }
}
