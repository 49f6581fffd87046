/**
 * Runs the checks over one interface, and after an edit only over the pieces that it can affect.
 */
import { getOrCreate } from '../../base/collections';
import { MAX_FINDINGS_PER_FILE } from '../../base/limits';
import { compareRanges } from '../../base/ranges';
import type { Diagnostic, Fix } from '../../diagnostics/diagnostic';
import { severityOf } from '../../diagnostics/levels';
import type { RuleBook } from '../../diagnostics/rule-book';
import { partlyChecked } from '../../diagnostics/tool-rules';
import { locateEdits } from '../model/edits';
import type { Model, UdlFile } from '../model/model';
import type { Definition, Member, Piece } from '../syntax/tree';
import type { Check, CheckContext, PieceFinding, FixDraft } from './check';
import { CleanMembers, type MemberChecker } from './clean-members';
import { applyIgnores, ignoreFix } from './ignore-comments';

/** What checks read besides the model. When any of it is another object, all is checked again. */
export type Environment<Rust> = Pick<
  CheckContext<Rust>,
  'project' | 'siblings' | 'rust' | 'crateApi'
>;

export interface CheckerOptions<Rust> {
  readonly checks: readonly Check<Rust>[];
  readonly ruleBook: RuleBook;
}

const isSameEnvironment = <Rust>(first: Environment<Rust>, second: Environment<Rust>): boolean =>
  first.project === second.project &&
  first.rust === second.rust &&
  first.crateApi === second.crateApi &&
  first.siblings.length === second.siblings.length &&
  first.siblings.every((sibling, index) => sibling === second.siblings[index]);

/** With fewer pieces to check than this, finding them in the file would cost more than it saves. */
const MIN_PIECES_TO_CHECK_IN_ORDER = 64;

/** One limit can be met in thousands of definitions, and is shown once. */
const isAboutLimit = ({ rule }: PieceFinding): boolean => rule === partlyChecked;

export class Checker<Rust> {
  private environment?: Environment<Rust>;
  /** The model's keys that each checked piece read, and the reverse. */
  private readonly reads = new Map<Piece, Set<string>>();
  private readonly readers = new Map<string, Set<Piece>>();
  private readonly findings = new Map<Piece, readonly PieceFinding[]>();
  private readonly unchecked = new Set<Piece>();
  private readonly cleanMembers = new CleanMembers();
  private readonly memberChecks: readonly NonNullable<Check<Rust>['member']>[];

  constructor(
    private readonly model: Model,
    private readonly options: CheckerOptions<Rust>,
  ) {
    this.memberChecks = options.checks.flatMap(check => check.member ?? []);
    model.listener = {
      added: piece => this.invalidate(piece),
      removed: piece => {
        this.invalidate(piece);
        this.unchecked.delete(piece);
      },
      outdated: key => {
        this.cleanMembers.outdated(key);
        for (const reader of this.readers.get(key) ?? []) this.invalidate(reader);
      },
      reparsed: key => {
        // A finding may point at the old nodes.
        for (const reader of this.readers.get(key) ?? []) {
          if (this.findings.has(reader)) this.invalidate(reader);
        }
      },
    };
  }

  /** The file's findings in order: at most one more than the limit, so that the caller can tell. */
  check(file: UdlFile, environment: Environment<Rust>): Diagnostic[] {
    const { checks } = this.options;
    this.useEnvironment(environment);
    this.checkPieces(file.tree.pieces, environment);
    const diagnostics = [...this.checkWholeFile(file, environment), ...this.locateKept(file)];
    return diagnostics
      .filter(diagnostic => !checks.some(check => check.discards?.(diagnostic, file.tree)))
      .sort(compareRanges)
      .slice(0, MAX_FINDINGS_PER_FILE + 1);
  }

  private useEnvironment(environment: Environment<Rust>): void {
    if (this.environment && isSameEnvironment(this.environment, environment)) return;
    this.environment = environment;
    this.cleanMembers.clear();
    for (const file of this.model.files) {
      for (const piece of file.tree.pieces) this.invalidate(piece);
    }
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

  private checkPieces(pieces: readonly Piece[], environment: Environment<Rust>): void {
    if (this.unchecked.size < MIN_PIECES_TO_CHECK_IN_ORDER) {
      for (const piece of this.unchecked) this.checkPiece(piece, environment, this.cleanMembers);
      return;
    }
    // In order, so that a file full of faults can stop at the limit.
    let count = 0;
    for (const piece of pieces) {
      if (this.unchecked.has(piece)) this.checkPiece(piece, environment);
      count += this.findings.get(piece)?.filter(finding => !isAboutLimit(finding)).length ?? 0;
      if (count > MAX_FINDINGS_PER_FILE) return;
    }
  }

  /** Remembering members pays only while typing, so the first check of a file goes without. */
  private checkPiece(piece: Piece, environment: Environment<Rust>, known?: CleanMembers): void {
    const { checks, ruleBook } = this.options;
    const reads = new Set<string>();
    const findings: PieceFinding[] = [];
    const context = this.contextFor(environment, findings);
    const noteRead = (key: string): void => void reads.add(key);
    const runMemberChecks = (member: Member): void => {
      for (const check of this.memberChecks) check(member, context);
    };
    const checkMemberApart: MemberChecker = member => {
      const ownReads: string[] = [];
      const countBefore = findings.length;
      this.model.observer = key => ownReads.push(key);
      runMemberChecks(member);
      this.model.observer = noteRead;
      // Past the limit, findings are dropped.
      const isClean = findings.length === countBefore && countBefore <= MAX_FINDINGS_PER_FILE;
      return { reads: ownReads, isClean };
    };
    this.model.observer = noteRead;
    try {
      for (const check of checks) check.piece?.(piece, context);
      for (const definition of piece.definitions) {
        if (findings.length > MAX_FINDINGS_PER_FILE) break;
        if (known && !this.repeatsName(definition))
          known.check(definition, checkMemberApart, reads);
        else definition.members.forEach(runMemberChecks);
        for (const check of checks) check.definition?.(definition, context);
      }
      applyIgnores(piece, findings, context, ruleBook);
    } finally {
      this.model.observer = undefined;
    }
    this.unchecked.delete(piece);
    this.reads.set(piece, reads);
    for (const key of reads) getOrCreate(this.readers, key, () => new Set()).add(piece);
    if (findings.length > 0) this.findings.set(piece, findings);
  }

  /** Only the first type of a name is compared with the Rust, so a repeat's members seem clean. */
  private repeatsName(definition: Definition): boolean {
    const { kind, name } = definition;
    return kind !== 'namespace' && name !== undefined && this.model.type(name.text) !== definition;
  }

  private checkWholeFile(file: UdlFile, environment: Environment<Rust>): Diagnostic[] {
    const findings: PieceFinding[] = [];
    const context = this.contextFor(environment, findings);
    for (const check of this.options.checks) check.file?.(file, context);
    return findings.map(finding => {
      const pieceOffset = file.tree.rangeOf(finding.span).start - finding.span.start;
      return this.locate(finding, file.path, pieceOffset);
    });
  }

  /** The findings that are kept for the file's pieces. */
  private locateKept({ path, tree }: UdlFile): Diagnostic[] {
    const diagnostics: Diagnostic[] = [];
    const firstOfEachLimit = new Map<string, Diagnostic>();
    for (const [piece, findings] of this.findings) {
      const offset = tree.offsetOf(piece);
      if (offset === undefined) continue;
      for (const finding of findings) {
        const diagnostic = this.locate(finding, path, offset);
        const first = firstOfEachLimit.get(finding.message);
        if (!isAboutLimit(finding)) diagnostics.push(diagnostic);
        else if (!first || diagnostic.start < first.start)
          firstOfEachLimit.set(finding.message, diagnostic);
      }
    }
    return [...diagnostics, ...firstOfEachLimit.values()];
  }

  private contextFor(environment: Environment<Rust>, findings: PieceFinding[]): CheckContext<Rust> {
    const { project, siblings, rust, crateApi } = environment;
    return {
      project,
      siblings,
      rust,
      crateApi,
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

  private locate(finding: PieceFinding, path: string, pieceOffset: number): Diagnostic {
    const { rule, span, severity, message, details } = finding;
    const { model } = this;
    const locateFix = (fix: FixDraft): Fix => ({ ...fix, edits: locateEdits(model, fix.edits) });
    return {
      path,
      start: pieceOffset + span.start,
      end: pieceOffset + span.end,
      code: rule.code,
      group: rule.group,
      severity,
      message,
      unnecessary: details?.unnecessary,
      related: details?.related?.map(({ at, message: note }) => {
        const location = 'path' in at ? at : model.locate(at);
        return { path: location.path, start: location.start, end: location.end, message: note };
      }),
      fixes: context => details?.fixes?.(context).map(locateFix) ?? [],
      ignore: () => {
        const fix = ignoreFix(rule, span);
        return fix && locateFix(fix);
      },
    };
  }
}
