import { faultyCrate, validCrate } from '../probe';
import {
  arcOf,
  constructorOf,
  custom,
  defaulted,
  echo,
  enumOf,
  error,
  exported,
  failing,
  from,
  MAP,
  methodOf,
  object,
  on,
  record,
  setOf,
  throwable,
  traitOf,
  twoCrates,
} from './macro-source';

const item = (type, value, more = '') =>
  `${record('Item', defaulted(type, value))} ${echo('Item')} ${more}`;
const WITH_DEFAULTS = { script: 'Shop.echo(Shop::Item.new)' };
const badDefault = (crate, more) =>
  faultyCrate('ruby-default-value', crate, { ...WITH_DEFAULTS, fix: false, ...more });
const goodDefault = (crate, more) => validCrate(crate, { ...WITH_DEFAULTS, ...more });
const unsupported = (crate, more) =>
  faultyCrate('ruby-unsupported', crate, { fix: false, ...more });

const rescuing = rescued => ({
  script: `begin
    Shop.fail(Shop::Payload.new(variant: 1, field: 0))
    raise 'nothing was thrown'
  rescue ${rescued}
  end`,
});

const SIZE = 'fn size(&self) -> u8';
const WEIGHT = 'fn weight(&self) -> u8';
const OOPS = error('Oops', 'Broke { code: i32 }');
const TAG = record('Tag', 'id: u8');

const DEFAULTS = [
  badDefault(item('String', String.raw`"a \"b\""`), {
    script: `raise 'changed' unless Shop::Item.new.count == 'a "b"'`,
    fix: 0,
  }),
  badDefault(item('Vec<u8>', '[]')),
  badDefault(item('u8', 'true')),
  badDefault(item('std::time::SystemTime'), from(32)),
  badDefault(item('Size', undefined, enumOf('Size', 'Small')), from(32)),
  badDefault(item('Tag', undefined, TAG), from(32)),
  badDefault(item(arcOf('Till'), undefined, object('Till')), from(32)),
  badDefault(item('Box<u8>'), from(32)),
  badDefault(enumOf('Size', 'Exact(#[uniffi(default = 1)] u8)'), {
    ...from(32),
    script: 'Shop::Size::EXACT.new',
  }),
  badDefault(enumOf('Size', `Exact { ${defaulted('u8')} }`), {
    ...from(30),
    script: 'Shop::Size::EXACT.new',
  }),
  faultyCrate('ruby-generator-fails', item('u8'), from(30)),
  faultyCrate(
    'ruby-generator-fails',
    '#[uniffi::export(default(count))] pub fn sell(count: u8) {}',
    from(30),
  ),
  goodDefault(item('Option<bool>', 'true')),
  goodDefault(item(MAP, '[]')),
  goodDefault(item(setOf('u8'), '[]'), from(32)),
  goodDefault(item(arcOf('Till'), undefined, object('Till') + constructorOf('Till')), from(32)),
];

const METHODS = [
  ...[
    [record('Item', 'id: u8'), WEIGHT, 'Item.new(id: 1)'],
    [record('Item', 'id: u8'), `async ${WEIGHT}`, 'Item.new(id: 1)'],
    [enumOf('Item', 'Jar'), WEIGHT, 'Item::JAR'],
    [enumOf('Item', 'Jar { id: u8 }, Tin'), WEIGHT, 'Item::TIN.new'],
    [error('Item', 'Jar { id: u8 }, Tin'), WEIGHT, 'Item::Tin.new'],
  ].map(([definition, signature, value]) =>
    unsupported(definition + methodOf('Item', signature), {
      ...from(31),
      script: `Shop::${value}.weight`,
    }),
  ),
  ...[
    [record('Item', 'size: u8'), 'Item'],
    [enumOf('Item', 'Jar { size: u8 }'), 'Item::JAR'],
  ].map(([definition, className]) =>
    faultyCrate('ruby-name-collision', definition + methodOf('Item', SIZE), {
      ...from(32),
      name: 'size',
      script: `raise 'hidden' unless Shop::${className}.new(size: 1).NAME == 2`,
    }),
  ),
  faultyCrate(
    'ruby-name-clash',
    record('Item', 'id: u8') + methodOf('Item', 'fn initialize(&self)'),
    { ...from(32), script: 'Shop::Item.new(id: 1)' },
  ),
  faultyCrate(
    'rust-value-type-impl',
    traitOf('Measured', `${SIZE};`) +
      record('Item', 'id: u8') +
      methodOf('Measured for Item', SIZE),
    { ...from(30), fix: false },
  ),
];

const OTHER_CRATES = [
  unsupported(twoCrates(echo('other::Tag'), TAG), { script: 'Shop.echo(Other::Tag.new(id: 1))' }),
  unsupported(twoCrates(exported(`fn open() -> ${arcOf('other::Till')}`), object('Till')), {
    script: 'Shop.open',
  }),
  unsupported(twoCrates(failing('other::Oops'), OOPS), {
    ...from(29),
    ...rescuing('Other::Oops::Broke'),
  }),
  validCrate(twoCrates(echo('other::Sku'), custom('Sku', 'u8')), {
    ...from(32),
    script: 'Shop.echo(1)',
  }),
];

const RENAMED = { ...from(32), config: '[bindings.ruby.rename]\nTag = "Label"\n' };

const RENAMES = [
  unsupported(TAG + methodOf('Tag', WEIGHT), {
    ...RENAMED,
    script: 'Shop::Label.new(id: 1).weight',
  }),
  unsupported(`#[derive(Hash)] #[uniffi::export(Hash)] ${TAG}`, {
    ...RENAMED,
    script: 'Shop::Label.new(id: 1).hash',
  }),
  unsupported(TAG + record('Item', 'id: u8') + methodOf('Item', 'fn mark(&self, tag: Tag)'), {
    ...RENAMED,
    script: 'Shop::Item.new(id: 1).mark(Shop::Label.new(id: 1))',
  }),
  validCrate(TAG + record('Item', 'tag: Tag') + methodOf('Item', WEIGHT), {
    ...RENAMED,
    script: 'Shop::Item.new(tag: Shop::Label.new(id: 1)).weight',
  }),
];

export const RUBY_MACRO_PROBES = [
  ...RENAMES,
  ...DEFAULTS,
  ...METHODS,
  ...OTHER_CRATES,
  unsupported(enumOf('Size', 'Exact(u8)'), {
    fix: 0,
    mended: { crate: enumOf('Size', 'Exact { count: u8 }') },
  }),
  unsupported(error('Oops', 'Broke(i32)') + failing('Oops'), rescuing('Shop::Oops::Broke')),
  unsupported(throwable('Oops', object('Oops')) + failing('Oops'), rescuing('Shop::Oops')),
  unsupported(OOPS + throwable('Sku', custom('Sku', 'Oops')) + failing('Sku'), {
    ...from(30),
    ...rescuing('Shop::Oops::Broke'),
  }),
  faultyCrate('rust-invalid-error-type', failing('String'), { fix: false }),
  faultyCrate('ruby-name-clash', enumOf('View', '_2D')),
  faultyCrate('ruby-name-clash', record('Item', '_0: u8')),
  faultyCrate('ruby-name-clash', record('Item', 'r#in: u8')),
  faultyCrate('ruby-name-clash', enumOf('Item', 'Jar { r#in: u8 }')),
  faultyCrate('ruby-name-clash', error('Oops', 'Broke { r#in: u8 }')),
  faultyCrate('ruby-name-clash', exported('fn sell(r#in: u8)')),
  faultyCrate('ruby-name-clash', record('Set', 'id: u8') + echo(setOf('u8')), {
    ...from(32),
    script: 'Shop.echo(Set[1])',
    fix: false,
  }),
  validCrate(record('Set', 'id: u8') + echo('Set'), {
    ...on(28, 33),
    script: 'Shop.echo(Shop::Set.new(id: 1))',
  }),
  validCrate(`#[repr(i8)] ${enumOf('Size', 'Small = -5, Large')}${echo('Size')}`, {
    script: "raise 'changed' unless Shop.echo(Shop::Size::LARGE) == Shop::Size::LARGE",
  }),
];
