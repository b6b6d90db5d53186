// Phones whoever is on call about each urgent message on the practice host's console, and replies once they press a key:
//   node phone-on-call.mjs SIP-URI NUMBER SOUND-FILE [COUNT]
// It ends after COUNT messages, or else with Ctrl+C. A PBX's password is taken from GREENROOM_SIP_PASSWORD.
import { EOL, FIRST, LAST } from 'greenroom/ati';
import { Voice } from 'greenroom/voice';
import { signOn } from './sign-on.mjs';

const WAITING = 'Waiting for a reply: ';
const [uri, toneString, file, count = Infinity] = process.argv.slice(2);
if (!file) throw new Error('Give the SIP address of the PBX, the number to call, and a sound file.');

const voice = new Voice({ pbx: { uri, password: process.env.GREENROOM_SIP_PASSWORD } });
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => voice.close().then(() => process.exit(1)));

/** A mailbox answers too, so only a key shows that a person has heard the message. */
async function phone() {
  const call = await voice.callPlay({ toneString, file, retry: 2, wait: 300 });
  if (call.attempts === 0) throw new Error(call.error);
  const answer = call.rc === 0 ? await voice.getDigits({ channel: call.channel, idDelay: 150, termKey: '' }) : call;
  if (call.channel) await voice.releaseChannel({ channel: call.channel });
  console.log(answer.digits ? `Acknowledged with key ${answer.digits}.` : (answer.error ?? 'No key was pressed.'));
  return Boolean(answer.digits);
}

const ati = await signOn();
await ati.send('CONS[enter]');
// A quiet console is no error, so a wait may run out.
await ati.set('ONERROR', false);

for (let left = Number(count); left > 0;) {
  const rc = await ati.wait(3600, () => ati.scrhas(WAITING));
  if (rc === 12) throw ati.ses_exc;
  if (rc === 0) continue;
  const number = ati.extract(2, FIRST, WAITING);
  console.log(number, ati.extract(EOL, LAST, `*${number} `).trim());
  if (await phone()) {
    if ((await ati.send(`R ${number},ACK[enter]`)) === 12) throw ati.ses_exc;
    left--;
  }
  // Until the message has gone, or it is time to call again.
  await ati.wait(60, () => !ati.scrhas(WAITING + number));
}
await ati.drop('SESSION');
