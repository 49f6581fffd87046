import { MAX_FINDINGS_PER_FILE } from '../../base/limits';
import { locateEdits } from '../model/edits';
import type { Model } from '../model/model';
import type { Unit } from '../../project/workspace';
import type { Piece } from '../syntax/tree';
import { applyIgnores, ignoreFix } from './ignore-comments';
import { severityOf } from '../../diagnostics/levels';
import { CHECKS } from '../../analysis/rules';
import type { Check, CheckContext, Diagnostic, Finding } from '../../diagnostics/rule';

/** What checks read besides the model. When any of it is another object, everything is checked again. */
export type Environment = Omit<CheckContext, 'model' | 'version' | 'isActive' | 'report'>;

const sameEnvironment = (a: Environment, b: Environment): boolean =>
  a.project === b.project &&
  a.rust === b.rust &&
  a.siblings.length === b.siblings.length &&
  a.siblings.every((sibling, index) => sibling === b.siblings[index]);

/** With fewer pieces to check than this, finding them in the file would cost more than it saves. */
const MIN_PIECES_TO_CHECK_IN_ORDER = 64;

/** Runs the checks over one interface, and after an edit only over the pieces that it can affect. */
export class Checker {
  private environment?: Environment;
  /** The model's keys that each checked piece read, and the reverse. */
  private readonly reads = new Map<Piece, Set<string>>();
  private readonly readers = new Map<string, Set<Piece>>();
  private readonly findings = new Map<Piece, readonly Finding[]>();
  private readonly unchecked = new Set<Piece>();

  constructor(
    private readonly model: Model,
    private readonly checks: readonly Check[] = CHECKS,
  ) {
    model.listener = {
      added: piece => this.invalidate(piece),
      removed: piece => {
        this.invalidate(piece);
        this.unchecked.delete(piece);
      },
      outdated: key => {
        for (const reader of this.readers.get(key) ?? []) this.invalidate(reader);
      },
      reparsed: key => {
        // A finding may point at the old nodes.
        for (const reader of this.readers.get(key) ?? [])
          if (this.findings.has(reader)) this.invalidate(reader);
      },
    };
  }

  private invalidate(piece: Piece): void {
    for (const key of this.reads.get(piece) ?? []) {
      const readers = this.readers.get(key);
      readers?.delete(piece);
      if (readers?.size === 0) this.readers.delete(key);
    }
    this.reads.delete(piece);
    this.findings.delete(piece);
    this.unchecked.add(piece);
  }

  /** The file's findings in order: at most one more than the limit, so that the caller can tell. */
  check({ path, tree }: Unit, environment: Environment): Diagnostic[] {
    if (!this.environment || !sameEnvironment(this.environment, environment)) {
      this.environment = environment;
      for (const file of this.model.files)
        for (const piece of file.tree.pieces) this.invalidate(piece);
    }
    this.checkPieces(tree.pieces, environment);
    const findings: Finding[] = [];
    const context = this.context(environment, findings);
    for (const check of this.checks) check.file?.({ path, tree }, context);
    const diagnostics = findings.map(finding => {
      const pieceOffset = tree.rangeOf(finding.span).start - finding.span.start;
      return this.locate(finding, path, pieceOffset);
    });
    for (const [piece, own] of this.findings) {
      const offset = tree.offsetOf(piece);
      if (offset !== undefined)
        for (const finding of own) diagnostics.push(this.locate(finding, path, offset));
    }
    return diagnostics
      .filter(diagnostic => !this.checks.some(check => check.discards?.(diagnostic, tree)))
      .sort((a, b) => a.start - b.start || a.end - b.end)
      .slice(0, MAX_FINDINGS_PER_FILE + 1);
  }

  private checkPieces(pieces: readonly Piece[], environment: Environment): void {
    if (this.unchecked.size < MIN_PIECES_TO_CHECK_IN_ORDER) {
      for (const piece of this.unchecked) this.checkPiece(piece, environment);
      return;
    }
    // In order, so that a file full of faults can stop at the limit.
    let count = 0;
    for (const piece of pieces) {
      if (this.unchecked.has(piece)) this.checkPiece(piece, environment);
      count += this.findings.get(piece)?.length ?? 0;
      if (count > MAX_FINDINGS_PER_FILE) return;
    }
  }

  private checkPiece(piece: Piece, environment: Environment): void {
    const reads = new Set<string>();
    const findings: Finding[] = [];
    const context = this.context(environment, findings);
    this.model.observer = key => reads.add(key);
    try {
      for (const check of this.checks) check.piece?.(piece, context);
      for (const definition of piece.definitions) {
        if (findings.length > MAX_FINDINGS_PER_FILE) break;
        for (const check of this.checks) check.definition?.(definition, context);
      }
      applyIgnores(piece, findings, context);
    } finally {
      this.model.observer = undefined;
    }
    this.unchecked.delete(piece);
    this.reads.set(piece, reads);
    for (const key of reads) this.readers.set(key, (this.readers.get(key) ?? new Set()).add(piece));
    if (findings.length > 0) this.findings.set(piece, findings);
  }

  private context(environment: Environment, findings: Finding[]): CheckContext {
    const { project, siblings, rust } = environment;
    return {
      project,
      siblings,
      rust,
      model: this.model,
      version: project.version,
      isActive: rule => severityOf(rule, project) !== undefined,
      report: (rule, span, message, details) => {
        const severity = severityOf(rule, project, details?.severity);
        if (severity && findings.length <= MAX_FINDINGS_PER_FILE)
          findings.push({ rule, span, severity, message, details });
      },
    };
  }

  private locate(
    { rule, span, severity, message, details }: Finding,
    path: string,
    offset: number,
  ): Diagnostic {
    const { model } = this;
    return {
      path,
      start: offset + span.start,
      end: offset + span.end,
      code: rule.code,
      group: rule.group,
      severity,
      message,
      unnecessary: details?.unnecessary,
      related: details?.related?.map(({ at, message: note }) => {
        const { path: file, start, end } = 'path' in at ? at : model.locate(at);
        return { path: file, start, end, message: note };
      }),
      fixes: context =>
        (details?.fixes?.(context) ?? []).map(fix => ({
          ...fix,
          edits: locateEdits(model, fix.edits),
        })),
      ignore: () => {
        const fix = ignoreFix(rule, span);
        return fix && { ...fix, edits: locateEdits(model, fix.edits) };
      },
    };
  }
}
