/** Reads what stands before a definition's `{`, however its keyword is spelt or missing. */
import { FOREIGN_DEFINITION_KEYWORDS, FOREIGN_MODIFIERS } from '../language/foreign-words';
import { nearest } from '../language/spelling';
import { MemberGrammar } from './grammar-members';
import { before, cover } from './spans';
import { describe, fix } from './token-reader';
import type { AttributeList, DefinitionKind, Name, Span, Token } from './tree';

export const KEYWORDS: readonly string[] = [
  'namespace',
  'dictionary',
  'enum',
  'interface',
  'callback',
  'typedef',
];

export abstract class HeadGrammar extends MemberGrammar {
  /** Only forms that are never a valid member, so that this can be asked inside a body. */
  protected startsDefinition(ahead = 1): boolean {
    let at = ahead;
    if (this.at('[', at)) {
      if (!this.finds(']', [';', '{', '}', '['], at + 1)) return false;
      while (!this.at(']', at++));
    }
    const keyword = this.word(at);
    if (keyword === 'typedef')
      return this.at('word', at + 1) && (this.at('word', at + 2) || this.at('<', at + 2));
    if (keyword === 'callback' && this.word(at + 1) === 'interface') return this.at('word', at + 2);
    return (
      (KEYWORDS.includes(keyword) || FOREIGN_DEFINITION_KEYWORDS.has(keyword)) &&
      this.at('word', at + 1) &&
      this.at('{', at + 2)
    );
  }

  protected startsBlock(): boolean {
    const first = this.word();
    if (KEYWORDS.includes(first)) return true;
    if (!first) return false;
    if (FOREIGN_DEFINITION_KEYWORDS.has(first) && this.at('word', 2) && !this.at('(', 3))
      return true;
    if (FOREIGN_MODIFIERS.has(first) && this.at('word', 3) && this.at('{', 4)) return true;
    if (this.word(2) === 'interface' && nearest(first, ['callback']).length > 0) return true;
    return (
      !this.startsDefinition(2) && (this.at('{', 2) || (this.at('word', 2) && this.at('{', 3)))
    );
  }

  protected blockKeyword(attributes?: AttributeList): {
    kind: DefinitionKind;
    keyword: Span;
    known: boolean;
  } {
    if (FOREIGN_MODIFIERS.has(this.word()) && this.at('word', 3)) {
      const word = this.take();
      this.report(
        'foreign-keyword',
        word,
        `UDL has no \`${word.text}\`: everything in the file is public.`,
        fix(`Remove \`${word.text}\``, this.withSpaceAfter(word), '', true),
      );
    }
    if (!KEYWORDS.includes(this.word()) && this.at('{', 2)) {
      const kind = this.guessKind(2);
      this.report(
        'syntax-error',
        this.peek()!,
        `Expected a keyword such as \`${kind}\` before this name.`,
        fix(`Insert \`${kind}\``, before(this.peek()!), `${kind} `),
      );
      this.piece.hidesNames = true;
      return { kind, keyword: before(this.peek()!), known: false };
    }
    if (!KEYWORDS.includes(this.word()) && KEYWORDS.includes(this.word(2)) && this.at('{', 3))
      this.piece.hidesNames = true;
    const word = this.take();
    if (
      word.text === 'callback' ||
      (!KEYWORDS.includes(word.text) && this.word() === 'interface' && this.at('word', 2))
    ) {
      if (word.text !== 'callback') this.misspelt(word, 'callback');
      if (this.word() === 'interface') this.take();
      else if (this.at('word', 2)) this.misspelt(this.take(), 'interface');
      else this.missing(' interface', 'syntax-error', 'Expected `interface` after `callback`.');
      return { kind: 'callback', keyword: cover(word, this.last()), known: true };
    }
    if (KEYWORDS.includes(word.text))
      return { kind: word.text as DefinitionKind, keyword: word, known: true };
    return { kind: this.replaceKeyword(word, attributes), keyword: word, known: false };
  }

  private replaceKeyword(word: Token, attributes?: AttributeList): DefinitionKind {
    const foreign = FOREIGN_DEFINITION_KEYWORDS.get(word.text);
    if (!foreign) {
      const kind = (nearest(word.text, KEYWORDS.slice(0, 4))[0] ??
        this.guessKind(2)) as DefinitionKind;
      this.misspelt(word, kind);
      return kind;
    }
    const kind =
      foreign.kind === 'enum' && this.at('word', 3) && this.at('(', 4) ? 'interface' : foreign.kind;
    const right = foreign.attribute && !attributes ? `[${foreign.attribute}] ${kind}` : kind;
    this.report(
      'foreign-keyword',
      word,
      `UDL has no \`${word.text}\` definition. Write \`${right}\`.`,
      fix(`Change to \`${right}\``, word, right, !foreign.attribute || !attributes),
    );
    return kind;
  }

  /** Judges by the first member of the body that opens `brace` tokens ahead. */
  private guessKind(brace: number): DefinitionKind {
    if (this.at('string', brace + 1)) return 'enum';
    return this.finds('(', [';', '}'], brace) ? 'interface' : 'dictionary';
  }

  protected misspelt(word: Token, right: string): void {
    this.report(
      'syntax-error',
      word,
      `${describe(word)} is no keyword here. Did you mean \`${right}\`?`,
      fix(`Change to \`${right}\``, word, right),
    );
  }

  protected blockName(kind: DefinitionKind): Name | undefined {
    let name = this.at('word') && !this.startsDefinition() ? this.name() : undefined;
    if (!name) this.expected(`the name of the ${kind}`);
    if (this.at(':') && this.at('word', 2)) {
      const span = cover(this.take(), this.take());
      this.report(
        'unsupported-webidl',
        span,
        'UniFFI has no inheritance. Repeat the members, or hold the other type in a field.',
      );
    }
    if (
      !this.at('{') &&
      !this.startsDefinition() &&
      this.finds('{', ['}', '='], 1) &&
      (this.at('{', 2) || this.at('{', 3) || !this.finds(';', ['{']))
    ) {
      this.expected('`{`');
      this.piece.hidesNames = true;
      while (!this.at('{') && !this.startsDefinition()) {
        if (!name && this.at('word')) name = this.name();
        else this.take();
      }
    }
    return name;
  }
}
