/** The server's entry point in Node. Its transport comes from the arguments: `--stdio` or `--node-ipc`. */
import { createConnection } from 'vscode-languageserver/node';
import { nodePlatform } from '../node/platform';
import { startServer } from './server';

startServer(createConnection(), nodePlatform(__dirname));
