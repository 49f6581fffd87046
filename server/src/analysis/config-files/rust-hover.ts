/** Shows an element that is written in Rust as the bindings get it, and then its docs. */
import {
  childrenOf,
  type Callable,
  type Element,
  type Field,
  type Parameter,
  type Variant,
} from '../../api';
import { codeBlock } from '../../base/markdown';
import { docstringMarkdown } from '../../udl/editing/hover/docstring';

/** More would push the docs out of an editor's hover. */
const MAX_MEMBERS = 6;
const INDENT = '    ';

function typedName(element: Field | Parameter): string {
  const type = element.origin.notation.formatType(element.type);
  return element.kind === 'field' && element.isPositional ? type : `${element.name}: ${type}`;
}

function resultOf({ kind, result, throws, origin }: Callable): string | undefined {
  const value = kind === 'constructor' ? 'Self' : result && origin.notation.formatType(result);
  return throws ? `Result<${value ?? '()'}, ${throws.name}>` : value;
}

function signatureOf(callable: Callable): string {
  const keywords = callable.isAsync ? 'async fn' : 'fn';
  const receiver = callable.kind === 'method' ? ['&self'] : [];
  const parameters = [...receiver, ...callable.parameters.map(typedName)].join(', ');
  const head = `${keywords} ${callable.name}(${parameters})`;
  const result = resultOf(callable);
  return result === undefined ? head : `${head} -> ${result}`;
}

function variantText({ name, fields }: Variant): string {
  if (fields.length === 0) return name;
  const list = fields.map(typedName).join(', ');
  return fields.some(field => field.isPositional) ? `${name}(${list})` : `${name} { ${list} }`;
}

function withBody(head: string, members: readonly Element[], separator: string): string {
  if (members.length === 0) return `${head} {}`;
  const lines = members.slice(0, MAX_MEMBERS).map(member => declarationText(member) + separator);
  const hiddenCount = members.length - lines.length;
  if (hiddenCount > 0) lines.push(`// and ${hiddenCount} more`);
  return [`${head} {`, ...lines.map(line => INDENT + line), '}'].join('\n');
}

function declarationText(element: Element): string {
  const { name } = element;
  switch (element.kind) {
    case 'function':
    case 'method':
    case 'constructor':
      return signatureOf(element);
    case 'field':
    case 'parameter':
      return typedName(element);
    case 'variant':
      return variantText(element);
    case 'record':
      return withBody(`struct ${name}`, element.fields, ',');
    case 'enum':
    case 'error':
      return withBody(`enum ${name}`, element.variants, ',');
    case 'object':
      return withBody(`impl ${name}`, element.members, ';');
    case 'custom':
      return `custom_type!(${name}, ${element.origin.notation.formatType(element.type)})`;
    default:
      return withBody(`trait ${name}`, childrenOf(element), ';');
  }
}

export function describeRustElement(element: Element): string {
  const declaration = codeBlock('rust', declarationText(element));
  if (element.docs.length === 0) return declaration;
  return `${declaration}\n\n${docstringMarkdown(element.docs.join('\n'))}`;
}
