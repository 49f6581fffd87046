import type { Dialect } from '../declaration';
import { cpp } from './cpp';
import { csharp } from './csharp';
import { go } from './go';
import { java } from './java';
import { typescript } from './typescript';

/** The languages of generators that are installed apart. */
export const INSTALLED_DIALECTS: readonly Dialect[] = [typescript, java, cpp, go, csharp];
