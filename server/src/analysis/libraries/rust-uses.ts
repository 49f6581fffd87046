/** Where exported Rust names a type of the UDL. */
import { partsOf, typeOf, type Anchor, type Element } from '../../api';
import type { Location } from '../../base/ranges';
import { isWrittenInRust } from '../../rust/lowering';
import type { WholeLibrary } from '../../scaffolding/whole-library';

function anchorsIn(user: Element, typeName: string): Anchor[] {
  const type = typeOf(user);
  const parts = type ? partsOf(type) : [];
  const named = parts.filter(
    part => part.kind === 'named' && part.name === typeName && !part.crate,
  );
  return named.map(part => user.origin.typeName(part));
}

/** In signatures and fields, as a thrown error, and as the type of an exported `impl`. */
export function usesFromRust({ api, own }: WholeLibrary, typeName: string): Location[] {
  const type = api.resolve({ kind: 'named', name: typeName });
  if (!type) return [];
  const users = api.usesOf(type).filter(isWrittenInRust);
  const throwers = api.throwersOf(type).filter(isWrittenInRust);
  const anchors = [
    ...users.flatMap(user => anchorsIn(user, typeName)),
    ...throwers.map(thrower => thrower.origin.thrownType()),
  ];
  const impls = own.exports.items.flatMap(item => {
    if (item.kind !== 'impl' || item.ownerName !== typeName) return [];
    const { path, start, end } = item.owner.written ?? item.location;
    return { path, start, end };
  });
  return [...anchors.map(anchor => anchor.locate()), ...impls];
}
