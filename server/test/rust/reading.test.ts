/** What the grammar cannot parse costs as little as it can. */
import { expect, test, vi } from 'vitest';
import { nodePlatform } from '../../src/hosts/node/platform';
import { RustParser } from '../../src/rust/source/parser';
import { DIST } from '../support/fixture';
import { seeded } from '../support/random';

const platform = nodePlatform(DIST);
const parser = new RustParser(name => platform.readAsset(name));

function bodiesIn(body) {
  const inner = [...body.items, ...body.impls].flatMap(item => item.body ?? []);
  return [body, ...inner.flatMap(bodiesIn)];
}

async function read(text) {
  const { body, whyUnread } = await parser.parseOnce('/lib.rs', text);
  expect(whyUnread).toBeUndefined();
  const bodies = bodiesIn(body);
  const items = bodies.flatMap(inner => inner.items);
  const hasError =
    bodies.some(inner => inner.isIncomplete) || items.some(item => item.hasSyntaxError);
  return { bodies, items, hasError, names: items.map(item => item.name) };
}

test.each([
  'fn a() { let b = try!(c); builtin # offset_of(d); let e = f::<{ 1 }>(~); }',
  'unsafe extern "C" { pub safe fn a(); safe static B: u8; pub unsafe static C: u8; }',
  "fn a(b: Box<dyn A +>, c: Box<dyn 'static + A>) {}",
  'fn a(b: Vec::<u8>, c: [u8; size_of::<u8>()]) -> Vec::<u8> {}',
  'const A: Option<u8> = None::<u8>; static B: [u8; 1] = [other!(~)];',
  'const A: u8 = B[0] ^ c(1)[1]; fn d() -> impl E + use<> {}',
  '#[a] pub impl B {} #[a] pub(crate) impl<T> C<T> {}',
  'struct A<const N: usize> where [u8; N]:;',
  'trait A: {} trait B: Send + {} fn c<T:, U:>() {}',
  'impl<> A<> { fn b<>(c: A<>) {} }',
  'fn a(b: str::Chars, c: default::A) {} str!(a); union!(b);',
  '#[a(~ $)] #[b = c!(~)] struct A; macro_rules! b { ($a:tt ~ $) => { $$ } } b!(~ $);',
  'impl A {\nfn b<T>()\nwhere\nT: B\n{\nlet c = "\n}";\n}\n}',
])('valid Rust is no syntax error: %s', async rust => {
  const { names, hasError } = await read(`${rust}\n#[uniffi::export]\nfn last() {}`);
  expect([hasError, names.includes('last')]).toEqual([false, true]);
});

test('types keep their meaning without the tokens that the grammar refuses', async () => {
  const { items } = await read("fn a(b: Vec::<str::Chars>, c: Box<dyn 'static + A>) {}");
  const [b, c] = items[0].parameters.map(({ type }) => type);
  expect([b.segments, b.arguments[0].segments]).toEqual([['Vec'], ['str', 'Chars']]);
  expect(c.arguments[0].inner.segments).toEqual(['A']);
});

const SHOP = `use std::sync::{Arc, Mutex};

/// A thing's record.
#[derive(Clone, uniffi::Record)]
pub struct Item {
    #[uniffi(default = "")]
    pub name: String,
    pub tags: Vec<(String, u8)>,
}

const LIMIT: u32 = max(1, 2);

#[uniffi::export]
impl Basket {
    #[uniffi::constructor(name = "empty")]
    pub fn new() -> Arc<Self> {
        Arc::new(Self { items: Mutex::new(vec![]) })
    }

    /// Adds one.
    pub fn add(
        &self,
        item: Item,
    ) -> Result<(), ShopError> {
        if item.name == "" {
            return Err(ShopError::Refused("no {name}".into()));
        } else {
            log("added");
        }
        Ok(())
    }

    pub fn count(&self) -> u32 {
        0
    }
}

uniffi::custom_newtype!(Id, u64);

pub mod inner {
    #[uniffi::export]
    pub trait Listener: Send + Sync {
        fn changed(&self, count: u32);
        fn closed(&self);
    }
}

#[uniffi::export]
pub fn open() -> String {
    "open".into()
}
`;

/** What may go with a line that starts so, besides what the line itself names. */
const MAY_BE_LOST = {
  'impl Basket': ['new', 'add', 'count'],
  'pub mod': ['Listener', 'changed', 'closed'],
  'pub trait': ['changed', 'closed'],
  '#[uniffi(default': ['Item'],
  'pub tags': ['Item'],
  '}': ['Item'],
  ') ->': ['add'],
};

test('a line that is cut short costs only its own item, and never in silence', async () => {
  const whole = await read(SHOP);
  const lines = SHOP.split('\n');
  for (const [number, line] of lines.entries()) {
    const others = Object.entries(MAY_BE_LOST).find(([start]) => line.trim().startsWith(start));
    const own = /(?:fn|struct|const|mod|trait) (\w+)/.exec(line)?.[1];
    for (let length = line.search(/\S|$/); length < line.length; length++) {
      const cut = line.slice(0, length);
      const { names, hasError } = await read(lines.with(number, cut).join('\n'));
      const lost = whole.names.filter(name => !names.includes(name) && name !== own);
      expect(
        lost.filter(name => !others?.[1].includes(name)),
        cut,
      ).toEqual([]);
      if (lost.length > 0) expect(hasError, cut).toBe(true);
    }
  }
});

test("a broken item's attributes do not pass to the next, and its error is located", async () => {
  const text = '#[uniffi::export]\npub fn a(b: Vec<\n\npub fn c() {}\n';
  const { items, bodies } = await read(text);
  expect(items.map(item => [item.name, item.attributes])).toEqual([['c', []]]);
  expect(text.slice(bodies[0].error.start, bodies[0].error.end)).toBe('pub fn a(b: Vec<');
});

test('text with an error on every line is given up on, and what came before is kept', async () => {
  const { names, hasError } = await read(`fn a() {}\n${'r#"\n'.repeat(25_000)}`);
  expect([names, hasError]).toEqual([['a'], true]);
});

test('mangled text is read without a failure', async () => {
  const random = seeded(14);
  const pieces = [...'{}()[]"\'#<>;\n', '/*', 'r#"', 'fn ', 'where ', 'cfg_if! { if #[cfg(a)] {'];
  for (let run = 0; run < 300; run++) {
    let text = SHOP;
    random.times(1, 6, () => {
      const offset = random.below(text.length);
      text = text.slice(0, offset) + random.pick(pieces) + text.slice(offset + random.below(9));
    });
    await read(text);
  }
});

test('what is salvaged from broken text does not depend on the speed of the machine', async () => {
  const text =
    'use r::*;\n/** A */\n#[\n//\nderive(ect)]\npub stru{ t: std::cell/* r /* ed */ ") */::Ref<u8> }\n' +
    '#[uniffi::export]ze {fn mge(self: a_be>) ize>> { }\n#[cfg()]\n#[unihod(ult(e))]b(se>) -n/* a */> { }\n' +
    '#[cfg(= "off")]\nfnmId(>) -ol { }\n}';
  const readWithTick = tickMs => {
    let now = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => (now += tickMs));
    return new RustParser(name => platform.readAsset(name)).parseOnce('/lib.rs', text);
  };
  expect(await readWithTick(10)).toEqual(await readWithTick(0));
});
