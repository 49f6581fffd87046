import { isWrittenIn } from '../../api';
import type { ApiCheckContext } from '../../diagnostics/api-check';
import { fixedIn } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { RUBY_REWRITTEN_IN } from '../../uniffi/binding-changes';
import type { MisfitKind } from '../shared/default-misfits';
import {
  DEFAULT_VALUE_EXAMPLES,
  DEFAULTS_ARE_COPIED,
  defaultValueCheck,
  MACRO_DEFAULTS,
  ONLY_FLAT_VARIANTS,
  tupleDefaultProblem,
  type DefaultProblem,
} from '../shared/default-value';
import type { Default } from '../shared/defaults';

const rubyDefaultValue: Rule = {
  code: 'ruby-default-value',
  group: 'ruby',
  level: 'error',
  evidence: 'compiled',
  summary: 'Ruby cannot take a default as UniFFI writes it.',
  explanation:
    `${DEFAULTS_ARE_COPIED} Ruby refuses \`1.\`, \`.5\` and a malformed \`\\u\` or \`\\x\`, ` +
    `and runs \`#{…}\`. ${ONLY_FLAT_VARIANTS} ${MACRO_DEFAULTS} ` +
    "A tuple field loses its default, and before UniFFI 0.32 so does any variant's field.",
  ...DEFAULT_VALUE_EXAMPLES,
};

/** Ruby has no optional type, and a map or a set is only iterated. */
const HARMLESS_MISFITS: readonly MisfitKind[] = ['missing-some', 'list-for-map', 'list-for-set'];

const isBareDefault = (kind: MisfitKind): boolean =>
  kind === 'no-default' || kind === 'boxed-default';

function variantFieldProblem(
  entry: Default,
  { version }: ApiCheckContext,
): DefaultProblem | undefined {
  if (version >= RUBY_REWRITTEN_IN) return tupleDefaultProblem(entry, 'ruby');
  const { owner } = entry;
  if (owner.parent.kind !== 'variant' || !isWrittenIn('rust', owner)) return undefined;
  return {
    message: `The Ruby bindings leave out the default of a variant's field. ${fixedIn(RUBY_REWRITTEN_IN)}`,
    severity: 'warning',
  };
}

export const rubyDefaultValueCheck = defaultValueCheck({
  rule: rubyDefaultValue,
  language: 'ruby',
  strings: {
    escape: /\\(?:x[\da-fA-F]|u[\da-fA-F]{4}|u\{|[^xu])/y,
    interpolation: /#(?:\{|[@$][A-Za-z_])/y,
    spansLines: true,
  },
  allowsLeadingPoint: false,
  allowsTrailingPoint: false,
  writesCallbackDefaults: false,
  // Before the rewrite, `ruby-generator-fails` reports every bare `default`.
  failsOnMisfit: (kind, version) =>
    isBareDefault(kind) ? version >= RUBY_REWRITTEN_IN : !HARMLESS_MISFITS.includes(kind),
  placeProblem: variantFieldProblem,
});
