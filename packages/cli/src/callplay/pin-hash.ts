import { hashPin } from '@greenroom/voice';
import { ask, canAsk, readStandardInput } from '../prompt.ts';
import { printLine } from '../standard-output.ts';

async function readPin(): Promise<string> {
  if (!canAsk()) return readStandardInput('Pipe the PIN in.');
  const pin = await ask('PIN: ').catch(() => '');
  if (pin && pin !== (await ask('Again: ').catch(() => ''))) throw new Error('The two PINs differ.');
  return pin;
}

export async function printPinHash(): Promise<void> {
  await printLine(await hashPin((await readPin()).trim()));
}
