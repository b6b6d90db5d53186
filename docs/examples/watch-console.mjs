// Watches the practice host's console, and prints and answers each urgent message: node watch-console.mjs [COUNT]
// It ends after COUNT messages, or else with Ctrl+C. An urgent message comes about twice a minute.
import { EOL, FIRST, LAST, ON } from 'greenroom/ati';
import { signOn } from './sign-on.mjs';

const WAITING = 'Waiting for a reply: ';
let left = Number(process.argv[2] ?? Infinity);

const ati = await signOn();
await ati.send('CONS[enter]');

const urgent = ati.when(
  () => ati.scrhas(WAITING),
  async () => {
    const number = ati.extract(2, FIRST, WAITING);
    console.log(number, ati.extract(EOL, LAST, `*${number} `).trim());
    await ati.send(`R ${number},ACK[enter]`);
    await ati.wait(15, () => !ati.scrhas(WAITING + number));
    left--;
  },
);
await ati.when(urgent, ON);

// When blocks run during a wait. A quiet console is no error, so this wait may run out.
await ati.set('ONERROR', false);
while (left > 0) if ((await ati.wait(3600, () => left <= 0)) === 12) throw ati.ses_exc;
await ati.drop('SESSION');
