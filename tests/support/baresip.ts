import { execFile, spawn } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { vi } from 'vitest';
import type { TestContext } from 'vitest';
import { openUdp } from '../../packages/voice/src/sip/testing/telephone.ts';
import { samplesOf, saveWav, temporaryFolder } from './callplay.ts';

export const BARESIP_PROGRAMS = ['baresip', 'cc', 'sox'];
const LOOPBACK_ONLY = fileURLToPath(new URL('loopback-only.c', import.meta.url));
const WAV_HEADER_BYTES = 44;

/** Debian's baresip as the telephone 2000 on loopback, which answers at once, until the test ends. */
export async function startBaresip(context: TestContext, transport: 'tcp' | 'udp', codec: 'PCMU' | 'PCMA') {
  const folder = temporaryFolder(context);
  const preload = join(folder, 'loopback-only.so');
  await promisify(execFile)('cc', ['-shared', '-fPIC', '-o', preload, LOOPBACK_ONLY]);
  const deafResolver = await openUdp(context);
  const config = [
    'module_path /usr/lib/baresip/modules',
    'sip_listen 127.0.0.1:0',
    'net_interface 127.0.0.1',
    `dns_server 127.0.0.1:${deafResolver.address().port}`,
    // It hangs up when its own sound ends.
    `audio_source aufile,${saveWav(context, new Int16Array(60 * 8000))}`,
    'audio_player aubridge,ear',
    'audio_alert aubridge,bell',
    // With no jitter buffer, it records every packet, however busy the machine is.
    'jitter_buffer_delay 0-0',
    `snd_path ${folder}`,
    ...['stdio', 'g711', 'aufile', 'aubridge', 'sndfile'].map((name) => `module ${name}.so`),
    ...['account', 'menu', 'debug_cmd'].map((name) => `module_app ${name}.so`),
  ];
  writeFileSync(join(folder, 'config'), `${config.join('\n')}\n`);
  writeFileSync(join(folder, 'accounts'), `<sip:2000@127.0.0.1>;regint=0;answermode=auto;audio_codecs=${codec}\n`);

  const child = spawn('baresip', ['-4', '-f', folder], { env: { ...process.env, LD_PRELOAD: preload } });
  context.onTestFinished(() => void child.kill('SIGKILL'));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const prints = (pattern: RegExp) =>
    vi.waitFor(() => {
      const found = pattern.exec(output);
      if (!found) throw new Error(`baresip did not print ${pattern}:\n${output}`);
      return found;
    }, 30_000);

  await prints(/baresip is ready/);
  child.stdin.write('/sipstat\n');
  const [, port] = await prints(new RegExp(`127.0.0.1:(\\d+) \\(${transport}\\)`, 'i'));
  return {
    uri: `sip:127.0.0.1:${port};transport=${transport}`,
    prints,
    press: (keys: string) => void child.stdin.write(keys),
    /** What it has decoded so far, from the first frame that is not silence. */
    heard(): Int16Array {
      const name = readdirSync(folder).find((file) => file.endsWith('-dec.wav'));
      const samples = name ? samplesOf(readFileSync(join(folder, name)).subarray(WAV_HEADER_BYTES)) : new Int16Array();
      const loud = samples.findIndex((sample) => Math.abs(sample) > 8);
      return samples.subarray(loud < 0 ? samples.length : loud - (loud % 160));
    },
  };
}
