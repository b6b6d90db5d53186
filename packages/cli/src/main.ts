#!/usr/bin/env node
import { Command } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { registerHost } from './commands/host.ts';
import { registerServe } from './commands/serve.ts';
import { runProgram } from './errors.ts';

const program = new Command('greenroom').description(manifest.description).version(manifest.version);

registerServe(program);
registerHost(program);

runProgram(program);
