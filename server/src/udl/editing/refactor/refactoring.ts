import type { FileEdit } from '../../../base/edits';
import type { Edit } from '../../syntax/tree';

/** A refactoring that applies at the cursor: its edits, or why it cannot be done there. */
export type RefactoringOf<E> = { readonly title: string; readonly kind: 'rewrite' | 'extract' } & (
  { readonly edits: readonly E[] } | { readonly obstacle: string }
);

export type Draft = RefactoringOf<Edit | FileEdit>;
export type Refactoring = RefactoringOf<FileEdit>;
