/** The UDL front end of the model in api/. */
export { spanOf, syntaxOf } from './origin';
export { apiOf, definitionNamed, type UdlApi } from './udl-api';
