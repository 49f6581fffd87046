/** Suggestions outside any body: keywords, whole definitions, and what follows `typedef`. */
import { stemOf } from '../../../base/paths';
import {
  ATTRIBUTES,
  TYPEDEF_EXTERN_UNTIL,
  TYPEDEF_KINDS,
  TYPEDEF_KINDS_SINCE,
} from '../../../uniffi/attributes';
import { isAvailable, type Availability } from '../../../uniffi/versions';
import type { Keyword } from '../../keywords';
import type { DefinitionKind } from '../../syntax/tree';
import { explainAttribute, explainKeyword, OUTSIDE_KIND_SUMMARIES } from '../hover/explanations';
import { attributeFits, PLACES_OF_KEYWORD } from './attributes';
import { undeclaredNames } from './names';
import { attributesBefore, hasRoom, withoutAttributes } from './site';
import { escapeSnippet, type Request, type Suggestion } from './suggestion';
import { importableNames, typeSuggestions } from './types';

const BODY = ' {\n\t$0\n};';
const FLAT_VARIANTS = ' {\n\t"${2:Variant}",$0\n};';
const VARIANTS = ' {\n\t${2:Variant}($3);$0\n};';

const KEYWORD_SNIPPETS: Readonly<Record<Exclude<DefinitionKind, 'namespace'>, string>> = {
  dictionary: `dictionary \${1:Name}${BODY}`,
  enum: `enum \${1:Name}${FLAT_VARIANTS}`,
  interface: `interface \${1:Name}${BODY}`,
  callback: `callback interface \${1:Name}${BODY}`,
  typedef: 'typedef $0;',
};

/** A definition that needs an attribute. `filter` has the words that someone would start typing. */
interface Template extends Availability {
  readonly attributes: string;
  readonly keyword: string;
  readonly rest: string;
  readonly detail: string;
  readonly filter: string;
}

const TEMPLATES: readonly Template[] = [
  {
    attributes: 'Error',
    keyword: 'enum',
    rest: `\${1:Name}${FLAT_VARIANTS}`,
    detail: 'error',
    filter: 'error enum',
  },
  {
    attributes: 'Error',
    keyword: 'interface',
    rest: `\${1:Name}${VARIANTS}`,
    detail: 'error with fields',
    filter: 'error interface',
  },
  {
    attributes: 'Enum',
    keyword: 'interface',
    rest: `\${1:Name}${VARIANTS}`,
    detail: 'enum with fields',
    filter: 'enum interface',
  },
  {
    attributes: 'Trait',
    keyword: 'interface',
    rest: `\${1:Name}${BODY}`,
    detail: 'Rust trait',
    filter: 'trait interface',
  },
  {
    attributes: 'Trait, WithForeign',
    keyword: 'interface',
    rest: `\${1:Name}${BODY}`,
    detail: 'foreign trait',
    filter: 'trait foreign interface',
  },
  {
    attributes: 'Custom',
    keyword: 'typedef',
    rest: '${1:string} ${2:Name};',
    detail: 'custom type',
    filter: 'custom typedef',
  },
  {
    attributes: 'External="${1:crate_name}"',
    keyword: 'typedef',
    rest: '${2:record} ${3:Name};',
    detail: "another crate's type",
    filter: 'external typedef',
    since: TYPEDEF_EXTERN_UNTIL,
  },
  {
    attributes: 'External="${1:crate_name}"',
    keyword: 'typedef',
    rest: 'extern ${2:Name};',
    detail: "another crate's type",
    filter: 'external typedef',
    until: TYPEDEF_EXTERN_UNTIL,
  },
];

function templateSuggestions({
  unit: {
    project: { version },
  },
}: Request): Suggestion[] {
  return TEMPLATES.filter(template => isAvailable(template, version)).map(
    ({ attributes, keyword, rest, detail, filter }) => ({
      label: `[${attributes.replace(/=.*/, '')}] ${keyword}`,
      kind: 'snippet',
      detail,
      filter,
      text: `[${attributes.replace(/\$\{1:(\w+)\}/, '$1')}]\n${keyword}`,
      snippet: `[${attributes}]\n${keyword} ${rest}`,
      documentation: () =>
        explainAttribute(ATTRIBUTES.get(attributes.replace(/=.*|.*, /, ''))!, version),
    }),
  );
}

function keywordSuggestions(request: Request, attributes: readonly string[]): Suggestion[] {
  const { model, project, path } = request.unit;
  const snippets = new Map<Keyword, string>(
    Object.entries(KEYWORD_SNIPPETS) as [Keyword, string][],
  );
  if (attributes.includes('Enum') || attributes.includes('Error'))
    snippets.set('interface', `interface \${1:Name}${VARIANTS}`);
  const name = escapeSnippet(
    project.crate?.libName ??
      /^[A-Za-z]\w*$/.exec(stemOf(path).replaceAll('-', '_'))?.[0] ??
      'name',
  );
  const namespace: [Keyword, string][] = model.namespaces.every(
    each => each.keyword === request.typed,
  )
    ? [['namespace', `namespace \${1:${name}}${BODY}`]]
    : [];
  const fits = (keyword: Keyword): boolean =>
    PLACES_OF_KEYWORD.get(keyword)!.some(place =>
      attributes.every(
        each => !ATTRIBUTES.has(each) || attributeFits(each, place, project.version),
      ),
    );
  return [...namespace, ...snippets]
    .filter(([keyword]) => fits(keyword))
    .map(([keyword, snippet]) => ({
      label: keyword === 'callback' ? 'callback interface' : keyword,
      kind: 'keyword',
      snippet: hasRoom(request) ? snippet : undefined,
      leadsOn: keyword === 'typedef' && hasRoom(request),
      documentation: () => explainKeyword(keyword, project.version),
    }));
}

function typedefKinds(
  {
    unit: {
      project: { version },
    },
  }: Request,
  attributes: readonly string[],
): Suggestion[] {
  if (version < TYPEDEF_EXTERN_UNTIL && (attributes.length > 0 || version < TYPEDEF_KINDS_SINCE)) {
    return [
      {
        label: 'extern',
        kind: 'keyword',
        documentation: () => explainKeyword('extern', version, { until: TYPEDEF_EXTERN_UNTIL }),
      },
    ];
  }
  const kinds = [...TYPEDEF_KINDS.values()];
  return [...TYPEDEF_KINDS].map(([label, kind], index) => ({
    label,
    kind: 'keyword',
    unlikely: kinds.indexOf(kind) !== index,
    documentation: () => OUTSIDE_KIND_SUMMARIES[kind],
  }));
}

export function topLevelSuggestions(request: Request): Suggestion[] {
  const attributes = attributesBefore(request.level.parts);
  const written = withoutAttributes(request.level.parts).map(part => part.text);
  if (written.length === 0)
    return [
      ...keywordSuggestions(request, attributes),
      ...(attributes.length === 0 && hasRoom(request) ? templateSuggestions(request) : []),
    ];
  switch (written.join(' ')) {
    case 'callback':
      return [
        {
          label: 'interface',
          kind: 'keyword',
          documentation: () => explainKeyword('callback', request.unit.project.version),
        },
      ];
    case 'typedef':
      return attributes.includes('Custom')
        ? typeSuggestions(request, 'custom')
        : typedefKinds(request, attributes);
    case 'dictionary':
    case 'enum':
    case 'interface':
    case 'callback interface':
      return undeclaredNames(request);
    default:
      return written[0] === 'typedef' && written.length === 2
        ? (importableNames(request) ?? undeclaredNames(request))
        : [];
  }
}
