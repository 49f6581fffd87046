import type { Connection, ServerCapabilities } from 'vscode-languageserver';
import type { Platform } from '../platform';
import { registerApiDiff } from './api-diff';
import { registerConfigFiles } from './config-files';
import { registerDiagnostics } from './diagnostics';
import { registerEditing } from './editing';
import { registerFormatting } from './formatting';
import { registerPreview } from './preview';
import { registerQuickFixes } from './quick-fixes';
import { registerRust } from './rust';
import { Session } from './session';
import { registerSharedRequests } from './shared-requests';
import { registerStatus } from './status';
import { registerSync } from './sync';

/** Their order is that of a hover's parts and of code actions. The last serves what the others contribute. */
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
  registerStatus,
  registerSharedRequests,
];

export function startServer(connection: Connection, platform: Platform): void {
  connection.onInitialize(params => {
    const session = new Session(connection, platform, params);
    const capabilities: ServerCapabilities = {};
    for (const register of MODULES) Object.assign(capabilities, register(session, params));
    connection.onInitialized(() => session.whenInitialized.forEach(run => run()));
    connection.onShutdown(() => {
      session.whenShutDown.forEach(run => run());
      session.analysis.dispose();
    });
    return { capabilities, serverInfo: { name: 'udl' } };
  });
  connection.listen();
}
