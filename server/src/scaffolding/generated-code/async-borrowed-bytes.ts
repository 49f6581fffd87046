import { certainElementsOf, isBuiltin, isImplementedInForeignCode } from '../../api';
import type { ApiCheck } from '../../diagnostics/api-check';
import { inNamespace } from '../../diagnostics/examples';
import type { Rule } from '../../diagnostics/rule';
import { BORROWED_BYTES_SINCE } from '../../uniffi/scaffolding-changes';
import { shortVersion } from '../../uniffi/versions';

const asyncBorrowedBytes: Rule = {
  code: 'async-borrowed-bytes',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'An `[Async]` function borrows bytes.',
  explanation:
    "From UniFFI 0.32 `[ByRef] bytes` points into the caller's memory, " +
    'which a future cannot take to another thread.',
  wrong: inNamespace('[Async]\nvoid upload([ByRef] bytes photo);'),
  right: inNamespace('[Async]\nvoid upload(bytes photo);'),
};

export const asyncBorrowedBytesCheck: ApiCheck = {
  rules: [asyncBorrowedBytes],
  definition(definition, { version, report }) {
    if (version < BORROWED_BYTES_SINCE || isImplementedInForeignCode(definition)) return;
    for (const element of certainElementsOf(definition)) {
      if (element.kind !== 'parameter' || !element.parent.isAsync) continue;
      if (element.passing !== 'reference' || !isBuiltin(element.type, 'bytes')) continue;
      const message =
        `From UniFFI ${shortVersion(BORROWED_BYTES_SINCE)} an \`[Async]\` function cannot borrow ` +
        'bytes. Remove `[ByRef]`, and take a `Vec<u8>` in Rust.';
      report(asyncBorrowedBytes, element.origin.modifier('borrow'), message, {
        fixes: () => element.origin.fixesFor({ kind: 'remove-modifier', modifier: 'borrow' }),
      });
    }
  },
};
