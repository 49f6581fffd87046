/** Lets cargo judge the crates, and tells when it could not. */
import type { CargoProgress, CargoReport, Finding, OwnError } from '../../analysis';
import { CommandError, EXIT, exitWith } from '../exit';
import { showWithoutFixes, type ShownFinding } from '../finding';
import type { Inputs } from '../inputs';
import { counted, displayPath, plainLine, printMessage } from '../terminal';
import type { CheckOptions } from './options';

const CLEAR_LINE = '\r\x1b[K';

const rewritesLines = (): boolean => process.stderr.isTTY && process.env.TERM !== 'dumb';

/** A terminal gets one line that changes. A log gets a line for each crate, and for each wait. */
function showProgress({ crate, status }: CargoProgress): void {
  const line = plainLine(`Running cargo check for ${crate}${status ? `: ${status}` : ''}`);
  if (rewritesLines()) process.stderr.write(CLEAR_LINE + line.slice(0, process.stderr.columns - 1));
  else if (status === undefined || status.startsWith('Blocking')) printMessage(line);
}

function asOwnError({ path, lines, range, group, severity }: ShownFinding): OwnError {
  const start = lines.lineStart(range.start.line) + range.start.character;
  return { path, start, end: start, group, severity };
}

function withFirstLineOnly(finding: Finding): Finding {
  const [message = ''] = finding.message.split('\n', 1);
  return { ...finding, message };
}

function reportVerdicts({ crates, obstacles }: CargoReport): void {
  for (const { path, message } of obstacles) {
    printMessage(`${plainLine(displayPath(path))}: ${message}`, 'error');
    exitWith(EXIT.usage);
  }
  if (crates.length + obstacles.length === 0) {
    printMessage('Cargo was not run, since no crate was found.', 'error');
    exitWith(EXIT.usage);
  }
  const passed = crates.filter(crate => crate.verdict === 'builds');
  if (passed.length > 0) printMessage(`Cargo accepts ${counted(passed.length, 'crate')}.`);
  // The levels of its rules decide what is shown, and not whether the crate builds.
  for (const { name } of crates.filter(crate => crate.verdict === 'refused')) {
    printMessage(`Cargo refuses \`${name}\`.`);
    exitWith(EXIT.found);
  }
}

export function refuseCargoForPipedText(given: readonly string[], options: CheckOptions): void {
  if (!options.cargo || (!given.includes('-') && options.stdinFilename === undefined)) return;
  throw new CommandError('Cargo reads saved files, so --cargo cannot check standard input.');
}

interface CargoFindings {
  readonly findings: readonly ShownFinding[];
  /** Cargo came to a verdict on every file, and no refusal goes without a finding. */
  readonly isComplete: boolean;
}

/** `own` are the findings of our own rules, which are not repeated. */
export async function checkWithCargo(
  { analysis, paths, manifests }: Inputs,
  own: readonly ShownFinding[],
  { format }: CheckOptions,
): Promise<CargoFindings> {
  const options = { onProgress: showProgress, ownFindings: own.map(asOwnError) };
  const report = await analysis.cargo.run([...paths, ...manifests], options);
  if (rewritesLines()) process.stderr.write(CLEAR_LINE);
  if (!report) throw new CommandError('Cargo was stopped.');

  reportVerdicts(report);
  for (const [path, text] of report.texts) analysis.files.setText(path, text);
  const findings = format === 'concise' ? report.findings.map(withFirstLineOnly) : report.findings;
  const isRefused = report.crates.some(crate => crate.verdict === 'refused');
  const isSilenced = isRefused && findings.length + report.reportedAlready.length === 0;
  return {
    findings: findings.map(finding => showWithoutFixes(analysis.files, finding)),
    isComplete: report.obstacles.length === 0 && !isSilenced,
  };
}
