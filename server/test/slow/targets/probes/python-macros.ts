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
  flatError,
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
const WITH_DEFAULTS = { script: 'shop.echo(shop.Item())' };
const badDefault = (crate, more) =>
  faultyCrate('python-default-value', crate, { ...WITH_DEFAULTS, fix: false, ...more });
const goodDefault = (crate, more) => validCrate(crate, { ...WITH_DEFAULTS, ...more });
const unsupported = (crate, more) =>
  faultyCrate('python-unsupported', crate, { fix: false, ...more });
const notThrowable = (crate, more) =>
  faultyCrate('rust-invalid-error-type', crate, { fix: false, ...more });

const catching = (caught, field = '0') => ({
  script: `try:
    shop.fail(shop.Payload(variant=1, field=${field}))
    assert False
except ${caught}:
    pass`,
});

const SIZE = 'fn size(&self) -> u8';
const OOPS = error('Oops', 'Broke { code: i32 }');

const DEFAULTS = [
  badDefault(item('String', String.raw`"a \"b\""`), {
    script: `assert shop.Item().count == 'a "b"'`,
    fix: 0,
  }),
  badDefault(item('Option<bool>', 'true'), { fix: 0 }),
  badDefault(item('Option<Vec<u16>>', '[]'), { fix: 0 }),
  badDefault(item('Vec<u8>', '[]')),
  badDefault(item('String', 'true')),
  badDefault(item(MAP, '[]')),
  badDefault(item('std::time::Duration'), from(30)),
  badDefault(item('Size', undefined, enumOf('Size', 'Small')), from(30)),
  badDefault(item('Tag', undefined, record('Tag', 'id: u8')), from(30)),
  badDefault(item(arcOf('Till'), undefined, object('Till')), from(30)),
  badDefault(item(arcOf('dyn Till'), undefined, traitOf('Till')), from(30)),
  badDefault(item('Box<u8>'), from(32)),
  badDefault(enumOf('Size', 'Exact(#[uniffi(default = 1)] u8)'), {
    ...from(30),
    script: 'shop.Size.EXACT()',
  }),
  goodDefault(item('Option<Vec<u16>>', 'Some([])')),
  goodDefault(item('u8', 'true')),
  goodDefault(item(setOf('u8'), '[]'), from(32)),
  goodDefault(item('Vec<u8>'), from(30)),
  goodDefault(item('Sku', '5', custom('Sku', 'u8')), from(30)),
  goodDefault(item('Tag', undefined, record('Tag', defaulted('u8'))), from(30)),
  goodDefault(item(arcOf('Till'), undefined, object('Till') + constructorOf('Till')), from(30)),
  faultyCrate(
    'python-default-order',
    enumOf('Size', `Exact { ${defaulted('u8', 1)}, unit: u8 }`),
    from(30),
  ),
  validCrate(enumOf('Size', `Exact { unit: u8, ${defaulted('u8', 1)} }`), {
    ...from(30),
    script: 'shop.Size.EXACT(1)',
  }),
];

const TUPLES = [
  ...[
    ['Vec<u16>', '[1]'],
    ['Option<Vec<u16>>', '[1]'],
    [MAP, '{}'],
  ].map(([type, value]) =>
    unsupported(error('Oops', `Broke(${type})`) + failing('Oops', type), {
      ...catching('shop.Oops.Broke', value),
      fix: 0,
      mended: { crate: error('Oops', `Broke { all: ${type} }`) + failing('Oops', type) },
    }),
  ),
  unsupported(enumOf('Size', 'Many(Vec<u16>)'), { script: 'shop.Size.MANY([1])' }),
  validCrate(
    error('Oops', 'Broke(Option<u8>)') + failing('Oops', 'Option<u8>'),
    catching('shop.Oops.Broke', '1'),
  ),
  validCrate(
    error('Oops', 'Broke(Vec<u8>)') + failing('Oops', 'Vec<u8>'),
    catching('shop.Oops.Broke', 'b""'),
  ),
];

const ERRORS = [
  notThrowable(failing('String')),
  notThrowable(
    throwable('Oops', record('Oops', 'code: i32')) + failing('Oops'),
    catching('shop.Oops'),
  ),
  notThrowable(OOPS + failing('Box<Oops>'), from(32)),
  notThrowable(throwable('Sku', custom('Sku', 'String')) + failing('Sku'), catching('shop.Sku')),
  notThrowable(
    OOPS + throwable('Sku', custom('Sku', 'Oops')) + failing('Sku'),
    catching('shop.Oops.Broke'),
  ),
  notThrowable(twoCrates(failing('other::Oops'), OOPS), catching('other.Oops.Broke')),
  ...[enumOf('Oops', 'Broke { code: i32 }'), object('Oops')].flatMap(definition => {
    const other = throwable('Oops', definition);
    const thrownThere = other + exported('fn check() -> Result<(), Oops>');
    const more = { ...from(30), ...catching('other.Oops') };
    return [
      unsupported(twoCrates(failing('other::Oops'), other), { ...more, ...from(29) }),
      validCrate(twoCrates(failing('other::Oops'), thrownThere), more),
    ];
  }),
];

const METHODS = [
  faultyCrate('rust-value-type-impl', record('Item', 'id: u8') + methodOf('Item', SIZE), {
    ...from(30),
    script: 'shop.Item(id=1).size()',
    fix: false,
  }),
  faultyCrate(
    'rust-value-type-impl',
    traitOf('Measured', `${SIZE};`) +
      record('Item', 'id: u8') +
      methodOf('Measured for Item', SIZE),
    { ...from(30), script: 'shop.Item(id=1).size()', fix: false },
  ),
  unsupported(flatError('Oops', 'Broke') + methodOf('Oops', SIZE), {
    ...from(31),
    script: 'shop.Oops.Broke("").size()',
  }),
  ...[
    [record('Item', 'size: u8'), 'Item(size=1)'],
    [enumOf('Item', 'Jar { size: u8 }'), 'Item.JAR(1)'],
    [error('Item', 'Jar { size: u8 }'), 'Item.Jar(1)'],
  ].map(([definition, value]) =>
    faultyCrate('python-name-collision', definition + methodOf('Item', SIZE), {
      ...from(31),
      name: 'size',
      script: `shop.${value}.NAME()`,
    }),
  ),
  validCrate(enumOf('Item', 'Jar') + methodOf('Item', 'fn name(&self) -> u8'), {
    ...from(31),
    script: 'shop.Item.JAR.name()',
  }),
  validCrate(record('Item', '') + methodOf('Item', SIZE), {
    ...from(31),
    script: 'shop.Item().size()',
  }),
  unsupported(
    twoCrates(object('Till') + methodOf('other::Bell for Till', SIZE), traitOf('Bell', `${SIZE};`)),
  ),
];

export const PYTHON_MACRO_PROBES = [
  ...DEFAULTS,
  ...TUPLES,
  ...ERRORS,
  ...METHODS,
  faultyCrate('python-name-clash', enumOf('View', '_2D')),
  faultyCrate('python-name-clash', record('Item', '_0: u8')),
  faultyCrate('python-name-clash', '#[uniffi::export(name = "2d")] pub fn flat() {}', on(28, 33)),
  faultyCrate('python-unhashable-key', echo(setOf('Vec<u16>')), {
    ...from(32),
    script: 'shop.echo([[1]])',
    fix: false,
  }),
  validCrate(echo(setOf('Vec<u8>')), { ...from(32), script: 'shop.echo({b"a"})' }),
  validCrate(record('Item', 'r#type: u8, r#in: u8') + echo('Item'), {
    script: 'shop.echo(shop.Item(type=1, _in=1))',
  }),
  validCrate(enumOf('List', 'More(Box<List>), End') + echo('List'), {
    ...from(32),
    script: 'shop.echo(shop.List.MORE(shop.List.END()))',
  }),
];
