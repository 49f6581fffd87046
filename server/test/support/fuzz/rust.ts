/** The fuzzer's properties for the Rust front end, its macro expander, and the checks of a crate. */
import { stagingsOfLibrary } from '../../../src/analysis/previews/crate-staging';
import { editsByPath } from '../../../src/base/edits';
import { compareRanges } from '../../../src/base/ranges';
import { isVerdict } from '../../../src/generators/job';
import { lexemesOf } from '../../rust/macro-rules/support';
import { edited } from '../checks';
import { engine } from '../engine';
import { diagnosticsSnapshot } from '../snapshot';
import { ensure, ensureSame } from './property';
import { isRust, randomEdit, startingCrate, withRemarks } from './rust-inputs';
import { openCrate, readAfresh, readCrate } from './rust-reading';

const EDITS_PER_CRATE = 3;
const FIXES_PER_READING = 2;
const SHARE_FOR_ENGINE = 0.03;

/** What the analysis says in place of throwing, and what a slip in a message looks like. */
const INTERNAL_ERROR = /internal error|parser failed|\[object Object\]|\bundefined\b|\bNaN\b/i;

const hasGap = (reading, kind) => reading.gaps.some(gap => gap.kind === kind);

const fixesOf = ({ findings }) =>
  findings.flatMap(({ fixes, ignore }) => [...fixes, ...(ignore ? [ignore] : [])]);

/** Every location in a value, however deep. */
function locationsIn(value, seen = new Set()) {
  if (typeof value !== 'object' || value === null || seen.has(value)) return [];
  seen.add(value);
  const inner = Object.values(value).flatMap(part => locationsIn(part, seen));
  return 'path' in value && 'start' in value ? [value, ...inner] : inner;
}

function checkReading(reading, files) {
  const { findings, exports, gaps, unread } = reading;
  const written = [...files.values()].join('\n');
  const sentences = [...findings, ...gaps, ...unread].map(
    ({ message, subject, reason }) => message ?? subject ?? reason,
  );
  for (const sentence of sentences) {
    const [sign] = INTERNAL_ERROR.exec(sentence) ?? [];
    ensure(!sign || written.includes(sign), 'an internal error is reported', sentence);
  }
  for (const [what, part] of Object.entries({ findings, exports, gaps })) {
    for (const { path, start, end } of locationsIn(part)) {
      const isInFile = 0 <= start && start <= end && end <= (files.get(path) ?? '').length;
      ensure(isInFile, `a location in the ${what} is outside its file`, `${path} ${start}..${end}`);
    }
  }
  const isEncoded = reading.metadata.length > 0 || hasGap(reading, 'limit');
  ensure(exports.length === 0 || isEncoded, 'the exports have no metadata');
}

/** The one limit that depends on the machine's speed. */
const ranOutOfTime = ({ gaps }) => gaps.some(({ subject }) => subject.includes(' s to parse'));

function checkAgainstFresh(reading, fresh) {
  if (ranOutOfTime(reading) || ranOutOfTime(fresh)) return;
  const [findings, freshFindings] = [reading.findings, fresh.findings].map(diagnosticsSnapshot);
  ensureSame(findings, freshFindings, 'after an edit, the findings differ from fresh ones');
  for (const part of ['exports', 'gaps', 'metadata', 'lenses'])
    ensureSame(reading[part], fresh[part], `after an edit, the ${part} differ from fresh ones`);
}

/** What does not depend on where anything is written. */
const meaningOf = ({ metadata, gaps }) => ({
  metadata: metadata.toSorted(),
  gaps: [...new Set(gaps.map(gap => gap.kind))].sort(),
});

/** A fix may escape a sign in a comment, or drop an ignore comment, so only the words count. */
const commentWordsIn = text =>
  lexemesOf(text)
    .filter(lexeme => lexeme.kind === 'comment' && !lexeme.text.includes('udl-ignore'))
    .flatMap(lexeme => lexeme.text.match(/\w+/g) ?? []);

function checkEdits({ title, edits }, files) {
  const byPath = editsByPath(edits);
  for (const inFile of byPath.values()) {
    const sorted = inFile.toSorted(compareRanges);
    const areApart = sorted.slice(1).every((edit, index) => sorted[index].end <= edit.start);
    ensure(areApart, 'the edits of a fix overlap', title);
  }
  const after = edited(files, edits);
  const changed = [...byPath.keys()].map(path => after.get(path)).join('\n');
  const words = [...byPath.keys()]
    .filter(isRust)
    .flatMap(path => commentWordsIn(files.get(path) ?? ''));
  const lost = words.find(word => !changed.includes(word));
  ensure(lost === undefined, 'a fix loses a comment', `${title}: ${lost}`);
}

/** `reading` is of Rust that is known to parse. */
async function checkFixKeepsRustValid(fix, reading, files) {
  const fixedFiles = edited(files, fix.edits);
  const fixed = await readAfresh(fixedFiles);
  for (const kind of ['syntax-error', 'invalid-export']) {
    const gap = fixed.gaps.find(found => found.kind === kind);
    const detail = `${fix.title}: ${gap?.subject}`;
    ensure(!gap || hasGap(reading, kind), 'a fix makes valid Rust invalid', detail);
  }
}

/** UniFFI may refuse the API, but it must be able to read it. */
async function checkWithEngine(analysis, { library }) {
  const [staging] = await stagingsOfLibrary(analysis.workspace, library, {});
  const { crates, libraryMode, allCrates } = staging;
  const { version } = library.project;
  const result = await engine.run({ version, target: 'python', crates, libraryMode, allCrates });
  if (result.ok) return;
  const isUnreadable = !isVerdict(result) || /extracting metadata/i.test(result.message);
  ensure(!isUnreadable, 'UniFFI cannot read the metadata', result.message);
}

function countReading({ count }, { findings, exports, gaps }) {
  count('findings in crates', findings.length);
  count('exports', exports.length);
  count('exports from macros', exports.filter(item => item.declaration?.isFromMacro).length);
  count('macro calls refused', gaps.filter(gap => gap.kind === 'unexpanded-macro').length);
  count('readings with a syntax error', Number(gaps.some(gap => gap.kind === 'syntax-error')));
}

/** Reads the crate as `analysis` now has it, and checks all that holds for any text. */
async function checkedReading(round, analysis, files) {
  round.announce(Object.fromEntries(files));
  const reading = await readCrate(analysis, files, { hasFixes: true });
  countReading(round, reading);
  checkReading(reading, files);
  for (const fix of fixesOf(reading)) checkEdits(fix, files);
  round.count('fixes in crates', fixesOf(reading).length);
  if (reading.library && round.random.chance(SHARE_FOR_ENGINE)) {
    await checkWithEngine(analysis, reading);
    round.count('libraries given to UniFFI');
  }
  return reading;
}

async function checkFixesOfRust(round, reading, files) {
  const fixes = fixesOf(reading).filter(fix => fix.edits.some(edit => isRust(edit.path)));
  // Ignore comments would crowd the others out.
  const chosen = fixes.filter(fix => !fix.title.startsWith('Ignore') || round.random.chance(0.2));
  for (let done = 0; done < FIXES_PER_READING && chosen.length > 0; done++) {
    const [fix] = chosen.splice(round.random.below(chosen.length), 1);
    await checkFixKeepsRustValid(fix, reading, files);
    round.count('fixed crates read again');
  }
}

/** One crate: as it is made, without its macros, with comments, and after each of a few slips. */
export async function fuzzCrate(round) {
  const { random, count } = round;
  const { kind, files: original, withoutMacros } = startingCrate(random);
  const analysis = openCrate(original);
  const first = await checkedReading(round, analysis, original);
  count(kind);

  if (withoutMacros) {
    const plain = await readAfresh(withoutMacros);
    ensure(!hasGap(plain, 'syntax-error'), 'valid Rust is taken for a syntax error');
    ensureSame(meaningOf(first), meaningOf(plain), 'a macro changes what its items export');
    count('crates compared without their macros');
  }

  const files = withRemarks(random, original);
  for (const [path, text] of files) if (isRust(path)) analysis.workspace.setText(path, text);
  const remarked = await checkedReading(round, analysis, files);
  count('crates with comments');
  // An odd macro may write anything, and what is salvaged from broken Rust depends on its lines.
  if (kind !== 'crates with odd macros' && !hasGap(first, 'syntax-error')) {
    ensureSame(meaningOf(remarked), meaningOf(first), 'comments change what is exported');
    await checkFixesOfRust(round, remarked, files);
  }

  for (let done = 0; done < EDITS_PER_CRATE; done++) {
    const [path, text] = randomEdit(random, files);
    const before = files.get(path);
    files.set(path, text);
    analysis.workspace.setText(path, text);
    checkAgainstFresh(await checkedReading(round, analysis, files), await readAfresh(files));
    count('mutated crates');
    // Most slips are taken back, or the first syntax error would hide the next slips.
    if (random.chance(0.3)) continue;
    files.set(path, before);
    analysis.workspace.setText(path, before);
  }
}
