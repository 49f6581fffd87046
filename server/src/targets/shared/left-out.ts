import { isWrittenIn, type Api, type Element } from '../../api';
import { CUSTOM_TYPE_ITEMS_SINCE } from '../../uniffi/metadata-format';
import type { Language } from '../../uniffi/targets';

/** An old generator learns of a custom type of proc-macros only from its uses. */
export const isUnseenCustomType = (api: Api, element: Element): boolean =>
  element.kind === 'custom' &&
  api.version < CUSTOM_TYPE_ITEMS_SINCE &&
  isWrittenIn('rust', element) &&
  api.usesOf(element).length === 0;

/** Whether a language's bindings have nothing for the element. */
export const isLeftOut = (api: Api, language: Language, element: Element): boolean =>
  api.viewFor(language).isExcluded(element) || isUnseenCustomType(api, element);
