- id: udl-check
  name: udl check
  description: Reports mistakes in UniFFI interface files
  language: node
  entry: udl check
  # A change to the Rust, the settings or another crate can break an interface that was not touched.
  files: \.(udl|rs)$|(^|/)(Cargo\.toml|Cargo\.lock|uniffi\.toml)$
  pass_filenames: false
  require_serial: true
- id: udl-format
  name: udl format
  description: Formats UniFFI interface files
  language: node
  entry: udl format
  files: \.udl$
  require_serial: true
