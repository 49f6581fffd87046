import { snakeCase } from '../../../../src/base/casing';
import { RESERVED_IN_KOTLIN } from '../../../../src/targets/kotlin/reserved-names';
import { ENGINE_VERSIONS, isAvailable } from '../../../../src/uniffi/versions';
import { faulty, functions, sound, tableProbes } from '../probe';

const clash = (udl, more?) => faulty('kotlin-name-clash', udl, more);
const field = (text, more = '') => `dictionary §Item { ${text}; }; ${more}`;

const RESULTS = { toString: 'string', hashCode: 'i32' };
const NEEDED_TYPES = {
  object: 'interface Till {};',
  foreign: 'callback interface Bell { void ring(); };',
};
const NEEDS = {
  bytes: 'void take(bytes all);',
  async: '[Async] void wait_up();',
  sequence: 'void take(sequence<u8> all);',
  record: 'void take(record<string, u8> all);',
};

/** Each needs a file of its own, so it is tried at the ends of its range and just before it. One of them shows the fix. */
function typeProbe(entry, name) {
  const range = ENGINE_VERSIONS.filter(version => isAvailable(entry, version));
  const definition =
    name === 'InternalException'
      ? '[Error] enum InternalError { "A" };'
      : 'dictionary NAME { u8 a; };';
  const udl = functions(
    NEEDS[entry.needs] ?? '',
    `${definition} ${NEEDED_TYPES[entry.needs] ?? ''}`,
  );
  const before = ENGINE_VERSIONS.filter(version => version < range[0]).slice(-1);
  return clash(udl, {
    versions: [...before, range[0], range.at(-1)],
    fix: name === 'Callback' ? 0 : false,
  });
}

function shape(place, entry, name) {
  const member = `${RESULTS[name] ?? 'void'} ${snakeCase(name)}();`;
  const argument = `void act(u8 ${snakeCase(name)});`;
  if (place === 'type') return typeProbe(entry, name);
  if (place === 'function')
    return clash(functions(member), { ...ends, fix: name === 'wait' ? 0 : false });
  return clash(
    {
      method: `interface §Till { ${member} };`,
      'foreign-method': `callback interface §Bell { ${member} };`,
      'vtable-method': `callback interface §Bell { ${member} };`,
      'named-constructor': `interface §Till { [Name=${snakeCase(name)}] constructor(); };`,
      'method-argument': `interface §Till { ${argument} };`,
      'blocking-method-argument': `interface §Till { ${argument} };`,
      'async-method-argument': `interface §Till { [Async] ${argument} };`,
      'foreign-argument': `callback interface §Bell { ${argument} };`,
      'error-field': `[Error] interface §Oops { Broke(string ${snakeCase(name)}); };`,
      'data-variant': '[Enum] interface §Shape { NAME(); Dot(u8 size); };',
      'error-variant': '[Error] interface §Oops { NAME(); };',
      'flat-error-variant': '[Error] enum §Oops { "NAME" };',
    }[place],
  );
}

const [OLDEST, , , , , NEWEST] = ENGINE_VERSIONS;
const ends = { versions: [OLDEST, NEWEST] };

export const KOTLIN_PROBES = [
  ...tableProbes(RESERVED_IN_KOTLIN, shape),
  clash('interface §Till { void wait(i64 time); };'),
  clash(field('boolean is_open; boolean open')),
  clash('namespace object {};', { ...ends, fix: false }),
  sound(
    'interface §Till { void close(u8 how); u8 wait(); void finalize(); [Async] void notify(u8 it); void act(u8 handle, u8 status); [Name=destroy] constructor(u8 it); };',
  ),
  sound('callback interface §Bell { void close(); void size(u8 it); void when(u8 object); };'),
  sound(
    '[Enum] interface §Shape { String(string message); List(u8 cause); }; enum §Size { "Companion", "§Size" }; [Error] enum §Oops { "List", "Error" };',
  ),
  sound(field('boolean is_open; u8 open; string message')),
  sound(
    functions(
      '',
      'dictionary Job { u8 a; }; dictionary Result { u8 a; }; dictionary Duration { u8 a; }; [Error] enum Error { "A" };',
    ),
    ends,
  ),

  faulty(
    'kotlin-variant-hides-type',
    'dictionary §Jar { u8 a; }; [Enum] interface §Box { §Jar(); Full(§Jar? jar); };',
  ),
  faulty(
    'kotlin-variant-hides-type',
    'dictionary §Jar { u8 a; }; [Error] interface §Oops { §Jar(§Jar jar); };',
  ),
  faulty('kotlin-variant-hides-type', '[Enum] interface §Value { List(sequence<u8> all); };'),
  faulty('kotlin-variant-hides-type', '[Error] enum §Oops { "§Oops" };'),

  faulty('kotlin-name-collision', field('u8 item_id; u8 itemId')),
  faulty('kotlin-name-collision', 'interface §Till { void add_up(u8 a); void addUp(u8 b); };'),
  faulty('kotlin-name-collision', 'enum §Size { "ExtraLarge", "extra_large" };'),
  faulty('kotlin-name-collision', '[Error] enum §Oops { "IoError", "IoException" };'),
  faulty(
    'kotlin-name-collision',
    '[Error] enum §IoError { "A" }; dictionary §IoException { u8 a; };',
  ),
  faulty('kotlin-name-collision', 'interface §Till {}; dictionary §TillInterface { u8 a; };'),
  faulty(
    'kotlin-name-collision',
    '[Trait, WithForeign] interface §Bell {}; dictionary §BellImpl { u8 a; };',
  ),
  sound(
    'interface §Till { void add_up(u8 a); void addUp(string b); }; dictionary §IoError { u8 a; }; dictionary §IoException { u8 a; };',
  ),

  faulty('duplicate-variant', 'enum §Size { "Small", "Small" };'),
  faulty('default-out-of-range', field('u8 count = 256')),
  faulty('default-out-of-range', field('i32 mask = 0xFFFFFFFF'), { fix: 1 }),
  faulty('unknown-variant', field('§Size size = "Smal"', 'enum §Size { "Small" };')),
  faulty('kotlin-default-value', field('string path = "C:\\data"')),
  faulty('kotlin-default-value', field('string home = "$HOME"')),
  faulty('kotlin-default-value', field('i64 low = -9223372036854775808')),
  faulty(
    'kotlin-default-value',
    field('§Shape shape = "Blank"', '[Enum] interface §Shape { Blank(); Dot(u8 size); };'),
  ),
  faulty('kotlin-default-value', field('§Oops oops = "Broke"', '[Error] enum §Oops { "Broke" };')),
  faulty(
    'kotlin-default-value',
    'dictionary Item { f64 price = 1.; string note = "two\nlines"; };',
    ends,
  ),
  sound(
    field(
      'u8 a = 255; i32 b = -2147483648; f32 c = .5; string d = "5$ \\n \\\\"; §Size e = "small"',
      'enum §Size { "Small" };',
    ),
  ),

  faulty('kotlin-docstring', '/// Keeps photos/* only.\ndictionary Item { u8 a; };'),
  faulty('kotlin-docstring', '/// Accepts */* too.\ndictionary Item { u8 a; };', {
    versions: ENGINE_VERSIONS.slice(-2),
  }),
  sound('/// Like /* this */ one.\ndictionary §Item { u8 a; };'),

  faulty('kotlin-unsupported', 'interface §Till { [Async] constructor(); };', {
    versions: ENGINE_VERSIONS.slice(0, 4),
    script: 'suspend fun use§() = §Till()',
    mended: { script: 'suspend fun use§() = §Till.create()' },
  }),
  faulty('kotlin-unsupported', '[Error] interface §Oops {};', {
    mended: { udl: '[Error] interface §Oops { Broke(); };' },
  }),
  faulty('kotlin-unsupported', '[Enum] interface Shape {};', { ...ends, fix: false }),
  faulty(
    'kotlin-unsupported',
    'interface §Oops { [Name=of] constructor(); [Throws=§Oops] void act(); };',
    { mended: { udl: 'interface §Oops { constructor(); [Throws=§Oops] void act(); };' } },
  ),
  faulty(
    'kotlin-unsupported',
    '[Trait, WithForeign] interface §Oops {}; interface §Till { [Throws=§Oops] void act(); };',
    {
      mended: {
        udl: '[Trait] interface §Oops {}; interface §Till { [Throws=§Oops] void act(); };',
      },
    },
  ),
  faulty('kotlin-unsupported', '[Traits=(Ord)] interface §Oops { [Throws=§Oops] void act(); };', {
    fix: false,
  }),
  faulty('kotlin-unsupported', '[Traits=(Eq)] interface §HTTPClient {};'),
  faulty('kotlin-unsupported', '[Traits=(Ord)] dictionary §HTTPHeader { u8 a; };'),
  faulty('kotlin-generator-fails', 'interface Till { [Async] constructor(); };', {
    versions: ENGINE_VERSIONS.slice(-3),
  }),
  faulty('kotlin-generator-fails', '[Enum, Traits=(Eq)] interface Size { Small(); };'),
];
