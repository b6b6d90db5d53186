import type { HostLink } from '@greenroom/automation/node';
import { Failure, hiddenNamesOf, parseCommand, refusal, ReturnCode, runCommand } from '@greenroom/automation/sesscmd';
import type { Command, SesscmdDialect, SesscmdResult } from '@greenroom/automation/sesscmd';
import type { ConnectionOptions } from '../connection-options.ts';
import { prepareConnection } from '../connection.ts';
import { commandTexts, hiddenInput } from './inputs.ts';
import { Report } from './report.ts';
import type { ReportOptions } from './report.ts';

interface Options extends ConnectionOptions, ReportOptions {
  dialect?: SesscmdDialect;
  session?: string;
  keepGoing?: boolean;
  /** In milliseconds. */
  timeout: number;
}

/** There is one connection, so a command that names a second session was meant for another host. */
function oneSession(session: string | undefined): (command: Command) => void {
  const names = { SESSION: session?.toUpperCase(), SUBSYS: undefined as string | undefined };
  const check = (keyword: keyof typeof names, given: string | undefined, code: 'badSession' | 'bad'): void => {
    const name = given?.toUpperCase();
    if (!name || name === (names[keyword] ??= name)) return;
    throw new Failure(code, `${keyword}(${name}) is not this connection, which is ${names[keyword]}.`, keyword);
  };
  return (command) => {
    check('SUBSYS', command.subsystem, 'bad');
    check('SESSION', command.session, 'badSession');
  };
}

/** Gives the first return code that is not 0. */
export async function runSesscmd(args: string[], options: Options): Promise<number> {
  const { terminal, open } = await prepareConnection(options);
  const texts = await commandTexts(args);
  const report = new Report(options, texts.length);
  const end = async (result: SesscmdResult, number: number): Promise<number> => {
    await report.add(result, number);
    await report.flush();
    return result.rc;
  };
  if (texts.length === 0) return end(refusal(new Failure('missing', 'Standard input holds no command.')), 1);

  // Everything is read before connecting, so that an error in a later command cannot leave a transaction half done.
  const commands: Command[] = [];
  const hidden = new Map<string, string>();
  const checkNames = oneSession(options.session);
  for (const text of texts) {
    try {
      const command = parseCommand(text, options.dialect);
      checkNames(command);
      for (const name of hiddenNamesOf(command)) if (!hidden.has(name)) hidden.set(name, await hiddenInput(name));
      commands.push(command);
    } catch (error) {
      return end(refusal(error), commands.length + 1);
    }
  }

  let link: HostLink;
  try {
    link = await open(options.timeout);
  } catch (error) {
    return end(refusal(new Failure('lost', (error as Error).message)), 1);
  }
  let rc = 0;
  try {
    for (const [index, command] of commands.entries()) {
      const result = await runCommand(terminal, command, hidden);
      const isLost = result.rc === ReturnCode.lost;
      await report.add(isLost && link.loss ? { ...result, message: link.loss } : result, index + 1);
      rc ||= result.rc;
      if (isLost || (rc !== 0 && !options.keepGoing)) break;
    }
  } finally {
    link.close();
  }
  await report.flush();
  return rc;
}
