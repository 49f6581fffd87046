/** Whether well-known types are `Send` and `Sync`, given their type arguments. */
import type { ExternalShape, StandardShape } from '../../rust/index/shapes';
import { wordSet } from '../../rust/words';

export type Marker = 'Send' | 'Sync';

export const SEND_AND_SYNC: readonly Marker[] = ['Send', 'Sync'];

/** For each marker: what the type's arguments must be for the type to have it, or `never`. */
export interface ThreadFacts extends Readonly<Record<Marker, readonly Marker[] | 'never'>> {
  /** A sentence on what to write in its place. */
  readonly advice?: string;
}

export const AS_ITS_CONTENTS: ThreadFacts = { Send: ['Send'], Sync: ['Sync'] };
export const SHARED_REFERENCE: ThreadFacts = { Send: ['Sync'], Sync: ['Sync'] };
export const RAW_POINTER: ThreadFacts = {
  Send: 'never',
  Sync: 'never',
  advice: 'If sharing it is sound, say so with `unsafe impl Send` and `unsafe impl Sync`.',
};

const SHARED_OWNER: ThreadFacts = { Send: SEND_AND_SYNC, Sync: SEND_AND_SYNC };
const EXCLUSIVE_LOCK: ThreadFacts = { Send: ['Send'], Sync: ['Send'] };
const SHARED_LOCK: ThreadFacts = { Send: ['Send'], Sync: SEND_AND_SYNC };
const GUARD: ThreadFacts = { Send: 'never', Sync: ['Sync'], advice: 'Keep the lock in its place.' };

const notSync = (advice: string): ThreadFacts => ({ Send: ['Send'], Sync: 'never', advice });
const neither = (advice: string): ThreadFacts => ({ Send: 'never', Sync: 'never', advice });

const CONTAINERS = wordSet(`
  BTreeMap BTreeSet BinaryHeap Box HashMap HashSet LinkedList ManuallyDrop MaybeUninit Option
  PhantomData Pin Result Reverse Vec VecDeque`);

/** By name, or by module and name where the standard library has two of that name. */
const STANDARD_TYPES: ReadonlyMap<string, ThreadFacts> = new Map([
  ['Arc', SHARED_OWNER],
  ['sync::Weak', SHARED_OWNER],
  ['Mutex', EXCLUSIVE_LOCK],
  ['mpsc::Sender', EXCLUSIVE_LOCK],
  ['SyncSender', EXCLUSIVE_LOCK],
  ['RwLock', SHARED_LOCK],
  ['OnceLock', SHARED_LOCK],
  ['LazyLock', SHARED_LOCK],
  ['MutexGuard', GUARD],
  ['RwLockReadGuard', GUARD],
  ['RwLockWriteGuard', GUARD],
  ['NonNull', RAW_POINTER],
  ['Rc', neither('Use an `Arc`.')],
  ['rc::Weak', neither('Use `std::sync::Weak`.')],
  ['Cell', notSync('Use an atomic type or a `Mutex`.')],
  ['RefCell', notSync('Use a `Mutex`.')],
  ['UnsafeCell', notSync('Use a `Mutex`.')],
  ['OnceCell', notSync('Use a `OnceLock`.')],
  ['LazyCell', notSync('Use a `LazyLock`.')],
  ['mpsc::Receiver', notSync('Put it in a `Mutex`.')],
]);

/** By package and path. */
const TYPES_OF_OTHER_CRATES: ReadonlyMap<string, ThreadFacts> = new Map([
  ['once_cell::unsync::OnceCell', notSync('Use `once_cell::sync::OnceCell`.')],
  ['once_cell::unsync::Lazy', notSync('Use `once_cell::sync::Lazy`.')],
  ['parking_lot::Mutex', EXCLUSIVE_LOCK],
  ['parking_lot::RwLock', SHARED_LOCK],
  ['tokio::sync::Mutex', EXCLUSIVE_LOCK],
  ['tokio::sync::RwLock', SHARED_LOCK],
]);

const factsOfStandardName = (name: string): ThreadFacts | undefined =>
  CONTAINERS.has(name) ? AS_ITS_CONTENTS : STANDARD_TYPES.get(name);

/** Undefined for a type that is not known, or that has both markers whatever it holds. */
export function threadFactsOf(shape: StandardShape | ExternalShape): ThreadFacts | undefined {
  if (shape.kind === 'std') return factsOfStandardName(shape.name);
  const { segments, extern } = shape;
  if (extern) {
    const path = [extern.dependency.packageName, ...segments.slice(1)].join('::');
    return TYPES_OF_OTHER_CRATES.get(path);
  }
  const withModule = segments.slice(-2).join('::');
  return STANDARD_TYPES.get(withModule) ?? factsOfStandardName(segments.at(-1) ?? '');
}
