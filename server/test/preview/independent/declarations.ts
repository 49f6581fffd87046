/**
 * Reads the public declarations of Kotlin, Swift, Python or Ruby with tree-sitter's grammars, and
 * with no code of ours. The same reader takes a generated file and its API view.
 */
import { createRequire } from 'node:module';
import { Language, Parser } from 'web-tree-sitter';

const require = createRequire(import.meta.url);

const bare = name => name.replaceAll('`', '');
const childOf = (node, ...types) => node?.namedChildren.find(child => types.includes(child.type));
const childrenOf = (node, ...types) =>
  node?.namedChildren.filter(child => types.includes(child.type)) ?? [];
const field = (node, name) => node.childForFieldName(name);

/** Kotlin and Swift have a default after its parameter, or at its end. */
function defaultOf(parameter) {
  const sign = [...parameter.children, parameter.nextSibling].find(next => next?.type === '=');
  return sign?.nextSibling.text;
}

const valueNamedBy = (name, node) => ({ kind: 'value', name, node, default: defaultOf(node) });

const kotlinValues = (list, type) =>
  childrenOf(list, type).map(node => valueNamedBy(childOf(node, 'simple_identifier').text, node));

function kotlin(node) {
  const name = childOf(node, 'type_identifier', 'simple_identifier')?.text;
  const body = childOf(node, 'class_body', 'enum_class_body');
  const values = kotlinValues(childOf(node, 'function_value_parameters'), 'parameter');
  switch (node.type) {
    case 'class_declaration':
    case 'object_declaration': {
      const fields = kotlinValues(childOf(node, 'primary_constructor'), 'class_parameter');
      return { kind: 'type', name, body, values: fields };
    }
    case 'companion_object':
      return name ? undefined : { kind: 'inline', body };
    case 'function_declaration':
      return { kind: 'function', name, values };
    case 'secondary_constructor':
      return { kind: 'function', name: 'constructor', values };
    case 'property_declaration':
      return { kind: 'value', name: childOf(node, 'variable_declaration').firstNamedChild.text };
    case 'enum_entry':
    case 'type_alias':
      return { kind: 'constant', name };
  }
}

function swiftCaseFields(node) {
  const labels = childrenOf(field(node, 'data_contents'), 'simple_identifier');
  const isLabel = label => label.nextSibling.type === ':';
  return labels.filter(isLabel).map(label => ({ kind: 'value', name: label.text, node: label }));
}

function swift(node) {
  const name = field(node, 'name')?.text;
  const values = childrenOf(node, 'parameter').map(parameter =>
    valueNamedBy(parameter.firstNamedChild.text, parameter),
  );
  switch (node.type) {
    case 'class_declaration':
    case 'protocol_declaration': {
      const isExtension = field(node, 'declaration_kind').text === 'extension';
      return { kind: isExtension ? 'extension' : 'type', name, body: field(node, 'body') };
    }
    case 'function_declaration':
    case 'protocol_function_declaration':
    case 'init_declaration':
      return { kind: 'function', name, values };
    case 'property_declaration':
      return { kind: 'value', name };
    case 'enum_entry':
      return { kind: 'constant', name, values: swiftCaseFields(node) };
    case 'typealias_declaration':
      return { kind: 'constant', name };
  }
}

const docstringIn = statement =>
  statement?.type === 'expression_statement' ? childOf(statement, 'string')?.text : undefined;

function pythonParameters(definition) {
  const named = field(definition, 'parameters').namedChildren.flatMap(node => {
    const name = node.type === 'identifier' ? node : childOf(node, 'identifier');
    return name
      ? [{ kind: 'value', name: name.text, node, default: field(node, 'value')?.text }]
      : [];
  });
  // Where the signature has a placeholder, the body has the default.
  for (const test of childrenOf(field(definition, 'body'), 'if_statement')) {
    const [name, other] = field(test, 'condition').namedChildren.map(operand => operand.text);
    if (other !== '_DEFAULT') continue;
    const [assignment] = test.descendantsOfType('assignment');
    named.find(parameter => parameter.name === name).default = field(assignment, 'right').text;
  }
  return named.map(value =>
    value.default === '_DEFAULT' ? { ...value, default: undefined } : value,
  );
}

function python(outer) {
  const node = field(outer, 'definition') ?? outer;
  const name = field(node, 'name')?.text;
  const body = field(node, 'body');
  const doc = docstringIn(body?.firstNamedChild);
  if (node.type === 'class_definition') return { kind: 'type', name, body, doc };
  if (node.type === 'function_definition')
    return { kind: 'function', name, doc, values: pythonParameters(node) };
  const assignment = childOf(node, 'assignment');
  if (!assignment) return undefined;
  const { type, text } = field(assignment, 'left');
  const value = field(assignment, 'right')?.text;
  if (type === 'attribute') return { kind: 'attribute', name: text, value };
  const kind = value === undefined ? 'value' : 'constant';
  return { kind, name: text, doc: docstringIn(node.nextNamedSibling) };
}

function ruby(node) {
  const name = field(node, 'name')?.text;
  switch (node.type) {
    case 'class':
    case 'module': {
      const kind = node.parent.type === 'program' ? 'inline' : 'type';
      return { kind, name, body: field(node, 'body') };
    }
    case 'method':
    case 'singleton_method': {
      const parameters = field(node, 'parameters')?.namedChildren ?? [];
      const values = parameters.map(parameter => ({
        kind: 'value',
        name: (field(parameter, 'name') ?? parameter).text,
        node: parameter,
        default: field(parameter, 'value')?.text,
      }));
      return { kind: 'function', name, values };
    }
    case 'assignment':
      return { kind: 'constant', name: field(node, 'left').text };
    case 'call': {
      if (field(node, 'method').text !== 'attr_reader') return undefined;
      const symbols = childrenOf(field(node, 'arguments'), 'simple_symbol');
      const values = symbols.map(({ text }) => ({ kind: 'value', name: text.slice(1), node }));
      return { kind: 'inline', values };
    }
  }
}

const READERS = { kotlin, swift, python, ruby };

/** The docstring above a declaration, and its `@Throws`, which the grammar may parse apart. */
function leadOf(node, text) {
  const annotations = String.raw`(?:\s|@\w+(?:\([^()]*\))?)*`;
  const before = text.slice(Math.max(0, node.startIndex - 400), node.startIndex);
  const [ahead] = before.match(new RegExp(`(?<![\\s@])${annotations}$|^${annotations}$`));
  const [within] = node.text.match(new RegExp(`^${annotations}`));
  const end = node.startIndex - ahead.length;
  const comment = text.endsWith('*/', end) && node.tree.rootNode.descendantForIndex(end - 1, end);
  return {
    doc: comment && comment.text.startsWith('/**') ? comment.text : undefined,
    throws: /@Throws\([^()]*\)/.exec(ahead + within)?.[0],
    annotations: ahead + within,
  };
}

/** A value's type follows a `:`, and a function's result a `:` or an arrow. */
function typeOf(language, outer) {
  if (language === 'ruby' || outer.type === 'secondary_constructor') return undefined;
  const node = field(outer, 'definition') ?? childOf(outer, 'assignment') ?? outer;
  if (language === 'python') return (field(node, 'type') ?? field(node, 'return_type'))?.text;
  if (node.type === 'simple_identifier') return node.nextNamedSibling.text;
  const { children } = childOf(node, 'variable_declaration', 'type_annotation') ?? node;
  const sign = children.find(child => child.type === ':' || child.type === '->');
  return sign?.nextNamedSibling?.text;
}

/** The words in a function's head that change how it is called. */
function effectsOf(node) {
  const body = field(field(node, 'definition') ?? node, 'body') ?? childOf(node, 'function_body');
  const head = node.text.slice(0, (body?.startIndex ?? node.endIndex) - node.startIndex);
  const code = head.replace(/\/\*[^]*?\*\/|@\w+\([^()]*\)/g, ' ');
  const outsideParameters = code.replace(/\([^]*\)/, ' ');
  return outsideParameters.match(/\b(?:suspend|async|throws|static|classmethod)(?=\s|$)/g) ?? [];
}

function declarationsIn(language, body, text) {
  const hasBraces = language === 'kotlin' || language === 'swift';
  const complete = (read, node) => ({
    ...(hasBraces ? leadOf(node, text) : {}),
    ...read,
    name: read.name && bare(read.name),
    modifiers: childOf(node, 'modifiers')?.text ?? '',
    type: ['function', 'value'].includes(read.kind) ? typeOf(language, node) : undefined,
    effects: read.kind === 'function' && language !== 'ruby' ? effectsOf(node) : [],
    text: node.text,
    members: (read.values ?? []).map(value => complete(value, value.node)),
  });
  return (body?.namedChildren ?? []).flatMap(node => {
    const read = READERS[language](node);
    if (!read) return [];
    const declaration = complete(read, node);
    declaration.members.push(...declarationsIn(language, read.body, text));
    return read.kind === 'inline' ? declaration.members : [declaration];
  });
}

const parsers = new Map();

async function parserFor(language) {
  if (parsers.size === 0) await Parser.init();
  if (!parsers.has(language)) {
    const grammar = require.resolve(
      `@cursorless/tree-sitter-wasms/out/tree-sitter-${language}.wasm`,
    );
    parsers.set(language, new Parser().setLanguage(await Language.load(grammar)));
  }
  return parsers.get(language);
}

const SWIFT_HEAD_IN_VIEW =
  /^( *)(?:(?:public|open|static|convenience) )+(?:func|init)\b(?:.*\(\n(?:\1 .*\n)+\1\).*|.*)$/gm;

/** Respells what is valid, but more than a grammar knows. */
function parsable(language, text, { isView }) {
  if (language === 'kotlin') return text.replace(/\*\/(?=[ \w@])/g, '*/\n');
  if (language !== 'swift') return text;
  if (isView) return text.replace(SWIFT_HEAD_IN_VIEW, '$& {}');
  return text.replace(/^ *#(?:if|else|elseif|endif)\b.*|nonisolated\(unsafe\)/gm, '');
}

const isInBody = ({ type, parent }) =>
  ['function_body', 'lambda_literal'].includes(type) || (parent !== null && isInBody(parent));

/** Gives a tree of `{ kind, name, type, default, doc, throws, effects, text, members }`. */
export async function read(language, source, { isView }) {
  const text = parsable(language, source, { isView });
  const tree = (await parserFor(language)).parse(text);
  const { rootNode } = tree;
  const declarations = declarationsIn(language, rootNode, text);
  const errors = (rootNode.hasError ? rootNode.descendantsOfType('ERROR') : [])
    .filter(node => !isInBody(node))
    .map(node => node.text.slice(0, 200));
  const comments = isView ? rootNode.descendantsOfType(['comment', 'line_comment']) : [];
  const commentTexts = comments.map(node => node.text);
  tree.delete();
  return { declarations, errors, comments: commentTexts };
}
