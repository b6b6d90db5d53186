import { Command } from 'commander';
import { runProgram } from '../errors.ts';

const program = new Command('greenroom');

program.command('throw').action(() => {
  setInterval(() => {}, 1000);
  process.exitCode = 12;
  throw new Error('First line\nand an \x1b[2Jescape.');
});
program.command('throw-later').action(() => {
  setTimeout(() => Promise.reject(new Error('Too late.')));
});
program.command('print').action(() => {
  setInterval(() => process.stdout.write('more\n'), 5);
});

runProgram(program);
