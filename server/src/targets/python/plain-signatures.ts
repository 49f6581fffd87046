/** Writes a generated Python signature as a stub file would: with real defaults, and no quotes. */
import type { Declaration } from '../shared/outline/declaration';
import type { Listing } from '../shared/outline/listing';

/** What stands in the signature where the body puts in the default. */
const PLACEHOLDER = '_DEFAULT';
/** A stub file's default of unknown value. */
const UNSTATED_DEFAULT = '...';

const TYPE_AND_DEFAULT = /^: ?(?<type>[^=]+?)(?: = (?<value>.*))?$/;
const ADMITS_PLACEHOLDER = /^typing\.Union\[object, (.*)\]$/;
const SETS_DEFAULT = /if (\S+) is _DEFAULT:\s+(?:self\.)?\1 = (.*)/g;
const DOCUMENTS_FIELD = /self\.(\S+) = \1\s+"""\n([^]*?)\n *"""/g;

const withoutQuotes = (type: string): string => type.replaceAll('"', '');

/** By the name of a parameter, what a pattern's second group finds in the function's body. */
function findInBody(declaration: Declaration, pattern: RegExp): Map<string, string> {
  const { file, headEnd, doc, end } = declaration;
  const body = file.text.slice(doc?.end ?? headEnd, end);
  return new Map([...body.matchAll(pattern)].map(([, name = '', found = '']) => [name, found]));
}

function typeAndDefault({ afterName }: Listing, valueInBody: string | undefined): string {
  const { type, value } = TYPE_AND_DEFAULT.exec(afterName)?.groups ?? {};
  if (type === undefined) return afterName;
  const plainType = withoutQuotes(type);
  if (value === undefined) return `: ${plainType}`;
  if (value !== PLACEHOLDER) return `: ${plainType} = ${value}`;
  const realType = plainType.replace(ADMITS_PLACEHOLDER, '$1');
  return `: ${realType} = ${valueInBody?.trim() ?? UNSTATED_DEFAULT}`;
}

/** A parameter can have no docstring. */
const asComments = (docstring: string): string[] =>
  docstring.split(/\r?\n/).map(line => `# ${line.trim()}`.trimEnd());

function plainParameters({ declaration, parameters }: Listing): Listing[] {
  const hasPlaceholder = parameters.some(parameter => parameter.afterName.endsWith(PLACEHOLDER));
  const defaults = hasPlaceholder ? findInBody(declaration, SETS_DEFAULT) : undefined;
  // Newer releases document a variant's field where the constructor sets it.
  const isConstructor = declaration.kind === 'constructor';
  const fieldDocs = isConstructor ? findInBody(declaration, DOCUMENTS_FIELD) : undefined;
  return parameters.map(parameter => {
    const docstring = fieldDocs?.get(parameter.name);
    return {
      ...parameter,
      docs: docstring === undefined ? [] : asComments(docstring),
      afterName: typeAndDefault(parameter, defaults?.get(parameter.name)),
    };
  });
}

export function withPlainSignatures(listing: Listing): Listing {
  const { declaration, afterName, afterParameters, members } = listing;
  switch (declaration.kind) {
    case 'function':
    case 'constructor':
      return {
        ...listing,
        parameters: plainParameters(listing),
        afterParameters: withoutQuotes(afterParameters),
      };
    case 'property':
      return { ...listing, afterName: withoutQuotes(afterName) };
    case 'type':
      return {
        ...listing,
        afterName: afterName.replace(',)', ')').replace('()', ''),
        members: members.map(withPlainSignatures),
      };
    default:
      return listing;
  }
}
