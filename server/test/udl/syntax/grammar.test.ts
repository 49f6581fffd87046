import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { MAX_TYPE_NESTING } from '../../../src/base/limits';
import { UdlParser } from '../../../src/udl/syntax/grammar/udl-grammar';
import { parsePiece } from '../../../src/udl/syntax/parser';
import { emptyPiece } from '../../../src/udl/syntax/token-reader';
import { seeded } from '../../support/random';
import { oddFile, VOCABULARY } from '../../support/udl-generators';

const SOURCE = readFileSync(
  new URL('../../../src/udl/syntax/grammar/udl-grammar.ts', import.meta.url),
  'utf8',
);

const sequenceOf = node => node.definition.map(toEbnf).join(' ');
const alternativesOf = node => node.definition.map(sequenceOf).join(' | ');

function toEbnf(node) {
  switch (node.type) {
    case 'Terminal':
    case 'NonTerminal':
      return node.name;
    case 'Option':
      return `[ ${sequenceOf(node)} ]`;
    case 'Repetition':
      return `{ ${sequenceOf(node)} }`;
    case 'Alternation':
      return `( ${alternativesOf(node)} )`;
    default:
      throw new Error(`The parser's lookahead does not support ${node.type}.`);
  }
}

function ruleToEbnf(rule) {
  const [first] = rule.definition;
  const isOneChoice = rule.definition.length === 1 && first.type === 'Alternation';
  return `${rule.name} = ${isOneChoice ? alternativesOf(first) : sequenceOf(rule)}`;
}

const messagesOf = piece => piece.faults.map(fault => fault.message);
const isInternalError = message => message.startsWith('Internal error');

test('the EBNF above each rule is what the rule spells', () => {
  const comments = SOURCE.matchAll(/\/\*\* (.*) \*\/\s+private \w+ = this\.RULE/g);
  const recorded = new UdlParser().getSerializedGastProductions().map(ruleToEbnf);
  expect([...comments].map(comment => comment[1])).toEqual(recorded);
});

test('chevrotain accepts the grammar, so no rule uses one numbered construct twice', () => {
  expect(() => new UdlParser({ validate: true })).not.toThrow();
});

test('a guard catches every mistake before chevrotain does', () => {
  const random = seeded(13);
  const openings = ['', 'dictionary A {', 'enum A {', 'interface A { void f(', '[', 'typedef'];
  const jumble = () =>
    [random.pick(openings), ...random.times(1, 10, () => random.pick(VOCABULARY))].join(' ');
  const texts = [
    ...random.times(200, 200, () => oddFile(random)),
    ...random.times(2000, 2000, jumble),
  ];
  expect(texts.filter(text => messagesOf(parsePiece(text)).some(isInternalError))).toEqual([]);
});

test('a mistake without a guard is reported, and the next piece is parsed as usual', () => {
  class Unguarded extends UdlParser {
    lacks() {
      return false;
    }
  }
  const parser = new Unguarded();
  const wrong = emptyPiece('dictionary Book { string title };');
  parser.parse(wrong);
  expect(messagesOf(wrong).map(isInternalError)).toEqual([true]);

  const right = emptyPiece('dictionary Book { string title; };');
  parser.parse(right);
  expect(messagesOf(right)).toEqual([]);
  expect(right.definitions.map(definition => definition.name.text)).toEqual(['Book']);
});

test('every keyword is also a name', () => {
  const keywords =
    'namespace dictionary enum interface callback typedef constructor optional required'.split(' ');
  const fields = keywords.map(keyword => `u8 ${keyword};`).join(' ');
  const piece = parsePiece(`dictionary Words { ${fields} };`);
  expect(messagesOf(piece)).toEqual([]);
  expect(piece.definitions[0].members.map(member => member.name.text)).toEqual(keywords);
});

test('a type may nest up to the limit, and any deeper gives one error', () => {
  const codesAtDepth = depth => {
    const type = `${'sequence<'.repeat(depth)}u8${'>'.repeat(depth)}`;
    return parsePiece(`dictionary Deep { ${type} a; };`).faults.map(fault => fault.code);
  };
  expect(codesAtDepth(MAX_TYPE_NESTING)).toEqual([]);
  expect(codesAtDepth(MAX_TYPE_NESTING + 1)).toEqual(['nesting-limit']);
  expect(codesAtDepth(20_000)).toEqual(['nesting-limit']);
});

test.each(['[A(', '[A(u8 a, ', 'interface A { ', '(', '{'])(
  'repeating `%s` does not overflow the stack',
  opening => {
    const messages = messagesOf(parsePiece(opening.repeat(10_000)));
    expect(messages).not.toEqual([]);
    expect(messages.filter(isInternalError)).toEqual([]);
  },
);
