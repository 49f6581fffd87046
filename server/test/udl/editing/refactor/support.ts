import { refactoringsAt } from '../../../../src/udl/editing/refactor';
import { edited } from '../../../support/checks';
import { openFixture } from '../../../support/fixture';

/** The files after the refactoring whose title starts so; its obstacle if it has one; undefined if it is not offered. */
export async function refactor(fixture, title, settings) {
  const { unit, range, files } = await openFixture(fixture, settings);
  const found = refactoringsAt(unit, range).find(each => each.title.startsWith(title));
  return found?.obstacle ?? (found && Object.fromEntries(edited(files, found.edits)));
}
