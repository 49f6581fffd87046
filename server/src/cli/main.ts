import { Command } from 'commander';
import { addInitCommand } from './init';
import { addPreviewCommand } from './preview';
import { addStubsCommand } from './stubs';

const program = new Command('udl');
for (const add of [addPreviewCommand, addStubsCommand, addInitCommand]) add(program);
void program.parseAsync();
