/** Names that may upset Swift. None is taken from our rules: they come from the language and from the generated code. */
import { generate } from '../../../support/engine';

const words = text => text.trim().split(/\s+/);

const KEYWORDS = words(`
  associatedtype borrowing class consuming deinit enum extension fileprivate func import init inout
  internal let nonisolated open operator precedencegroup private protocol public rethrows static
  struct subscript typealias var break case catch continue default defer do else fallthrough for
  guard if in repeat return switch throw where while as await false is nil self super throws true
  try actor any async associativity convenience didSet dynamic each final get indirect infix isolated
  lazy left macro mutating none nonmutating optional override package postfix prefix required right
  set some unowned weak willSet Any Self Type Protocol`);

const SPECIAL_MEMBERS = words(`
  description debugDescription errorDescription failureReason localizedDescription hash hashValue
  rawValue allCases encode count first some none success failure callAsFunction id clone free`);

const LIBRARY_FUNCTIONS = words(`
  abs assert dump fatalError floor max min precondition print round stride swap type zip exit read
  write time index int long char short signed unsigned register inline const auto bool errno stdin`);

const LIBRARY_TYPES = words(`
  Actor AnyHashable AnyObject Array Bool Bundle Calendar CaseIterable Character Codable Collection
  Comparable CustomDebugStringConvertible CustomStringConvertible Data Date Decimal Decoder
  Dictionary Double Duration Encoder Equatable Error Float Foundation Hashable Hasher Identifiable
  Int Int16 Int32 Int64 Int8 Locale LocalizedError MemoryLayout Mirror NSLock NSObject Never
  Notification Operation Optional Process Progress Range RawRepresentable Result Sendable Sequence
  Set Stream String Swift Task Thread TimeInterval Timer UInt UInt16 UInt32 UInt64 UInt8 URL UUID
  Unit Void`);

/** Uses every template. Its own names all hold `zq`, so that they can be left out. */
const EVERY_FEATURE = `
namespace zq {
  [Throws=ZqError] sequence<ZqRecord>? zq_a(bytes zq_b, timestamp zq_c, duration zq_d, boolean zq_e);
  [Async, Throws=ZqFlatError] record<string, f64> zq_f(u8 zq_g, i8 zq_h, u16 zq_i, i16 zq_j, f32 zq_k);
  [Async] void zq_l(ZqCallback zq_m, ZqCustom zq_n, u64 zq_o, i64 zq_p);
};
dictionary ZqRecord { u32 zq_a; };
enum ZqFlat { "ZqA" };
[Enum] interface ZqEnum { ZqA(u32 zq_a); };
[Error] enum ZqFlatError { "ZqA" };
[Error] interface ZqError { ZqA(u32 zq_a); };
[Traits=(Display, Debug, Eq, Hash)] interface ZqObject { constructor(); [Async] u32 zq_a(); };
[Trait, WithForeign] interface ZqTrait { [Async, Throws=ZqError] u32 zq_a(); };
callback interface ZqCallback { [Throws=ZqError] u32 zq_a(); };
[Custom] typedef string ZqCustom;
`;

async function generatedIdentifiers(version) {
  const result = await generate(EVERY_FEATURE, 'swift', version, { name: 'zq' });
  if (!result.ok) throw new Error(result.message);
  const code = result.files
    .map(file => file.text.replace(/"[^"\n]*"|\/\/.*|\/\*[^]*?\*\//g, ' '))
    .join('\n');
  return [...new Set(code.match(/\b[A-Za-z]\w*/g))].filter(name => !/zq/i.test(name));
}

const isCapitalised = name => /^[A-Z]/.test(name);

/** Lists to pick from, for the names of types and for all other names. */
export async function oddNamesOf(version) {
  const identifiers = await generatedIdentifiers(version);
  const generatedTypes = identifiers.filter(isCapitalised);
  const generatedMembers = identifiers.filter(name => !isCapitalised(name));
  return {
    types: [generatedTypes, generatedTypes, LIBRARY_TYPES, LIBRARY_TYPES, KEYWORDS],
    members: [generatedMembers, generatedMembers, KEYWORDS, SPECIAL_MEMBERS, LIBRARY_FUNCTIONS],
  };
}
