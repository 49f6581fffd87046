/**
 * The extension is activated in every Rust project, and stays dormant until it sees UniFFI or a
 * command is run. Until then the language client is not loaded, and no server runs.
 */
import * as vscode from 'vscode';
import { contributes } from '../../package.json';
import { isUdl, mayBeCrateFile } from './crate-documents';
import type { Extension } from './extension';
import { SCHEME } from './preview/address';
import { isGovernedByUniffiManifest } from './uniffi-manifest';

/** Loads the rest of the extension. `start` registers all features, and starts the server. */
export type LoadExtension = () => Promise<{ start(context: vscode.ExtensionContext): Extension }>;

const BUILD_OUTPUT = '**/{target,node_modules}/**';

let started: Extension | undefined;

async function readText(uri: vscode.Uri): Promise<string | undefined> {
  try {
    return new TextDecoder().decode(await vscode.workspace.fs.readFile(uri));
  } catch {
    return undefined;
  }
}

async function needsServer(document: vscode.TextDocument): Promise<boolean> {
  const { uri } = document;
  if (isUdl(document)) return true;
  if (!mayBeCrateFile(uri)) return false;
  return isGovernedByUniffiManifest(uri.path, path => readText(uri.with({ path })));
}

class DormantExtension implements vscode.Disposable {
  private readonly registrations = [...this.standIns(), ...this.listeners()];
  private waking?: Promise<Extension>;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly load: LoadExtension,
  ) {}

  async wakeIfNeededFor(documents: readonly vscode.TextDocument[]): Promise<void> {
    const verdicts = await Promise.all(documents.map(needsServer));
    if (verdicts.includes(true)) await this.wake();
  }

  /** With UDL in the workspace, its symbols can be searched before any file is opened. */
  async wakeIfUdlIsPresent(): Promise<void> {
    if (this.waking) return;
    const found = await vscode.workspace.findFiles('**/*.udl', BUILD_OUTPUT, 1);
    if (found.length > 0) await this.wake();
  }

  dispose(): void {
    for (const registration of this.registrations.splice(0)) registration.dispose();
  }

  private wake(): Promise<Extension> {
    this.waking ??= this.loadAndStart();
    return this.waking;
  }

  private async loadAndStart(): Promise<Extension> {
    const loaded = await this.load();
    // With no `await` between these two, every command exists at all times.
    this.dispose();
    started = loaded.start(this.context);
    await started.whenStarted;
    return started;
  }

  /** Each wakes the extension, and passes its call on to what has taken its place. */
  private standIns(): vscode.Disposable[] {
    const commands = contributes.commands.map(({ command }) =>
      vscode.commands.registerCommand(command, async (...args: unknown[]) => {
        await this.wake();
        return vscode.commands.executeCommand(command, ...args);
      }),
    );
    const previews = vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: async uri => (await this.wake()).textOfPreview(uri),
    });
    return [...commands, previews];
  }

  private listeners(): vscode.Disposable[] {
    const { workspace } = vscode;
    const reviewOpenDocuments = (): Promise<void> => this.wakeIfNeededFor(workspace.textDocuments);
    const manifests = workspace.createFileSystemWatcher('**/Cargo.toml');
    return [
      manifests,
      manifests.onDidCreate(reviewOpenDocuments),
      manifests.onDidChange(reviewOpenDocuments),
      workspace.onDidOpenTextDocument(document => this.wakeIfNeededFor([document])),
      // No watcher reports a change of a manifest that is outside the open folders.
      workspace.onDidSaveTextDocument(document => this.wakeIfNeededFor([document])),
      workspace.onDidChangeWorkspaceFolders(() => this.wakeIfUdlIsPresent()),
    ];
  }
}

/** If an open document needs the server, this waits until that has started. */
export async function activateWhenNeeded(
  context: vscode.ExtensionContext,
  load: LoadExtension,
): Promise<void> {
  const dormant = new DormantExtension(context, load);
  context.subscriptions.push(dormant);
  await dormant.wakeIfNeededFor(vscode.workspace.textDocuments);
  void dormant.wakeIfUdlIsPresent();
}

export async function deactivate(): Promise<void> {
  await started?.stopServer();
}
