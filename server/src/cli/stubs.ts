import type { Command } from 'commander';

export function addStubsCommand(_program: Command): void {}
