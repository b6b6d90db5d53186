import { dateText, timeText } from './format.ts';
import type { ScreenContext } from './context.ts';

export const COMMAND_HELP = [
  'TIME or D T           Show the date and time',
  'USERS or D A          Show who is signed on',
  'URGENT                Raise an urgent message now',
  'REQUESTS or D R       Show the messages that wait for a reply',
  'R 01,ACK              Reply to message 01',
  'HELP                  Show these commands',
];

const USERS_LISTED = 8;

/** The answer, a line each. Only the console that asked sees it. */
export function runCommand(context: ScreenContext, command: string): string[] {
  const { operations, users } = context;
  const reply = /^R(?:EPLY)? +(\d{1,2})(?:[ ,]+(.*))?$/.exec(command);
  if (reply) {
    const taken = operations.reply(Number(reply[1]), users.get(context.terminal.lu) ?? '', reply[2] || 'ACK');
    return taken ? [] : [`HSC601E NO MESSAGE ${reply[1]} WAITS FOR A REPLY`];
  }
  switch (command.replace(/ +/g, ' ')) {
    case 'TIME':
    case 'D T':
      return [`HSC010I THE TIME IS ${timeText(context.now())} UTC ON ${dateText(context.now())}`];
    case 'USERS':
    case 'D A':
      return listUsers(users);
    case 'REQUESTS':
    case 'D R':
      return [
        `HSC030I WAITING FOR A REPLY: ${operations.waiting.length}`,
        ...operations.waiting.map(({ text }) => `  ${text}`),
      ];
    case 'URGENT':
      operations.raiseUrgent();
      return [];
    case 'HELP':
    case '?':
      return ['HSC002I COMMANDS', ...COMMAND_HELP.map((line) => `  ${line}`)];
    default:
      return ['HSC003E UNKNOWN COMMAND. TYPE HELP FOR THE COMMANDS'];
  }
}

function listUsers(users: ReadonlyMap<string, string>): string[] {
  const lines = [...users].slice(0, USERS_LISTED).map(([lu, user]) => `  ${user.padEnd(8)} AT ${lu}`);
  if (users.size > USERS_LISTED) lines.push(`  AND ${users.size - USERS_LISTED} MORE`);
  return [`HSC020I ACTIVE USERS: ${users.size}`, ...lines];
}
