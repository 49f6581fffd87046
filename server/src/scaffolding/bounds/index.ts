/**
 * Checks what the scaffolding requires of a type beyond its members: its bounds. rustc would report
 * these in generated code. On a proc-macro's item it reports them in place, so those are left to it.
 */
import { hasKind } from '../../rust/index/modules';
import type { Check } from '../../udl/checks/check';
import { categoryOf } from '../../udl/model/categories';
import { hasIncludedScaffolding, type RustContext } from '../checks/context';
import { hasFittingKind } from '../checks/kinds';
import { hasName, isFirstOfItsName, type NamedDefinition } from '../definitions';
import type { RustSide } from '../rust-side';
import { checkDrop, dropOnValueType } from './drop';
import { checkErrorType, checkExportedTraits, checkMapKeys, missingTrait } from './missing-traits';
import { isDataType } from './obstacles';
import {
  checkAsyncValues,
  checkSendAndSync,
  checkTraitIsSendAndSync,
  notSendSync,
} from './threads';
import { checkTraitObject, foreignSupertrait, traitNotDyn } from './trait-objects';
import { checkTypeParameters, genericType } from './type-parameters';

function checkType(definition: NamedDefinition, context: RustContext): void {
  const type = context.rust.findType(definition.name.text).shape;
  if (type.kind !== 'item' || type.item.isOpaque) return;
  if (definition.kind === 'typedef') {
    if (isDataType(type)) checkErrorType(definition, type, context);
    return;
  }
  if (!hasFittingKind(definition, type.item) || checkTypeParameters(definition, context)) return;
  const category = categoryOf(definition);
  if (hasKind(type, 'trait')) {
    if (category !== 'callback') checkTraitIsSendAndSync(definition, type, context);
    checkTraitObject(definition, type, context);
  } else if (isDataType(type)) {
    if (category === 'object') {
      checkSendAndSync(definition, type, 'foreign code may use it from any thread', context);
    }
    checkErrorType(definition, type, context);
    checkExportedTraits(definition, type, context);
    checkDrop(definition, type, context);
  }
}

export const boundsCheck: Check<RustSide> = {
  rules: [notSendSync, missingTrait, dropOnValueType, genericType, traitNotDyn, foreignSupertrait],
  definition(definition, context) {
    if (!hasIncludedScaffolding(context)) return;
    if (definition.host || definition.loose || definition.attributes?.hasSyntaxError) return;
    checkMapKeys(definition, context);
    checkAsyncValues(definition, context);
    const isType = definition.kind !== 'namespace' && hasName(definition);
    if (isType && isFirstOfItsName(context.model, definition)) checkType(definition, context);
  },
};
