import { shortVersion } from '../../../language/versions';
import { BYTE_SLICES_SINCE, isForeignTrait } from '../../../rust/contract';
import { attributeOf, hasAttribute, isCallable } from '../../../syntax/queries';
import type { Check } from '../../rule';
import { inNamespace } from '../../udl/udl-rule';
import { soundMembers } from '../questions';
import { withoutAttribute } from '../shared-fixes';
import { acceptedRule } from '../target-rule';

const asyncBorrowedBytes = acceptedRule(
  'rust',
  'async-borrowed-bytes',
  'An `[Async]` function borrows bytes.',
  inNamespace('[Async]\nvoid upload([ByRef] bytes photo);'),
  inNamespace('[Async]\nvoid upload(bytes photo);'),
  {
    explanation:
      "From UniFFI 0.32 `[ByRef] bytes` points into the caller's memory, which a future cannot take to another thread.",
  },
);

export const asyncBorrowCheck: Check = {
  rules: [asyncBorrowedBytes],
  definition(definition, { version, report }) {
    if (version < BYTE_SLICES_SINCE || isForeignTrait(definition)) return;
    for (const member of soundMembers(definition)) {
      if (!isCallable(member) || !hasAttribute(member, 'Async')) continue;
      for (const argument of member.arguments) {
        const borrow =
          argument.type?.name.text === 'bytes' && !argument.type.optional
            ? attributeOf(argument, 'ByRef')
            : undefined;
        if (!borrow) continue;
        const message =
          `From UniFFI ${shortVersion(BYTE_SLICES_SINCE)} an \`[Async]\` function cannot borrow bytes. Remove \`[ByRef]\`, ` +
          `and take a \`Vec<u8>\` in Rust.`;
        report(asyncBorrowedBytes, borrow, message, {
          fixes: () => withoutAttribute(argument, borrow),
        });
      }
    }
  },
};
