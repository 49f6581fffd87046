/**
 * A probe is a small interface that our rules and a real compiler both judge, on every UniFFI version. They must agree.
 *
 * - It is written in `udl`, or with proc-macros as a `crate`, and may have a `config`; see `jobs.ts`.
 * - `code` is the finding that it should get wherever the compiler fails. Without one it is a near miss, which must be sound.
 * - `script` uses the bindings, and `rust` implements the interface. `NAME` in any text stands for `name`, and after a rename for the new one.
 * - `mended` replaces those two once the fix is applied, and its `udl` or `crate` stands in for a fix where none is offered.
 * - `fix` is the index of the fix to prove. A rename through uniffi.toml is proved too, where it is offered.
 * - `versions` narrows a costly probe to the ends of its range.
 * - A `§` in each top-level name lets Kotlin probes share a file; see `kotlin-packs.ts`.
 */
export const faulty = (code, udl, more = {}) => ({ code, udl, ...more });

export const sound = (udl, more = {}) => ({ udl, ...more });

export const faultyCrate = (code, crate, more = {}) => ({ code, crate, ...more });

export const validCrate = (crate, more = {}) => ({ crate, ...more });

export const functions = (members, definitions = '') =>
  `namespace shop { ${members} };\n${definitions}`;

/** A probe for each name in one of the tables of reserved names. `shape` makes the probe for an entry's place. */
export function tableProbes(table, shape) {
  return table.flatMap(entry =>
    entry.names.flatMap(name =>
      entry.positions.flatMap(place =>
        [shape(place, entry, name) ?? []].flat().map(probe => ({ name, ...probe })),
      ),
    ),
  );
}
