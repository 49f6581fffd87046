/**
 * How the parser chooses. It enters an OPTION, a MANY or an alternative if the GATE holds and the
 * next token can start it. One that starts with recovery or with a further choice can start
 * with any token, so its GATE alone decides.
 *
 * Chevrotain's own strategy with one token of lookahead costs more at start-up and at each OR.
 */
import {
  Alternation,
  Alternative,
  NonTerminal,
  Option,
  Repetition,
  Terminal,
  tokenMatcher,
  type ILookaheadStrategy,
  type IProduction,
  type TokenType,
} from 'chevrotain';
import type { TokenCursor } from '../token-cursor';

type Choice = Alternation | Option | Repetition;

/** The type of token that a sequence must start with, if there is just one. */
function firstTokenType([first]: readonly IProduction[]): TokenType | undefined {
  if (first instanceof Terminal) return first.terminalType;
  if (first instanceof Alternative) return firstTokenType(first.definition);
  if (first instanceof NonTerminal) return firstTokenType(first.referencedRule.definition);
  return undefined;
}

const isChoice = (production: IProduction): production is Choice =>
  production instanceof Alternation ||
  production instanceof Option ||
  production instanceof Repetition;

/** Every OR, OPTION and MANY in a sequence, at any depth, without entering other rules. */
function choicesIn(sequence: readonly IProduction[], found: Choice[] = []): Choice[] {
  for (const production of sequence) {
    if (isChoice(production)) found.push(production);
    if (isChoice(production) || production instanceof Alternative) {
      choicesIn(production.definition, found);
    }
  }
  return found;
}

export function firstTokenLookahead(cursor: TokenCursor): ILookaheadStrategy {
  function canStart(type: TokenType | undefined): boolean {
    if (type === undefined) return true;
    const next = cursor.parserToken();
    return next !== undefined && tokenMatcher(next, type);
  }

  return {
    validate: () => [],

    buildLookaheadForAlternation({ rule, prodOccurrence }) {
      const alternation = choicesIn(rule.definition)
        .filter(choice => choice instanceof Alternation)
        .find(choice => choice.idx === prodOccurrence);
      const firstTypes = alternation?.definition.map(branch => firstTokenType([branch]));
      return (alternatives = []) => {
        for (let index = 0; index < alternatives.length; index++) {
          if (!canStart(firstTypes?.[index])) continue;
          const gate = alternatives[index]?.GATE;
          if (gate === undefined || gate()) return index;
        }
        return undefined;
      };
    },

    buildLookaheadForOptional({ rule, prodOccurrence, prodType }) {
      const choiceClass = prodType === 'Option' ? Option : Repetition;
      const optional = choicesIn(rule.definition).find(
        choice => choice instanceof choiceClass && choice.idx === prodOccurrence,
      );
      const firstType = optional && firstTokenType(optional.definition);
      return () => canStart(firstType);
    },
  };
}
