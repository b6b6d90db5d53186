// Runs every *.bench.ts here, or those whose names hold one of the arguments: npm run bench -- engine
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import type { Finding } from './measure.ts';

const wanted = process.argv.slice(2);
const files = readdirSync(new URL('.', import.meta.url)).filter(
  (file) => file.endsWith('.bench.ts') && (wanted.length === 0 || wanted.some((word) => file.includes(word))),
);
if (files.length === 0) throw new Error(`No benchmark is named like ${wanted.join(' or ')}.`);

console.log(`Node.js ${process.version}, ${cpus().length} cores, ${cpus()[0].model}`);
for (const file of files) {
  console.log(`\n${file.replace('.bench.ts', '')}`);
  const findings: Finding[] = await (await import(`./${file}`)).default();
  for (const { measure, figures, result, target, met } of findings) {
    const verdict = target ? ` (target: ${target}, ${met ? 'met' : 'MISSED'})` : '';
    console.log(`  ${measure}: ${result}${verdict}\n    ${figures}`);
    if (target && !met) process.exitCode = 1;
  }
}
