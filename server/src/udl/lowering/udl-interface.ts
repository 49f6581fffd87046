import type { Api } from '../../api';
import type { ApiSettings } from '../../project/language-views';
import type { Model } from '../model/model';

/** A UDL interface in its project, and the API that it is lowered to. */
export interface UdlInterface {
  readonly model: Model;
  readonly project: ApiSettings;
  readonly api: Api;
}
