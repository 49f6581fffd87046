/**
 * Changes a field's `RefCell`, `Cell` or `Rc` to the type that threads can share, with the code
 * that uses the field. There is no fix unless every use is one that is known here.
 */
import type { FileEdit } from '../../base/edits';
import type { Location } from '../../base/ranges';
import type { Fix } from '../../diagnostics/diagnostic';
import { hasKind } from '../../rust/index/modules';
import type { RustIndex } from '../../rust/index/rust-index';
import { derivesOf } from '../../rust/source/attributes';
import type { RustType } from '../../rust/source/items';
import type { TokenList } from '../../rust/source/skeleton/token-list';
import { lastSegment } from '../../rust/source/token-text';
import { replaceRust } from '../checks/fixes';
import { canEdit } from './fault';
import { findFieldUses, type FieldUses } from './field-uses';
import type { FieldStep } from './obstacles';

const ORDERING = 'std::sync::atomic::Ordering::SeqCst';

interface MethodChange {
  /** In place of the method's name. */
  readonly name: string;
  /** In place of the call's closing parenthesis. */
  readonly ending: string;
}

interface Replacement {
  readonly oldName: string;
  readonly newName: string;
  readonly newModule: string;
  /** The part of the field's type that goes. */
  readonly written: Location;
  /** By the old method's name. Absent where the new type has the same methods. */
  readonly methods?: ReadonlyMap<string, MethodChange>;
}

const LOCK: MethodChange = { name: 'lock', ending: ').unwrap()' };
const MUTEX_METHODS = new Map([
  ['borrow', LOCK],
  ['borrow_mut', LOCK],
]);
const ATOMIC_METHODS = new Map([
  ['get', { name: 'load', ending: `${ORDERING})` }],
  ['set', { name: 'store', ending: `, ${ORDERING})` }],
  ['replace', { name: 'swap', ending: `, ${ORDERING})` }],
]);

function atomicNameFor({ text }: RustType): string | undefined {
  if (!/^(?:bool|[iu](?:8|16|32|64|size))$/.test(text)) return undefined;
  return `Atomic${text.charAt(0).toUpperCase()}${text.slice(1)}`;
}

/** Outermost first: two for `Rc<RefCell<T>>`. */
function replacementsFor(type: RustType | undefined): Replacement[] {
  if (type?.kind !== 'path') return [];
  const oldName = type.segments.at(-1);
  const [content] = type.arguments;
  if (!content) return [];
  const written = { path: type.path, start: type.start, end: type.start + type.text.indexOf('<') };
  const newModule = 'std::sync';
  if (oldName === 'Rc') {
    return [{ oldName, newName: 'Arc', newModule, written }, ...replacementsFor(content)];
  }
  if (oldName === 'RefCell') {
    return [{ oldName, newName: 'Mutex', newModule, written, methods: MUTEX_METHODS }];
  }
  const newName = atomicNameFor(content);
  if (oldName !== 'Cell' || newName === undefined) return [];
  const methods = ATOMIC_METHODS;
  return [{ oldName, newName, newModule: 'std::sync::atomic', written: type, methods }];
}

function accessEdits(
  { path, tokens }: FieldUses,
  name: number,
  methods: Replacement['methods'],
): FileEdit[] | undefined {
  const method = tokens.textAt(name + 2);
  const isCall = tokens.textAt(name + 1) === '.' && tokens.textAt(name + 3) === '(';
  // A clone, like the field itself, may be handed to code that names the old type.
  if (!methods) return tokens.textAt(name + 1) === '.' && method !== 'clone' ? [] : undefined;
  const change = methods.get(method);
  if (!isCall || !change) return undefined;
  const closer = tokens.lastOf(name + 3);
  if (tokens.textAt(closer - 1) === ',') return undefined;
  return [
    replaceRust({ path, ...tokens.rangeOf(name + 2) }, change.name),
    replaceRust({ path, ...tokens.rangeOf(closer) }, change.ending),
  ];
}

/** A place where a replaced type is named. */
interface Mention {
  readonly replacement: Replacement;
  readonly location: Location;
}

/** In `name: Rc::new(RefCell::new(…))`. Undefined for any other way to set the field up. */
function mentionsInInitializer(
  { path, tokens }: FieldUses,
  name: number,
  replacements: readonly Replacement[],
): Mention[] | undefined {
  if (tokens.textAt(name + 1) !== ':') return undefined;
  const mentions: Mention[] = [];
  let first = name + 2;
  for (const replacement of replacements) {
    let last = first;
    while (tokens.textAt(last + 3) === '::' && tokens.textAt(last + 1) === '::') last += 2;
    const [type, constructorName] = [tokens.textAt(last), tokens.textAt(last + 2)];
    if (type === 'Default') break;
    if (type !== replacement.oldName || !['new', 'default'].includes(constructorName))
      return undefined;
    mentions.push({ replacement, location: { path, ...tokens.rangeOf(first, last) } });
    if (constructorName === 'default') break;
    first = last + 4;
  }
  return mentions;
}

function countOf(tokens: TokenList, word: string): number {
  let count = 0;
  for (let index = 0; index < tokens.length; index++) {
    if (tokens.textAt(index) === word) count++;
  }
  return count;
}

/** The `use` of the old type, if nothing else needs it and the new name is free. */
function obsoleteImportOf(
  { owner, field }: FieldStep,
  mentions: readonly Mention[],
  files: readonly FieldUses[],
  index: RustIndex,
): Location | undefined {
  const [first] = mentions;
  if (!first || mentions.some(({ location }) => location.path !== field.path)) return undefined;
  const { oldName, newName } = first.replacement;
  const total = (word: string): number =>
    files.reduce((sum, { tokens }) => sum + countOf(tokens, word), 0);
  if (total(oldName) !== mentions.length + 1 || total(newName) > 0) return undefined;
  const [use] = owner.module.uses.get(oldName) ?? [];
  return use && /^use [\w:]+;$/.test(index.textAt(use)) ? use : undefined;
}

function renameEdits(
  step: FieldStep,
  mentions: readonly Mention[],
  files: readonly FieldUses[],
  index: RustIndex,
): FileEdit[] {
  const [first] = mentions;
  if (!first) return [];
  const { newName, newModule } = first.replacement;
  const newPath = `${newModule}::${newName}`;
  const obsoleteImport = obsoleteImportOf(step, mentions, files, index);
  if (!obsoleteImport) return mentions.map(({ location }) => replaceRust(location, newPath));
  const renames = mentions.map(({ location }) => replaceRust(location, newName));
  return [replaceRust(obsoleteImport, `use ${newPath};`), ...renames];
}

/** A lock or an atomic has none of the other traits that can be derived. */
const derivesSurvive = ({ owner }: FieldStep): boolean =>
  derivesOf(owner.item).every(path => ['Debug', 'Default', 'Object'].includes(lastSegment(path)));

const namesBorrowGuards = ({ tokens }: FieldUses): boolean =>
  countOf(tokens, 'Ref') + countOf(tokens, 'RefMut') > 0;

export function sharedTypeFixes(index: RustIndex, step: FieldStep): Fix[] {
  const { owner, field } = step;
  const replacements = replacementsFor(field.type);
  const innermost = replacements.at(-1);
  if (!innermost || !hasKind(owner, 'struct') || !canEdit(owner)) return [];
  if (field.type.text.includes('/') || (innermost.methods && !derivesSurvive(step))) return [];
  const files = findFieldUses(index, owner, field);
  if (!files || files.some(namesBorrowGuards)) return [];

  const edits: FileEdit[] = [];
  const mentions = replacements.map(replacement => ({
    replacement,
    location: replacement.written,
  }));
  for (const file of files) {
    for (const name of file.accesses) {
      const found = accessEdits(file, name, innermost.methods);
      if (!found) return [];
      edits.push(...found);
    }
    for (const name of file.initializers) {
      const found = mentionsInInitializer(file, name, replacements);
      if (!found) return [];
      mentions.push(...found);
    }
  }
  for (const replacement of replacements) {
    const own = mentions.filter(mention => mention.replacement === replacement);
    edits.push(...renameEdits(step, own, files, index));
  }
  const newNames = replacements.map(({ newName }) => `\`${newName}\``).join(' and ');
  return [{ title: `Use ${newNames} for \`${field.name}\``, edits }];
}
