import type { VoxEngine } from './engine.ts';
import { describeFailure } from './failure.ts';
import { parseCommand, splitVerb } from './parse.ts';
import type { Command } from './parse.ts';
import { evaluate, readClause } from './rexx.ts';
import type { Clause } from './rexx.ts';
import type { VoiceResult } from './types.ts';
import { Variables } from './variables.ts';

type Report = (result: VoiceResult, number: number) => void;

/** Keys that come before a VERIFYUSER may be a PIN. */
function withoutKeys(result: VoiceResult): VoiceResult {
  return result.digits === undefined ? result : { ...result, digits: undefined, variables: {} };
}

/**
 * Runs lines until one fails, and gives the last result. All of them are checked and their sounds read first, so that
 * nobody is called for a message that cannot be played. `number` counts the commands from 1.
 */
export async function runProgram(engine: VoxEngine, lines: string[], report: Report): Promise<VoiceResult> {
  const clauses: Clause[] = [];
  const commands: Command[] = [];
  const known = new Variables();
  let result: VoiceResult = { rc: 0, variables: {} };
  for (const line of lines) {
    let text = line;
    try {
      const clause = readClause(line);
      clauses.push(clause);
      text = evaluate(clause, known);
      if (clause.target) {
        known.set(clause.target, text);
        continue;
      }
      const command = parseCommand(text);
      const isKeyed = (name: string): boolean => commands.some(({ prefix }) => name.replace(/\.\d*$/, '') === prefix);
      const wordsIn = command.message?.wordsIn;
      // Words that are yet to be keyed cannot be looked up.
      await engine.check(wordsIn && isKeyed(wordsIn) ? { ...command, message: undefined } : command, known);
      commands.push(command);
    } catch (error) {
      const isCall = splitVerb(text).verb === 'CALLPLAY';
      result = { ...describeFailure(error), state: isCall ? 'error' : undefined, variables: {} };
      report(result, commands.length + 1);
      return result;
    }
  }

  const lastVerify = commands.findLastIndex(({ user }) => user) + 1;
  let number = 0;
  for (const clause of clauses) {
    const text = evaluate(clause, engine.variables);
    if (clause.target) {
      engine.variables.set(clause.target, text);
      continue;
    }
    result = await engine.run(text);
    report(++number < lastVerify ? withoutKeys(result) : result, number);
    if (result.rc !== 0) break;
  }
  return result;
}
