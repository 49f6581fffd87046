/** Runs cargo when the extension asks for it in a trusted workspace, and at no other time. */
import type { ServerCapabilities, WorkDoneProgressReporter } from 'vscode-languageserver';
import type { CargoProgress, KeptCargoReport } from '../analysis';
import {
  CHECK_WITH_CARGO,
  type CargoCheckParams,
  type CargoCheckResult,
} from './cargo-check-protocol';
import { withoutLinks } from './messages';
import { isRevisionPath } from './revision-paths';
import type { Session } from './session';
import { isLocalPath } from './uris';

const NO_PROGRAMS =
  'Cargo cannot run here, since no program can be started. It works in a desktop or remote window.';
const OTHER_CLIENT = 'The server runs cargo only for the VS Code extension. Run: udl check --cargo';
const RESTRICTED_MODE =
  "Cargo does not run in Restricted Mode, since it runs the crate's build script. " +
  'Trust this workspace to use it.';
const NOT_ON_DISK = 'Cargo reads files on disk, and this is not one.';
const NO_CRATE = 'This file is in no crate, so cargo cannot check it.';
const UNSAVED = 'Cargo has not seen your unsaved edits.';

async function refusalFor({ platform, trust }: Session, path: string): Promise<string | undefined> {
  if (!platform.runCargo) return NO_PROGRAMS;
  const level = await trust.level();
  if (level !== 'trusted') return level === 'restricted' ? RESTRICTED_MODE : OTHER_CLIENT;
  return isLocalPath(path) && !isRevisionPath(path) ? undefined : NOT_ON_DISK;
}

function describeCount(count: number): string {
  if (count === 0) return ', but the rules for its errors are off';
  return count === 1 ? ': 1 problem' : `: ${count} problems`;
}

function verdictOf(report: KeptCargoReport): Omit<CargoCheckResult, 'firstUri'> {
  const { crates, obstacles, findings, reportedAlready } = report;
  const [crate] = crates;
  const [obstacle] = obstacles;
  if (obstacle || !crate) return { verdict: 'none', message: obstacle?.message ?? NO_CRATE };
  const { name, verdict } = crate;
  if (verdict === 'builds') return { verdict, message: `The crate ${name} passes cargo check.` };
  const count = describeCount(findings.length + reportedAlready.length);
  return { verdict, message: `The crate ${name} fails cargo check${count}.` };
}

function resultOf({ documents }: Session, report: KeptCargoReport): CargoCheckResult {
  const { verdict, message } = verdictOf(report);
  const [first] = [...report.findings, ...report.reportedAlready];
  return {
    verdict,
    message: withoutLinks(report.isOutdated ? `${message} ${UNSAVED}` : message),
    firstUri: first && documents.uriOf(first.path),
  };
}

const describeProgress = ({ crate, status }: CargoProgress): string =>
  withoutLinks(status === undefined ? crate : `${crate}: ${status}`);

async function check(
  session: Session,
  path: string,
  { signal, progress }: { signal: AbortSignal; progress: WorkDoneProgressReporter },
): Promise<CargoCheckResult | null> {
  const refusal = await refusalFor(session, path);
  if (refusal !== undefined) return { verdict: 'none', message: refusal };
  progress.begin('Checking with cargo');
  try {
    const onProgress = (step: CargoProgress): void => progress.report(describeProgress(step));
    const report = await session.analysis.cargo.runAndKeep(path, { signal, onProgress });
    // A notification has no room for all of cargo's words.
    for (const { message } of report?.obstacles ?? []) session.connection.console.warn(message);
    return report ? resultOf(session, report) : null;
  } finally {
    progress.done();
  }
}

export function registerCargoCheck(session: Session): ServerCapabilities {
  const { connection, documents } = session;
  let latest: AbortController | undefined;
  connection.onRequest(CHECK_WITH_CARGO, ({ uri, workDoneToken }: CargoCheckParams, token) => {
    // A second cargo would only wait for the first one's lock.
    latest?.abort();
    const controller = new AbortController();
    latest = controller;
    if (token.isCancellationRequested) controller.abort();
    token.onCancellationRequested(() => controller.abort());
    const progress = connection.window.attachWorkDoneProgress(workDoneToken);
    return check(session, documents.pathOf(uri), { signal: controller.signal, progress });
  });
  session.whenShutDown.push(() => latest?.abort());
  return {};
}
