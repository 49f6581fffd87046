- id: udl-check
  name: udl check
  description: Reports mistakes in UniFFI interface files
  language: node
  entry: udl check
  files: \.udl$
  require_serial: true
- id: udl-format
  name: udl format
  description: Formats UniFFI interface files
  language: node
  entry: udl format
  files: \.udl$
  require_serial: true
