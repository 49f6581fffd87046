/** The UDL and the Rust function take different numbers of arguments. */
import type { Rule } from '../../diagnostics/rule';
import type { FixDraft } from '../../udl/checks/check';
import { replace } from '../../udl/syntax/edits';
import { headOf } from '../../udl/syntax/queries';
import { textOf } from '../../udl/syntax/spans';
import type { Argument } from '../../udl/syntax/tree';
import { spellParameter, type TypeNames } from '../text/spelling';
import { withoutLeadingUnderscores } from '../text/udl-text';
import { relatedRust, type RustContext } from './context';
import { exampleCrate, TOTAL_UDL, totalRust } from './examples';
import { replaceRust, rustFixes, udlTextFor } from './fixes';
import type { Pairing } from './pairing';

export const argumentCount: Rule = {
  code: 'rust-argument-count',
  group: 'rust',
  level: 'error',
  evidence: 'compiled',
  summary: 'The UDL and the Rust function take different numbers of arguments.',
  explanation:
    'The scaffolding passes every argument by position, `optional` ones too. Their names need ' +
    'not agree.',
  exampleVersion: '0.33',
  wrong: exampleCrate(TOTAL_UDL, totalRust('price: u32, count: u8')),
  right: exampleCrate(TOTAL_UDL, totalRust('price: u32')),
};

const bareNameOf = (argument: Argument): string =>
  withoutLeadingUnderscores(argument.name?.text ?? '');

/** An argument whose name the Rust has too keeps its text. */
function udlListFixes({ member, required, actual }: Pairing, context: RustContext): FixDraft[] {
  const udlText = udlTextFor(context);
  const options = { allowByRef: !required.mustMatchExactly };
  const kept = new Map(member.arguments.map(argument => [bareNameOf(argument), textOf(argument)]));
  const texts = actual.item.parameters.map(parameter => {
    const keptText = kept.get(withoutLeadingUnderscores(parameter.name));
    return keptText ?? udlText.argument(parameter, actual, options);
  });
  if (!member.parentheses || texts.includes(undefined)) return [];
  const edit = replace(member.parentheses, `(${texts.join(', ')})`);
  return [{ title: 'Take the arguments from the Rust', edits: [edit] }];
}

/** A parameter whose name the UDL has too keeps its text. */
function rustListFixes({ required, actual }: Pairing, context: RustContext): FixDraft[] {
  const { index } = context.rust;
  const { parentheses, parameters, receiver } = actual.item;
  // Writing the list anew would drop a comment or an attribute in it.
  if (/[/#]/.test(index.textAt(parentheses))) return [];
  const kept = new Map(
    parameters.map(parameter => [
      withoutLeadingUnderscores(parameter.name),
      index.textAt(parameter),
    ]),
  );
  const listText = (names: TypeNames): string => {
    const texts = required.parameters.map(
      parameter => kept.get(bareNameOf(parameter.argument)) ?? spellParameter(parameter, names),
    );
    if (receiver) texts.unshift(index.textAt(receiver));
    return `(${texts.join(', ')})`;
  };
  return rustFixes(context, {
    title: 'Give the Rust function these arguments',
    module: actual.module,
    edits: names => [replaceRust(parentheses, listText(names))],
  });
}

export function reportArgumentCount(pairing: Pairing, context: RustContext): void {
  const { name, parameters, parentheses } = pairing.actual.item;
  const udlCount = pairing.required.parameters.length;
  const inRust = parameters.length === 1 ? '1 argument' : `${parameters.length} arguments`;
  const message = `\`${name}\` takes ${inRust} in Rust, but ${udlCount} here.`;
  context.report(argumentCount, headOf(pairing.member), message, {
    related: relatedRust(parentheses, 'These are the Rust parameters.'),
    fixes: () => {
      const udlFixes = udlListFixes(pairing, context);
      const fixesInRust = rustListFixes(pairing, context);
      // The side with more arguments is likelier to be the newer.
      const isUdlLonger = udlCount > parameters.length;
      return isUdlLonger ? [...fixesInRust, ...udlFixes] : [...udlFixes, ...fixesInRust];
    },
  });
}
