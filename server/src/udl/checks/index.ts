/** The checks for what UniFFI itself refuses in a UDL file. */
import { attributeCheck } from './attributes';
import type { Check } from './check';
import { defaultCheck } from './defaults';
import { fileEdgesCheck } from './file-edges';
import { missingNamespaceCheck } from './missing-namespace';
import { nameCheck } from './names';
import { oldReleaseCheck } from './old-releases';
import { signatureCheck } from './signatures';
import { structureCheck } from './structure';
import { syntaxCheck } from './syntax-faults';
import { throwsCheck } from './throws';
import { typedefCheck } from './typedefs';
import { typeCheck } from './types';

export const UDL_CHECKS: readonly Check[] = [
  syntaxCheck,
  fileEdgesCheck,
  missingNamespaceCheck,
  structureCheck,
  signatureCheck,
  typeCheck,
  attributeCheck,
  typedefCheck,
  defaultCheck,
  throwsCheck,
  nameCheck,
  oldReleaseCheck,
];
