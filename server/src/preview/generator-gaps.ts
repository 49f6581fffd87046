/** `generatorFailures`, for a caller that holds UDL syntax in place of an `Api`. */
import { generatorFailures } from '../targets/generator-failures';
import { apiOf, spanOf } from '../udl/lowering';
import type { Model } from '../udl/model/model';
import type { Span } from '../udl/syntax/tree';
import type { Language } from '../uniffi/targets';
import type { Version } from '../uniffi/versions';

export interface GeneratorGap {
  readonly span: Span;
  readonly message: string;
}

export function generatorGaps(model: Model, version: Version, language: Language): GeneratorGap[] {
  const api = apiOf({ model, project: { version } });
  return generatorFailures(api, language).flatMap(({ anchor, message }) => {
    const span = spanOf(anchor);
    return span ? [{ span, message }] : [];
  });
}
