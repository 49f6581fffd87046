/**
 * How the parser chooses:
 * - An OR takes the first alternative whose GATE holds. One without a GATE goes by its first token.
 * - An OPTION or a MANY is entered if its GATE holds and its first token is next.
 *
 * Whatever starts with a further choice has no single first token, and accepts any. Chevrotain's
 * own strategy is not used, because it would refuse the mistakes that a GATE lets into a rule.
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
          const gate = alternatives[index]?.GATE;
          const isChosen = gate ? gate() : canStart(firstTypes?.[index]);
          if (isChosen) return index;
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
