/** How the built-in generators, and the bindings that they write, differ between releases. */
import { release, type Availability } from './versions';

/** Kotlin's and Python's generators refuse an async primary constructor. */
export const ASYNC_CONSTRUCTOR_REFUSED_SINCE = release(32);
/** Kotlin's and Swift's generators escape the comment markers in a docstring. */
export const COMMENT_MARKERS_ESCAPED_SINCE = release(33);
/** The generators take the methods of records and enums. */
export const VALUE_METHODS_SINCE = release(31);
export const OTHER_CRATES_ERRORS_THROWN_SINCE = release(29);
/** If it wraps an enum or an object. */
export const CUSTOM_TYPES_THROWN_SINCE = release(30);
/** A class derives from each trait that it implements, which is sought in its own crate only. */
export const TRAIT_IMPLS_STAY_IN_CRATE = {
  since: release(29),
  until: release(30),
} satisfies Availability;

/** The variable for the object in an async method is `uniffiHandle`. Before, it is `thisPtr`. */
export const KOTLIN_OBJECT_HANDLES_SINCE = release(30);
export const KOTLIN_ALWAYS_USES_MAP_SINCE = release(29);
/** Before, only the code for callbacks and foreign traits names `Unit`. */
export const KOTLIN_ALWAYS_USES_UNIT_SINCE = release(32);
/** The fields of an enum name the crate's types with their package. Those of an error do not. */
export const KOTLIN_QUALIFIES_ENUM_FIELDS_SINCE = release(31);
/** `Eq`, `Hash` and `Ord` on an enum without fields. */
export const KOTLIN_REFUSES_FLAT_ENUM_TRAITS_SINCE = release(31);
/** A comment stands in place of a callable that throws an error of another crate. */
export const KOTLIN_DROPS_THROWERS_OF_OTHER_CRATES = {
  since: OTHER_CRATES_ERRORS_THROWN_SINCE,
  until: release(30),
} satisfies Availability;
/** `equals` and `compareTo` use a type's declared name in place of its class's. */
export const KOTLIN_MISSPELLS_COMPARED_TYPES = {
  since: release(30),
  until: release(31),
} satisfies Availability;

export const SWIFT_USES_SENDABLE_SINCE = release(29);
/** The search for objects in a record or an enum looks into custom types and thrown types. */
export const SWIFT_SEARCHES_CUSTOM_TYPES_SINCE = release(29);
/** The same search looks into the records and enums of other crates. */
export const SWIFT_SEARCHES_OTHER_CRATES_SINCE = release(30);
/** A class conforms to the protocol of each trait that its object implements. */
export const SWIFT_ADOPTS_TRAITS_SINCE = release(29);
/** The generator looks for an implemented trait in the object's own crate only. */
export const SWIFT_MISSES_TRAITS_OF_OTHER_CRATES = {
  since: SWIFT_ADOPTS_TRAITS_SINCE,
  until: release(30),
} satisfies Availability;
/** An async method that foreign code implements gives `nil` for an object when it fails. */
export const SWIFT_RETURNS_NIL_OBJECTS_UNTIL = release(30);
/** The table of a callback's methods ends in a comma if it has none. */
export const SWIFT_NEEDS_CALLBACK_METHODS_SINCE = release(30);
/** `==` and `<` use a type's declared name in place of its Swift name. */
export const SWIFT_MISSPELLS_COMPARED_TYPES = {
  since: release(30),
  until: release(31),
} satisfies Availability;
/** An async method of a record or an enum treats its receiver as an object. */
export const SWIFT_BREAKS_ASYNC_VALUE_METHODS = {
  since: release(31),
  until: release(32),
} satisfies Availability;
/** Bytes that Rust borrows mutably are an `inout` parameter. */
export const SWIFT_INOUT_BYTES_SINCE = release(33);
/** Before, it is `uniffiEnsureInitialized`, and every converter is called as `Converter.lift`. */
export const SWIFT_EXPORTS_HELPERS_SINCE = release(29);
/** An object is a `handle`, and foreign objects can be cloned. Before, it is a `pointer`. */
export const SWIFT_OBJECT_HANDLES_SINCE = release(30);
/** A record has a `hash(into:)` of UniFFI's. Later, the compiler makes it. */
export const SWIFT_HASHES_RECORDS_UNTIL = release(30);
/** A class gets the protocols of its exported traits in extensions. */
export const SWIFT_CLASSES_CONFORM_IN_EXTENSIONS: Availability = {
  since: release(29),
  until: release(30),
};
/** The bindings name `UTF8`, and `UnsafePointer` for a vtable. */
export const SWIFT_USES_UTF8_SINCE = release(31, 2);
/** The closure that makes a call names its parameter `uniffiCallStatus`, in place of `$0`. */
export const SWIFT_NAMES_CALL_STATUS_SINCE = release(32);
/** The code that calls into Swift declares each argument that is a `RustBuffer` again. */
export const SWIFT_REBINDS_BUFFERS_SINCE = release(33);

/** The code that calls into Python no longer uses the names `method`, `args` and `next`. */
export const PYTHON_CALLBACKS_REWRITTEN_IN = release(30);
/** The variants of an enum that is thrown, and not declared as an error, are spelt `IO_ERROR`. */
export const PYTHON_SHOUTS_THROWN_ENUMS_SINCE = release(30);
export const PYTHON_USES_ENUMERATE_UNTIL = release(32);
export const PYTHON_REFUSES_REPEATED_METHODS_SINCE = release(31);
/** A callback interface's name is not escaped where it is a keyword. */
export const PYTHON_COPIES_CALLBACK_NAMES_SINCE = release(32);
/** A default uses an enum's declared name in place of its class's. */
export const PYTHON_MISSPELLS_ENUM_DEFAULTS_SINCE = release(32);
/** Before this, a literal for an `Option` needs `Some`. */
export const PYTHON_TAKES_BARE_OPTION_DEFAULTS_SINCE = release(30);
/** An enum's tuple variants check their values with `isinstance`. An error's still do. */
export const PYTHON_CHECKS_ENUM_TUPLES_UNTIL = release(29, 1);
/** The generator takes an `impl Trait for` a record or an enum. */
export const PYTHON_VALUE_TRAIT_IMPLS_SINCE = release(32);
/** Another crate's type is imported under one spelling and used under another. */
export const PYTHON_MISSPELLS_EXTERNAL_TYPES = {
  since: release(29),
  until: release(29, 2),
} satisfies Availability;

/** Ruby gains async calls, callbacks, custom types and any map keys, and converts most names. */
export const RUBY_REWRITTEN_IN = release(32);
export const RUBY_OTHER_CRATES_SINCE = release(33);
export const RUBY_ERROR_ARGUMENTS_SINCE = release(33);
/** The helper that reads an enum result is called by the name that it is defined with. */
export const RUBY_ENUM_RESULTS_FIXED_IN = release(33);
