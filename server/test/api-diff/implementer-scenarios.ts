/** Changes of callback interfaces and foreign traits, against code that implements them. Rust's `notify` calls that code. */
import { ALL, type Scenario } from './scenario';

const IMPLEMENTATIONS = {
  kotlin: 'class Old : Listener { override fun sold(count: UInt): UInt = count }',
  python:
    'class Old(Listener):\n  def sold(self, count): return count + 1\nassert notify(Old()) == 2',
};

const RUST_ERROR = `
  #[derive(Debug)] pub enum ShopError { Closed }
  impl std::fmt::Display for ShopError { fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result { f.write_str("no") } }
  impl std::error::Error for ShopError {}`;

/** `methods` and `trait` are the UDL's and Rust's sides of the interface, and `call` is the body of `notify`. */
function listener(title, methods, trait, call, changes, breaks, others = {}): Scenario {
  const {
    head = 'callback interface',
    attribute = '',
    pointer = 'Box',
    throws = false,
    ...implementations
  } = others;
  return {
    title,
    udl: `namespace shop { u32 notify(Listener listener); };\n${head} Listener { ${methods} };${throws ? '\n[Error] interface ShopError { Closed(); };' : ''}`,
    rust: `
      ${attribute}
      pub trait Listener: Send + Sync { ${trait} }
      #[allow(unused_variables)] pub fn notify(listener: ${pointer}<dyn Listener>) -> u32 { ${call} } ${throws ? RUST_ERROR : ''}`,
    changes: [changes].flat().map(change => `Listener${change}`),
    breaks,
    ...IMPLEMENTATIONS,
    ...implementations,
  };
}

const TRAIT = { attribute: '#[uniffi::trait_interface]', pointer: 'std::sync::Arc' };
const SOLD = 'fn sold(&self, count: u32) -> u32;';

export const IMPLEMENTER_SCENARIOS: readonly Scenario[] = [
  listener(
    'a callback gains a method',
    'u32 sold(u32 count); «→u32 left();»',
    `${SOLD} «→fn left(&self) -> u32;»`,
    'listener.sold(«1→listener.left()»)',
    '.left method-added',
    ALL,
  ),
  listener(
    'a foreign trait gains a method',
    'u32 sold(u32 count); «→u32 left();»',
    `${SOLD} «→fn left(&self) -> u32;»`,
    'listener.sold(«1→listener.left()»)',
    '.left method-added',
    ALL,
    { ...TRAIT, head: '[Trait, WithForeign] interface' },
  ),
  listener(
    'a callback loses a method',
    '«u32 sold(u32 count);→» void reset();',
    `«${SOLD}→» fn reset(&self);`,
    '2',
    '.sold method-removed',
    'kotlin',
    { kotlin: 'abstract class Old : Listener { override fun sold(count: UInt): UInt = count }' },
  ),
  listener(
    "a callback's method gains an optional argument",
    'u32 sold(u32 count«→, optional u8 shelf = 1»);',
    'fn sold(&self, count: u32«→, shelf: u8») -> u32;',
    'listener.sold(1«→, 1»)',
    '.sold optional-argument-added',
    ALL,
  ),
  listener(
    "a callback's argument is renamed",
    'u32 sold(u32 «count→amount»);',
    SOLD,
    'listener.sold(1)',
    '.sold argument-renamed',
    'swift',
  ),
  listener(
    "a callback's argument widens",
    'u32 sold(«u32→u64» count);',
    'fn sold(&self, count: «u32→u64») -> u32;',
    'listener.sold(1)',
    '.sold argument-type-changed',
    'kotlin swift',
  ),
  listener(
    "a callback's argument becomes optional",
    'u32 sold(u32«→?» count);',
    'fn sold(&self, count: «u32→Option<u32>») -> u32;',
    'listener.sold(«1→None»)',
    '.sold argument-type-changed',
    ALL,
  ),
  listener(
    "a callback's result becomes optional",
    'u32«→?» sold(u32 count);',
    'fn sold(&self, count: u32) -> «u32→Option<u32>»;',
    'listener.sold(1)«→.unwrap()»',
    '.sold result-type-changed',
    'swift',
  ),
  listener(
    "a callback's result is removed",
    '«u32→void» sold(u32 count);',
    'fn sold(&self, count: u32)« -> u32→»;',
    'listener.sold(1); 2',
    '.sold result-type-changed',
    'kotlin swift',
  ),
  listener(
    "a callback's method becomes async",
    '«→[Async] »u32 sold(u32 count);',
    '',
    '',
    '.sold async-added',
    'kotlin python',
    { rust: undefined, python: undefined },
  ),
  listener(
    "a callback's method is no longer async",
    '«[Async] →»u32 sold(u32 count);',
    '',
    '',
    '.sold async-removed',
    'kotlin swift python',
    {
      kotlin: 'class Old : Listener { override suspend fun sold(count: UInt): UInt = count }',
      rust: undefined,
      python: undefined,
    },
  ),
  listener(
    "a callback's method may throw",
    '«→[Throws=ShopError] »u32 sold(u32 count);',
    'fn sold(&self, count: u32) -> «u32→Result<u32, ShopError>»;',
    'listener.sold(1)«→.unwrap()»',
    '.sold throws-added',
    '',
    { throws: true },
  ),
  listener(
    "a callback's method may no longer throw",
    '«[Throws=ShopError] →»u32 sold(u32 count);',
    'fn sold(&self, count: u32) -> «Result<u32, ShopError>→u32»;',
    'listener.sold(1)«.unwrap_or(2)→»',
    '.sold throws-removed',
    ALL,
    {
      throws: true,
      kotlin: undefined,
      python:
        'class Old(Listener):\n  def sold(self, count): raise ShopError.Closed()\nassert notify(Old()) == 2',
    },
  ),
  listener(
    'a callback becomes a foreign trait',
    'u32 sold(u32 count);',
    SOLD,
    'listener.sold(1)',
    ' kind-widened',
    '',
    {
      head: '«callback→[Trait, WithForeign]» interface',
      attribute: `«→${TRAIT.attribute}»`,
      pointer: '«Box→std::sync::Arc»',
    },
  ),
  listener(
    'a trait loses [WithForeign]',
    'u32 sold(u32 count);',
    SOLD,
    'listener.sold(1)',
    ' kind-changed',
    ALL,
    { ...TRAIT, head: '[Trait«, WithForeign→»] interface' },
  ),
];
