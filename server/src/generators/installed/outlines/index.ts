/** How to read what the installed generators write. */
import type { Dialect } from '../../../targets/shared/outline/dialect';
import { cppDialect } from './cpp';
import { csharpDialect } from './csharp';
import { goDialect } from './go';
import { javaDialect } from './java';
import { typescriptDialect } from './typescript';

export const INSTALLED_DIALECTS: readonly Dialect[] = [
  typescriptDialect,
  javaDialect,
  cppDialect,
  goDialect,
  csharpDialect,
];
