/**
 * The server's entry point in Node. Its transport comes from the arguments: `--stdio` or
 * `--node-ipc`.
 */
import { createConnection } from 'vscode-languageserver/node';
import { nodePlatform } from '../hosts/node/platform';
import { LifeCycle } from './life-cycle';
import { startServer } from './server';

const lifeCycle = new LifeCycle();
startServer(createConnection({ messageStrategy: lifeCycle }), lifeCycle, nodePlatform(__dirname));
