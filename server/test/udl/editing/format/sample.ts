/** Every construct of UDL once, valid on the newest UniFFI. */
export const SAMPLE = `/* A shop.
 * Second line. */

namespace shop {
  // Opens it.
  [Throws=ShopError, Async]
  record<string, sequence<Item>?> open_the_shop([ByRef] string name, optional u32 tills = 0x10, optional Size size = "Small");
};

[Error]
enum ShopError {
  ///  Indented, with blanks after it.\x20\x20
  /// Closed.
  "Closed", // why
  "Full",
};

enum Size { "Small", "Large" };

dictionary Item {
  /// Its name.
  required string title = "a; b";
  f64 weight = -1.5e3;
  sequence<Url> links = [];
  record<string, string> tags = {};
};

[Enum]
interface Price {
  Free();
  Cents(u32 amount /* whole */);
};

[Traits=(Debug, Eq)]
interface Basket {
  [Name=of]
  constructor(Item? first, Price price);
  void watch(Watcher watcher);
};

callback interface Watcher {
  void changed();
};

[Custom]
typedef string Url;
`;
