/** The model of what a crate exports, whether it is written in UDL or with proc-macros. */
export * from './api';
export * from './config-paths';
export * from './defaults';
export * from './elements';
export * from './extensions';
export * from './joined-api';
export * from './language-view';
export * from './origin';
export * from './per-definition';
export * from './queries';
export * from './references';
export * from './types';
