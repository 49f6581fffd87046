/** The snippets that write a whole definition. */
import { stemOf } from '../../../base/paths';
import { ATTRIBUTES } from '../../../uniffi/attributes';
import { TYPEDEF_EXTERN_UNTIL } from '../../../uniffi/typedefs';
import { isAvailable, type Availability, type Version } from '../../../uniffi/versions';
import type { DefinitionKind } from '../../syntax/tree';
import type { Unit } from '../../workspace';
import { explainAttribute } from '../hover/explanations';
import { escapeSnippet, withoutPlaceholders, type Suggestion } from './suggestion';

const EMPTY_BODY = '{\n\t$0\n};';
const NAME_AND_BODY = '${1:Name} ' + EMPTY_BODY;
const NAME_AND_FLAT_VARIANTS = '${1:Name} {\n\t"${2:Variant}",$0\n};';
const NAME_AND_VARIANTS = '${1:Name} {\n\t${2:Variant}($3);$0\n};';

/** A definition that needs attributes. */
interface Template extends Availability {
  /** The last one says most about the definition. */
  readonly attributes: readonly string[];
  /** What follows the last attribute's name. */
  readonly value?: string;
  readonly keyword: DefinitionKind;
  readonly afterKeyword: string;
  readonly detail: string;
  /** The words that someone would start typing. */
  readonly filterText: string;
}

const EXTERNAL_TYPEDEF: Omit<Template, 'afterKeyword'> = {
  attributes: ['External'],
  value: '="${1:crate_name}"',
  keyword: 'typedef',
  detail: "another crate's type",
  filterText: 'external typedef',
};

const TEMPLATES: readonly Template[] = [
  {
    attributes: ['Error'],
    keyword: 'enum',
    afterKeyword: NAME_AND_FLAT_VARIANTS,
    detail: 'error',
    filterText: 'error enum',
  },
  {
    attributes: ['Error'],
    keyword: 'interface',
    afterKeyword: NAME_AND_VARIANTS,
    detail: 'error with fields',
    filterText: 'error interface',
  },
  {
    attributes: ['Enum'],
    keyword: 'interface',
    afterKeyword: NAME_AND_VARIANTS,
    detail: 'enum with fields',
    filterText: 'enum interface',
  },
  {
    attributes: ['Trait'],
    keyword: 'interface',
    afterKeyword: NAME_AND_BODY,
    detail: 'Rust trait',
    filterText: 'trait interface',
  },
  {
    attributes: ['Trait', 'WithForeign'],
    keyword: 'interface',
    afterKeyword: NAME_AND_BODY,
    detail: 'foreign trait',
    filterText: 'trait foreign interface',
  },
  {
    attributes: ['Custom'],
    keyword: 'typedef',
    afterKeyword: '${1:string} ${2:Name};',
    detail: 'custom type',
    filterText: 'custom typedef',
  },
  { ...EXTERNAL_TYPEDEF, afterKeyword: '${2:record} ${3:Name};', since: TYPEDEF_EXTERN_UNTIL },
  { ...EXTERNAL_TYPEDEF, afterKeyword: 'extern ${2:Name};', until: TYPEDEF_EXTERN_UNTIL },
];

function templateSuggestion(template: Template, version: Version): Suggestion {
  const { attributes, value = '', keyword, afterKeyword, detail, filterText } = template;
  const names = attributes.join(', ');
  const head = `[${names}${value}]\n${keyword}`;
  const facts = attributes.map(name => ATTRIBUTES.get(name)).at(-1);
  return {
    label: `[${names}] ${keyword}`,
    kind: 'snippet',
    detail,
    filterText,
    text: withoutPlaceholders(head),
    snippet: `${head} ${afterKeyword}`,
    documentation: facts && (() => explainAttribute(facts, version)),
  };
}

/** Whole definitions, each with the attributes that it needs. */
export function templateSuggestions(version: Version): Suggestion[] {
  const available = TEMPLATES.filter(template => isAvailable(template, version));
  return available.map(template => templateSuggestion(template, version));
}

function likelyNamespaceName({ project, path }: Unit): string {
  if (project.crate) return project.crate.libName;
  const stem = stemOf(path).replaceAll('-', '_');
  return /^[A-Za-z]\w*$/.test(stem) ? stem : 'name';
}

/** A definition from its keyword on, after the attributes that are written already. */
export function definitionSnippet(
  unit: Unit,
  keyword: DefinitionKind,
  attributes: readonly string[],
): string {
  switch (keyword) {
    case 'namespace': {
      const name = escapeSnippet(likelyNamespaceName(unit));
      return `namespace \${1:${name}} ${EMPTY_BODY}`;
    }
    case 'dictionary':
      return `dictionary ${NAME_AND_BODY}`;
    case 'enum':
      return `enum ${NAME_AND_FLAT_VARIANTS}`;
    case 'interface': {
      const holdsVariants = attributes.includes('Enum') || attributes.includes('Error');
      return holdsVariants ? `interface ${NAME_AND_VARIANTS}` : `interface ${NAME_AND_BODY}`;
    }
    case 'callback':
      return `callback interface ${NAME_AND_BODY}`;
    case 'typedef':
      return 'typedef $0;';
  }
}
