// What the examples share: a session on the practice host, signed on and at the menu.
// SESSION_HOST, SESSION_PORT and GREENROOM_HIDDEN_PASSWORD in the environment take the place of these defaults.
import { Ati } from 'greenroom/ati';

export async function signOn() {
  const ati = new Ati();
  await ati.set('ONERROR', true);
  await ati.set('SESSION_PORT', process.env.SESSION_PORT ?? 3270);
  await ati.set('SESSION_SSL', process.env.SESSION_SSL ?? false);
  if ((await ati.set('SESSION', 'SHOP')) !== 0) throw ati.ses_exc;

  await ati.wait(15, () => ati.scrhas('SIGN ON'));
  await ati.send(`DEMO[tab]${Ati.escape(process.env.GREENROOM_HIDDEN_PASSWORD ?? 'practice')}[enter]`);
  const { matched } = await ati.waitFirst(15, { welcome: 'HS100I', refused: /HS10\dE.*/ });
  if (matched !== 'welcome') throw ati.ses_exc ?? new Error(ati.hitstr.trim());
  return ati;
}
