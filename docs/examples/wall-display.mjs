// Shows the practice host's overview, and logs on again after a drop: node wall-display.mjs
// Ctrl+C ends it. SESSION_HOST and SESSION_PORT in the environment take the place of the defaults.
import { readFile } from 'node:fs/promises';
import { Ati, autoLogon } from 'greenroom/ati';
import { linesOf } from 'greenroom/tn3270';

const recipe = {
  screens: [
    { when: 'SIGN ON', key: 'PF3' },
    { when: 'to log on, or LOGOFF', type: 'LOGON APPLID({APPLID})' },
    { when: 'MONITOR LOG-ON', fill: { 'User ID': '{USERID}', Account: '{ACCOUNT}' } },
  ],
  ready: 'SELECTION MENU',
};

const ati = new Ati();
await ati.set('SESSION_PORT', process.env.SESSION_PORT ?? 3270);

await autoLogon(ati, 'S BBVTAS.WALL,SUF=WD', {
  recipe,
  member: (name) => readFile(new URL(`members/${name}`, import.meta.url), 'utf8'),
  stay: true,
  onScreen(image) {
    console.clear();
    console.log(linesOf(image).join('\n'));
  },
  onRetry: (why) => console.error(why),
});
