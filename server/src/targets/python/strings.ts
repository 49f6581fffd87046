import type { StringSyntax } from '../shared/string-literals';

export const PYTHON_STRING: StringSyntax = {
  escape: /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|N\{[^}\n]{1,100}\}|[^xuUN])/y,
};

export const PYTHON_DOCSTRING: StringSyntax = {
  ...PYTHON_STRING,
  spansLines: true,
  allowsQuotes: true,
};
