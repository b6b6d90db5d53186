import { decodeScript } from '@greenroom/script';
import { hashPin } from '@greenroom/voice';
import { readBytes } from '../demo/files.ts';
import { ask, canAsk } from '../replay/prompt.ts';

async function readPin(): Promise<string> {
  if (!canAsk()) return decodeScript(await readBytes('-', 'Pipe the PIN in.'), { file: 'standard input' });
  const pin = await ask('PIN: ').catch(() => '');
  if (pin && pin !== (await ask('Again: ').catch(() => ''))) throw new Error('The two PINs differ.');
  return pin;
}

export async function printPinHash(): Promise<void> {
  console.log(await hashPin((await readPin()).trim()));
}
