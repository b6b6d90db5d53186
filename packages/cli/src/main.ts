#!/usr/bin/env node
import { Command } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { registerCallplay } from './commands/callplay.ts';
import { registerCheck } from './commands/check.ts';
import { registerDemo } from './commands/demo.ts';
import { registerExport } from './commands/export.ts';
import { registerHost } from './commands/host.ts';
import { registerImport } from './commands/import.ts';
import { registerMultichange } from './commands/multichange.ts';
import { registerReplay } from './commands/replay.ts';
import { registerS3270 } from './commands/s3270.ts';
import { registerServe } from './commands/serve.ts';
import { registerSesscmd } from './commands/sesscmd.ts';
import { registerStart } from './commands/start.ts';
import { runProgram } from './errors.ts';

const program = new Command('greenroom').description(manifest.description).version(manifest.version);

registerServe(program);
registerHost(program);
registerDemo(program);
registerCheck(program);
registerExport(program);
registerImport(program);
registerMultichange(program);
registerS3270(program);
registerReplay(program);
registerSesscmd(program);
registerStart(program);
registerCallplay(program);

runProgram(program);
