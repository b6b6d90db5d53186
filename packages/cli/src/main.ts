#!/usr/bin/env node
import { Command } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { registerHost } from './commands/host.ts';

const program = new Command('greenroom').description(manifest.description).version(manifest.version);

registerHost(program);

await program.parseAsync();
