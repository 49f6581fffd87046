/** Compares what a callable returns and throws with its Rust result. */
import { differ, isStd, isUnit, isVague, UNKNOWN, type Shape } from '../../rust/index/shapes';
import type { RustType } from '../../rust/source/items';
import type { FixDraft } from '../../udl/checks/check';
import { addAttribute, removeAttribute, replace } from '../../udl/syntax/edits';
import { attributeOf, headOf } from '../../udl/syntax/queries';
import { coerces, convertsInto } from '../coercion';
import { SELF } from '../contract';
import { resultOf, spellShape } from '../spelling';
import { isThrown } from '../stubs/standard-traits';
import {
  example,
  quoted,
  rustEdit,
  rustFix,
  rustRule,
  seeRust,
  udlText,
  type RustContext,
} from './context';
import { shapeIn, type Pairing } from './pairing';
import { typeMismatch } from './parameters';

const pay = (attribute: string): string =>
  `namespace shop {\n${attribute}    u32 pay();\n};\n\n[Error]\nenum PayError { "Declined" };`;
const PAY_RUST = `pub fn pay() -> Result<u32, PayError> {
    todo!()
}

#[derive(Debug)]
pub enum PayError {
    Declined,
}

impl std::fmt::Display for PayError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{self:?}")
    }
}`;

export const throwsMismatch = rustRule({
  code: 'rust-throws-mismatch',
  summary:
    'One side has an error that the other lacks: `Result` without `[Throws]`, or the reverse.',
  explanation:
    "A function with `[Throws=E]` returns a `Result` whose error is `E`, or converts into it with `From`. A foreign trait's must be `E` itself.",
  wrong: example(pay(''), PAY_RUST),
  right: example(pay('    [Throws=PayError]\n'), PAY_RUST),
});

/** Rewrites the whole result, or just `part` of it to be `shape`. */
function resultFix(
  { signature, callable: { item, module } }: Pairing,
  context: RustContext,
  part?: RustType,
): FixDraft[] {
  const shape = part ? signature.value : resultOf(signature);
  const afterParameters = {
    path: item.path,
    start: item.parentheses.end,
    end: item.result?.end ?? item.parentheses.end,
  };
  if (
    context.rust.index
      .textOf(item.path)
      .slice(afterParameters.start, afterParameters.end)
      .includes('/')
  )
    return [];
  return rustFix(
    context,
    module,
    `Make the Rust function return \`${spellShape(resultOf(signature))}\``,
    names => {
      const text = spellShape(shape, names);
      return [
        part ? rustEdit(part, text) : rustEdit(afterParameters, isUnit(shape) ? '' : ` -> ${text}`),
      ];
    },
  );
}

function checkValue(pairing: Pairing, actual: Shape, context: RustContext): void {
  const { rust } = context;
  const {
    member,
    signature,
    callable: { item },
  } = pairing;
  const isConstructor = signature.value === SELF;
  const expected = isConstructor
    ? rust.type(member.parent.name!.text).shape
    : rust.resolved(signature.value);
  // Inside a `Result` nothing is coerced; what would be outside one is let through there too.
  if (signature.isExact ? !differ(actual, expected) : coerces(rust.index, actual, expected)) return;
  const returned = item.result ? quoted(item.result.text) : 'nothing';
  const needed = isUnit(resultOf(signature)) ? 'nothing' : `\`${spellShape(resultOf(signature))}\``;
  const hint = isConstructor && isStd(actual, 'Arc') ? ' The scaffolding adds the `Arc`.' : '';
  context.report(
    typeMismatch,
    member.type ?? headOf(member),
    `\`${item.name}\` returns ${returned} in Rust, but must return ${needed}.${hint}`,
    {
      related: seeRust(item.result ?? item.head, 'This is the Rust result.'),
      fixes: () => {
        const type = member.type && udlText(context).result(actual);
        // The error stays as it is written, since it may be one that converts.
        const written =
          item.result?.kind === 'path' && signature.error ? item.result.arguments[0] : undefined;
        const part =
          written && !differ(shapeIn(pairing.callable, written, context), actual)
            ? written
            : undefined;
        return [
          ...(type === undefined
            ? []
            : [
                {
                  title: `Change to \`${type}\`, as in Rust`,
                  edits: [replace(member.type!, type)],
                },
              ]),
          ...resultFix(pairing, context, part),
        ];
      },
    },
  );
}

/** The UDL errors that a Rust error is, or else converts into. */
function throwable(error: Shape, context: RustContext): string[] {
  const { rust, model } = context;
  const text = udlText(context);
  const same =
    text.definitionOf(error) ?? text.definitionOf({ kind: 'std', name: 'Arc', arguments: [error] });
  if (same) return [same.name!.text];
  const errors = model.types.filter(each => isThrown(model, each)).map(each => each.name!.text);
  return errors.filter(name => convertsInto(rust.index, error, rust.type(name).shape)).slice(0, 3);
}

export function checkResult(pairing: Pairing, context: RustContext): void {
  const { rust, report } = context;
  const { member, signature, callable } = pairing;
  const { item } = callable;
  const actual = shapeIn(callable, item.result, context);
  if (isVague(actual)) return;
  const throws = attributeOf(member, 'Throws');
  const related = seeRust(item.result ?? item.head, 'This is the Rust result.');
  if (!isStd(actual, 'Result')) {
    if (!throws) return checkValue(pairing, actual, context);
    return report(
      throwsMismatch,
      throws,
      `\`${item.name}\` returns no \`Result\` in Rust. Remove \`[Throws]\`, or return one.`,
      {
        related,
        fixes: () => [
          { title: 'Remove `[Throws]`', edits: [removeAttribute(member, throws)] },
          ...resultFix(pairing, context),
        ],
      },
    );
  }
  const [value = UNKNOWN, error = UNKNOWN] = actual.arguments;
  if (!signature.error) {
    return report(
      throwsMismatch,
      headOf(member),
      `\`${item.name}\` returns a \`Result\` in Rust. Name its error with \`[Throws=…]\`.`,
      {
        related,
        fixes: () =>
          throwable(error, context).map(name => ({
            title: `Add \`[Throws=${name}]\``,
            edits: [addAttribute(member, `Throws=${name}`)],
          })),
      },
    );
  }
  checkValue(pairing, value, context);
  const expected = rust.resolved(signature.error);
  if (signature.isExact ? !differ(error, expected) : convertsInto(rust.index, error, expected))
    return;
  const thrown = throws!.values[0]!;
  const relation = signature.isExact ? 'is not' : 'neither is nor converts into';
  report(
    throwsMismatch,
    thrown,
    `The error in ${quoted(item.result!.text)} ${relation} \`${spellShape(signature.error)}\`.`,
    {
      related,
      fixes: () => [
        ...throwable(error, context).map(name => ({
          title: `Change to \`${name}\`, as in Rust`,
          edits: [replace(thrown, name)],
        })),
        ...resultFix(pairing, context),
      ],
    },
  );
}
