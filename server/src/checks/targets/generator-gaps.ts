/** `generatorFailures`, for a caller that holds UDL syntax in place of an `Api`. */
import type { Language } from '../../language/targets';
import type { Version } from '../../language/versions';
import type { Model } from '../../model/model';
import type { Span } from '../../syntax/tree';
import { generatorFailures } from '../../targets/generator-failures';
import { apiOf, spanOf } from '../../udl/lowering';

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
