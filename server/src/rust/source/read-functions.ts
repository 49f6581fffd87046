/** Reads a function's signature. */
import type { Node } from 'web-tree-sitter';
import { withoutRawPrefix } from '../identifiers';
import type { Receiver, RustFunction, RustParameter } from './items';
import { childrenOf, requiredField, type SourceFile } from './nodes';
import {
  decoratedEntries,
  readDeclaration,
  readInnerWords,
  type DecoratedNode,
} from './read-members';
import { readGenerics, readType } from './read-types';

const RECEIVER = /^(&\s*(?:'\w+\s+)?)?(mut\s+)?self\b\s*(?::\s*(.*))?$/s;

/** For the form `self: Type`. */
function receiverKindOfType(type: string): Receiver['kind'] {
  const withoutLifetimes = type.replace(/'\w+|\s/g, '');
  if (withoutLifetimes === '&Self') return 'shared';
  if (withoutLifetimes === '&mutSelf') return 'mutable';
  if (withoutLifetimes === 'Self') return 'value';
  return /^(?:[\w:]*::)?Arc<Self>$/.test(withoutLifetimes) ? 'arc' : 'other';
}

/** Undefined for a parameter that is not `self`. */
function receiverKindOf(parameter: string): Receiver['kind'] | undefined {
  const match = RECEIVER.exec(parameter);
  if (!match) return undefined;
  const [, ampersand, mut, type] = match;
  if (type !== undefined) return receiverKindOfType(type);
  if (!ampersand) return 'value';
  return mut ? 'mutable' : 'shared';
}

function readReceiver(file: SourceFile, node: Node): Receiver | undefined {
  const kind = receiverKindOf(file.codeOf(node));
  return kind && { ...file.locate(node), kind };
}

function readParameter(file: SourceFile, node: Node): RustParameter {
  const pattern = requiredField(node, 'pattern');
  return {
    ...file.locate(node),
    name: withoutRawPrefix(file.codeOf(pattern)),
    head: file.locate(pattern),
    type: readType(file, requiredField(node, 'type')),
  };
}

const isReadableParameter = ({ node }: DecoratedNode): boolean =>
  node.type === 'parameter' && !node.hasError;

const isCertainParameter = (entry: DecoratedNode): boolean =>
  isReadableParameter(entry) && !entry.decoration.isConditional;

const hasErrorInSignature = (node: Node): boolean =>
  node.hasError && childrenOf(node).some(child => child.type !== 'block' && child.hasError);

const startsQualifiers = (node: Node): boolean =>
  node.type === 'function_modifiers' || node.type === 'fn';

export function readFunction(file: SourceFile, entry: DecoratedNode): RustFunction {
  const { node, decoration } = entry;
  const list = requiredField(node, 'parameters');
  const entries = decoratedEntries(file, list);
  const receiver = entries[0] && readReceiver(file, entries[0].node);
  const parameters = receiver ? entries.slice(1) : entries;
  const isCertain = parameters.every(isCertainParameter) && !hasErrorInSignature(node);
  const qualifiers = node.children.find(startsQualifiers);
  const asyncKeyword = qualifiers?.children.find(child => child.type === 'async');
  const result = node.childForFieldName('return_type');
  return {
    ...readDeclaration(file, entry),
    kind: 'function',
    isOpaque: decoration.isOpaque || !isCertain,
    hasSyntaxError: hasErrorInSignature(node),
    asyncKeyword: asyncKeyword && file.locate(asyncKeyword),
    qualifiersStart: (qualifiers ?? node).startIndex,
    generics: readGenerics(file, node),
    receiver,
    parameters: parameters
      .filter(isReadableParameter)
      .map(parameter => readParameter(file, parameter.node)),
    parentheses: file.locate(list),
    result: result ? readType(file, result) : undefined,
    innerWords: readInnerWords(file, node),
    hasBody: node.type === 'function_item',
  };
}
