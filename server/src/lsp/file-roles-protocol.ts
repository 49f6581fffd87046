/** How the extension learns in which files, besides UDL, it offers its commands. */

/** Takes `{ uris }`, and gives a `FileRole` for each. It never waits for a crate to be read. */
export const FILE_ROLES = 'udl/fileRoles';
/** From the server: the last such request would now get another answer. */
export const FILE_ROLES_CHANGED = 'udl/didChangeFileRoles';

export type FileRole =
  /** A Rust file that exports something. */
  | 'exports'
  /** Any other Rust file of a UniFFI crate, and all of them until the crate has been read. */
  | 'rust'
  /** The Cargo.toml or uniffi.toml of a UniFFI crate. */
  | 'settings'
  | 'none';
