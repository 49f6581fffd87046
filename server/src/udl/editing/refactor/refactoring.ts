/** A refactoring that is offered at the cursor: its edits, or why it cannot be done there. */
import type { FileEdit } from '../../../base/edits';
import type { Edit } from '../../syntax/tree';

interface Offer {
  readonly title: string;
  readonly kind: 'rewrite' | 'extract';
}

interface Possible<EditType> extends Offer {
  readonly edits: readonly EditType[];
}

interface Impossible extends Offer {
  readonly obstacle: string;
}

/** Its edits of UDL are still on spans. */
export type RefactoringDraft = Possible<Edit | FileEdit> | Impossible;
export type Refactoring = Possible<FileEdit> | Impossible;
