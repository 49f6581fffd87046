/** How a file is written, so that new UDL looks like the rest of it. */
import { indentUnit } from '../../udl/model/layout';
import type { Model } from '../../udl/model/model';
import { isCallable, itemsOf, typesIn } from '../../udl/syntax/queries';
import { between, textOf } from '../../udl/syntax/spans';
import type { Definition, Item, Member } from '../../udl/syntax/tree';
import type { Unit } from '../../udl/workspace';
import { BYTES_SINCE } from '../../uniffi/old-releases';
import { INDENT } from '../text/layout';
import { versionToWriteFor } from './context';

export interface Habits {
  readonly indent: string;
  readonly width: number;
  /** `[Throws=E] void pay();` is on one line. */
  readonly hasInlineMemberAttributes: boolean;
  readonly hasInlineTypeAttributes: boolean;
  readonly hasBlankLinesBetweenMethods: boolean;
  /** A `Vec<u8>` is a `sequence<u8>`, which bindings get as another type than `bytes`. */
  readonly hasByteSequences: boolean;
}

const MAX_DEFINITIONS_TO_SAMPLE = 100;

const isUsual = (samples: readonly boolean[]): boolean =>
  samples.filter(Boolean).length * 2 > samples.length;

function attributesAreInline({ attributes, piece }: Item): boolean[] {
  if (!attributes) return [];
  const restOfLine = piece.text.slice(attributes.end).split('\n', 1)[0] ?? '';
  return [/^\s*\w/.test(restOfLine)];
}

function gapsAreBlank(members: readonly Member[]): boolean[] {
  return members.flatMap((member, index) => {
    const previous = members[index - 1];
    if (!previous || !isCallable(member)) return [];
    return [/\n\s*\n/.test(textOf(between(previous, member)))];
  });
}

function hasByteSequences(model: Model): boolean {
  const usersOf = (name: string): readonly Definition[] =>
    model.usersOf(name).slice(0, MAX_DEFINITIONS_TO_SAMPLE);
  const types = [...new Set([...usersOf('u8'), ...usersOf('bytes')])]
    .flatMap(itemsOf)
    .flatMap(item => typesIn(item.type));
  const byteTypes = types.filter(({ name, parameters }) => {
    const isSequence = name.text === 'sequence' && parameters?.[0]?.name.text === 'u8';
    return isSequence || name.text === 'bytes';
  });
  return isUsual(byteTypes.map(type => type.name.text === 'sequence'));
}

/** `width` is the formatter's. */
export function habitsOf({ model, tree, project }: Unit, width: number): Habits {
  const [first] = tree.definitions;
  const sample = model.definitions.slice(0, MAX_DEFINITIONS_TO_SAMPLE);
  const members = sample.flatMap(definition => definition.members);
  return {
    indent: first ? indentUnit(model, first) : INDENT,
    width,
    hasInlineMemberAttributes: isUsual(members.flatMap(attributesAreInline)),
    hasInlineTypeAttributes: isUsual(sample.flatMap(attributesAreInline)),
    hasBlankLinesBetweenMethods: isUsual(sample.flatMap(({ members: own }) => gapsAreBlank(own))),
    hasByteSequences: versionToWriteFor(project) < BYTES_SINCE || hasByteSequences(model),
  };
}
