/** A primary constructor that is async, which neither Kotlin nor Python can express. */
import { hasMethods, isCertain, type Api, type Constructor, type Definition } from '../../api';
import type { ApiCheck, ApiFix } from '../../diagnostics/api-check';
import { withNamespace } from '../../diagnostics/examples';
import type { Rule } from '../../diagnostics/rule';
import { ASYNC_CONSTRUCTOR_REFUSED_SINCE } from '../../uniffi/binding-changes';
import { TARGET_TITLES, type Language } from '../../uniffi/targets';
import { shortVersion } from '../../uniffi/versions';
import type { GeneratorFailure } from './generator-fails';

export const ASYNC_CONSTRUCTOR_EXAMPLES = {
  wrong: withNamespace('interface Till {\n  [Async]\n  constructor();\n};'),
  right: withNamespace('interface Till {\n  [Async, Name=open]\n  constructor();\n};'),
};

const REFUSING_RELEASE = `UniFFI ${shortVersion(ASYNC_CONSTRUCTOR_REFUSED_SINCE)}`;

function asyncPrimaryConstructors(definition: Definition): Constructor[] {
  if (!hasMethods(definition)) return [];
  return definition.members
    .filter(member => member.kind === 'constructor')
    .filter(constructor => constructor.isPrimary && constructor.isAsync && isCertain(constructor));
}

function nameConstructor({ parent, origin }: Constructor): ApiFix[] {
  const taken = new Set(parent.members.map(member => member.name));
  const name = ['create', 'make', 'build'].find(candidate => !taken.has(candidate));
  return name === undefined ? [] : origin.fixesFor({ kind: 'name-constructor', name });
}

const subjectOf = ({ origin }: Constructor): string =>
  `a plain constructor that is \`${origin.notation.async}\``;

const adviceFor = ({ origin }: Constructor): string =>
  `Give it a name with \`${origin.notation.constructorName}\`.`;

export function asyncConstructorFailures(
  definition: Definition,
  api: Api,
  language: Language,
): GeneratorFailure[] {
  if (api.version < ASYNC_CONSTRUCTOR_REFUSED_SINCE) return [];
  return asyncPrimaryConstructors(definition).map(constructor => ({
    element: constructor,
    anchor: constructor.origin.head(),
    message:
      `From ${REFUSING_RELEASE} the ${TARGET_TITLES[language]} generator refuses ` +
      `${subjectOf(constructor)}. ${adviceFor(constructor)}`,
    fixes: () => nameConstructor(constructor),
  }));
}

export interface AsyncConstructorOptions {
  readonly rule: Rule;
  readonly language: Language;
  /** Says what becomes of `subject`, with no full stop. */
  readonly describe: (subject: string) => string;
}

/** For the releases whose generator does not refuse it yet. */
export function asyncConstructorCheck(options: AsyncConstructorOptions): ApiCheck {
  const { rule, language, describe } = options;
  return {
    rules: [rule],
    definition(definition, { api, version, report }) {
      if (version >= ASYNC_CONSTRUCTOR_REFUSED_SINCE) return;
      const [constructor] = asyncPrimaryConstructors(definition);
      if (!constructor || api.viewFor(language).isExcluded(constructor)) return;
      const message =
        `${describe(subjectOf(constructor))}, and ${REFUSING_RELEASE} refuses it. ` +
        adviceFor(constructor);
      report(rule, constructor.origin.head(), message, {
        severity: 'warning',
        fixes: () => nameConstructor(constructor),
      });
    },
  };
}
