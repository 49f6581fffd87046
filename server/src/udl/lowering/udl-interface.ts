import type { ApiSettings } from '../../project/language-views';
import type { Model } from '../model/model';

/** A UDL interface in its project. A `Unit` is one. */
export interface UdlInterface {
  readonly model: Model;
  readonly project: ApiSettings;
}
