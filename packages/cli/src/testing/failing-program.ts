import { Command } from 'commander';
import { runProgram } from '../errors.ts';
import { outputEnd, printLine } from '../standard-output.ts';

const program = new Command('greenroom');

program.command('throw').action(() => {
  setInterval(() => {}, 1000);
  process.exitCode = 12;
  throw new Error('First line\nand an \x1b[2Jescape.');
});
program.command('throw-later').action(() => {
  setTimeout(() => Promise.reject(new Error('Too late.')));
});
program.command('print').action(async () => {
  while (!outputEnd.aborted) await printLine('more');
  console.error('The work went on.');
});

runProgram(program);
