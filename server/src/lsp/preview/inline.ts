/** Generated signatures in hovers, and generated names as inlay hints. */
import type { InlayHint } from 'vscode-languageserver';
import { codeBlock, escapeMarkdown } from '../../base/markdown';
import { itemNamedAt } from '../../preview/at-cursor';
import { generatedNames } from '../../preview/generated-names';
import { keyOf } from '../../preview/items';
import { projectTargetNames } from '../../preview/project-targets';
import { signaturesOf, type Signature } from '../../preview/signatures';
import type { HoverPart, Query } from '../session';
import type { PreviewService } from './service';

const HOVER_WAIT_MS = 400;
/** Hints are asked for as a file opens and after each key; the engine is left alone until there is a pause. */
const HINT_DELAY_MS = 250;

export class InlinePreviews {
  /** The file and revision for which a hover has already waited in vain. */
  private waited?: string;

  constructor(private readonly service: PreviewService) {}

  private markdownOf(signatures: readonly Signature[]): string {
    // VS Code has no Kotlin grammar but ours.
    const fence = (language: string): string =>
      language === 'kotlin' && this.service.session.options.vscode === true
        ? 'udl-kotlin'
        : language;
    const parts = signatures.flatMap(({ target, text }) =>
      text === undefined
        ? []
        : codeBlock(
            fence(target.language),
            `${target.dialect!.lineComment} ${target.title}\n${text}`,
          ),
    );
    const late = signatures
      .filter(each => each.text === undefined)
      .map(each => escapeMarkdown(each.target.title));
    return [...parts, ...(late.length > 0 ? [`*Still generating ${late.join(', ')}…*`] : [])].join(
      '\n\n',
    );
  }

  async hover({ path, range }: Query): Promise<HoverPart | undefined> {
    const { service } = this;
    const { workspace } = service.session.analysis;
    const unit = await workspace.unit(path);
    const named = itemNamedAt(unit, range.start);
    if (!named) return undefined;
    const nameRange = unit.tree.rangeOf(named.name);
    const { revision } = workspace;
    const state = `${revision} ${path}`;
    const targets = await service.targetsNamed(path, projectTargetNames(unit.project));
    const signatures = await signaturesOf(
      service.previews,
      path,
      keyOf(named.item),
      targets,
      this.waited === state ? 0 : HOVER_WAIT_MS,
    );
    if (signatures.some(each => each.text === undefined)) this.waited = state;
    // A fragment or uniffi.toml may have changed while this document stayed the same.
    return signatures.length > 0 && revision === workspace.revision
      ? { markdown: this.markdownOf(signatures), range: nameRange }
      : undefined;
  }

  async hints({ path, range, signal }: Query, targetName: string): Promise<InlayHint[]> {
    const { service } = this;
    const { analysis, documents } = service.session;
    const [target] = await service.targetsNamed(path, [targetName]);
    await new Promise(resume => setTimeout(resume, HINT_DELAY_MS));
    if (!target || signal.aborted) return [];
    const { output } = await service.previews.get({ path, target, passive: true, signal });
    const mapping = await output?.mapping();
    const unit = await analysis.workspace.unit(path);
    // A name follows from its key, the version and uniffi.toml, so the last good output serves while the file is broken.
    if (
      !mapping ||
      output?.project.version !== unit.project.version ||
      output.project.config?.text !== unit.project.config?.text
    )
      return [];
    const positions = documents.positions(path);
    return generatedNames(unit, range, mapping).map(({ offset, name }) => ({
      position: positions.positionAt(offset),
      label: name,
      paddingLeft: true,
      tooltip: `The name in ${target.title}`,
    }));
  }
}
