/** dist/server.js, which editors start. */
import { join } from 'node:path';
import { launch } from './launch';
import { keepHeapSmall } from './long-lived';

keepHeapSmall();
launch(join(__dirname, 'server-main.js'), 'start-up');
