/** Interfaces that between them use all that UDL has, for the stubs to be written from. */
import { release } from '../../src/uniffi/versions';

const COMMON = `
/// A thing for sale.
dictionary Item {
    /// Shown to customers.
    string name;
    u32? stock = null;
    sequence<Size> sizes;
    record<Size, f64> prices;
    bytes picture;
    timestamp added;
    duration shelf_life;
    Basket? reserved_in;
    Sku sku;
};

dictionary Key { string type; u8 shelf; };

enum Size { "Small", "Large" };

[Enum]
interface Offer {
    None();
    Discount(f32 percent, Item item);
};

[Error]
enum ShopError { "Closed", "OutOfStock" };

[Error]
interface PayError {
    Declined(string reason, Item item);
    Timeout();
};

[Custom]
typedef string Sku;

interface Receipt {};

[Traits=(Debug, Display, Eq, Hash)]
interface Basket {
    constructor();
    [Name=with_items, Throws=ShopError]
    constructor(sequence<Item> items);
    [Name=restore, Async]
    constructor(string id);
    [Self=ByArc]
    Basket shared();
    [Throws=PayError]
    void pay([ByRef] Basket other, [ByRef] Pricer pricer, [ByRef] Item item, optional u8 tries = 1);
    [Async, Throws=Receipt]
    record<Key, sequence<Offer?>> offers();
    void loop(boolean match);
};

[Trait]
interface Pricer {
    f64 price([ByRef] string name, [ByRef] bytes code);
    [Self=ByArc]
    Pricer again();
    [Async]
    u8 later();
};

[Trait, WithForeign]
interface Store {
    [Throws=ShopError]
    Item? find(Sku sku);
    [Async]
    void sync();
    [Self=ByArc]
    void keep();
};

callback interface Listener {
    [Throws=PayError]
    void changed(Basket basket, Offer offer);
};
`;

const FUNCTIONS = `
    /// Finds an item.
    [Throws=ShopError]
    Item find([ByRef] string name, [ByRef] bytes code, [ByRef] sequence<u8> digits, [ByRef] string? note);
    [Async]
    void listen(Listener listener, Store store);
    Pricer pricer();
`;

const NEWEST = `
[Traits=(Debug, Display, Eq, Hash, Ord)]
dictionary Ranked { Item item; };

[Traits=(Debug, Eq, Ord)]
enum Rank { "Low", "High" };

typedef record Coupon;
typedef interface Till;
typedef trait Scale;
`;

/** The UDL's own names hide the standard ones here. */
const SHADOWING = `namespace shop {
    [Throws=Error]
    Result run(Duration length, duration limit, Arc arc, record<string, Arc> arcs);
};

dictionary Result { boolean ok; };
dictionary Duration { u64 days; };
interface Arc {};

[Error]
enum Error { "Failed" };
`;

export function everyKind(version) {
  const isNewest = version >= release(33);
  const functions =
    FUNCTIONS +
    (isNewest
      ? '    void fill([ByMutRef] bytes buffer, Coupon coupon, Till till, Scale scale);\n'
      : '');
  return {
    every_kind: `namespace shop {${functions}};\n${COMMON}${isNewest ? NEWEST : ''}`,
    shadowing: SHADOWING,
  };
}
