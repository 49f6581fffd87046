/** A typedef declares a custom or an outside type, in the form of the project's version. */
import { hasAttribute } from '../../syntax/queries';
import type { Check } from '../check';
import { checkCustomTypedef, customTypeOrder } from './custom';
import { checkOutsideTypedef, typedefAlias } from './outside';
import { hasRemovedForm, removedTypedefForm, reportRemovedForm } from './removed-forms';
import { isCompleteTypedef } from './typedef';

export const typedefCheck: Check = {
  rules: [typedefAlias, removedTypedefForm, customTypeOrder],
  definition(definition, context) {
    if (!isCompleteTypedef(definition)) return;
    if (hasRemovedForm(definition, context.version)) reportRemovedForm(definition, context);
    else if (hasAttribute(definition, 'Custom')) checkCustomTypedef(definition, context);
    else checkOutsideTypedef(definition, context);
  },
};
