import type { Connection, ServerCapabilities } from 'vscode-languageserver';
import type { Platform } from '../analysis';
import { registerApiDiff } from './api-diff';
import { registerCargoCheck } from './cargo-check';
import { registerCodeActions } from './code-actions';
import { registerConfigFiles } from './config-files';
import { registerDiagnostics } from './diagnostics';
import { registerEditing } from './editing';
import { registerFileRoles } from './file-roles';
import { registerFormatting } from './formatting';
import type { LifeCycle } from './life-cycle';
import { registerPreview } from './preview';
import { registerQuickFixes } from './quick-fixes';
import { registerRust } from './rust';
import { Session } from './session';
import { registerSharedRequests } from './shared-requests';
import { registerStatus } from './status';
import { registerSync } from './sync';

/** Their order is that of lenses and code actions. The last two serve what the others contribute. */
const MODULES = [
  registerSync,
  registerDiagnostics,
  registerQuickFixes,
  registerEditing,
  registerFormatting,
  registerConfigFiles,
  registerRust,
  registerPreview,
  registerApiDiff,
  registerCargoCheck,
  registerStatus,
  registerFileRoles,
  registerCodeActions,
  registerSharedRequests,
];

/** `lifeCycle` must be the connection's message strategy. */
export function startServer(
  connection: Connection,
  lifeCycle: LifeCycle,
  platform: Platform,
): void {
  lifeCycle.attach(connection);
  connection.onInitialize(params => {
    const session = new Session(connection, platform, params);
    const capabilities: ServerCapabilities = {};
    for (const register of MODULES) Object.assign(capabilities, register(session, params));
    connection.onInitialized(() => session.whenInitialized.splice(0).forEach(run => run()));
    connection.onShutdown(() => {
      lifeCycle.state = 'shut down';
      session.whenShutDown.forEach(run => run());
      session.analysis.dispose();
    });
    lifeCycle.state = 'running';
    return { capabilities, serverInfo: { name: 'udl' } };
  });
  connection.listen();
}
