/** The UDL front end of the model in api/. */
export { spanOf, syntaxOf } from './origin';
export { apiOf, type UdlApi } from './udl-api';
