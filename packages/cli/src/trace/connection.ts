import { closeSync, openSync, readSync } from 'node:fs';
import type { HostLink } from '@greenroom/automation/node';
import type { Terminal } from '@greenroom/tn3270';
import { sessionOf } from '@greenroom/tn3270/internal';
import { Tracer } from '@greenroom/trace/write';
import { messageOf, reasonOf } from '../errors.ts';
import { statOf } from '../files.ts';
import { knownSecrets } from '../prompt.ts';
import { TraceFile } from './trace-file.ts';

type Open = (timeoutMs?: number) => Promise<HostLink>;

/** A slip such as `replay order.script --trace order.script` must not cost the script. */
function assertMayReplace(file: string): void {
  const stats = statOf(file);
  if (!stats?.isFile() || stats.size === 0) return;
  const start = Buffer.alloc(64);
  const descriptor = openSync(file, 'r');
  readSync(descriptor, start);
  closeSync(descriptor);
  if (!/Trace (started|rolled over)/.test(String(start))) throw new Error('it holds something other than a trace');
}

function openTraceFile(file: string): TraceFile {
  try {
    assertMayReplace(file);
    return new TraceFile(file);
  } catch (cause) {
    throw new Error(`The trace cannot be written to ${file}: ${reasonOf(cause as Error)}.`, { cause });
  }
}

/** Traces the terminal until the process ends. Gives an `open` that also traces why a connection failed or ended. */
export function traceConnections(file: string, terminal: Terminal, host: string, open: Open): Open {
  // The address of a gateway may hold a token.
  const label = host.replace(/\?.*|(?<=\/\/)[^/]*@/g, '');
  const tracer = new Tracer(sessionOf(terminal), openTraceFile(file), { host: () => label, secrets: knownSecrets });
  process.on('exit', () => tracer.stop());
  return async (timeoutMs) => {
    const link = await open(timeoutMs).catch((error) => {
      tracer.note(messageOf(error));
      throw error;
    });
    const stopListening = terminal.on('change', () => {
      if (terminal.status.mode !== 'disconnected') return;
      stopListening();
      if (link.loss) tracer.note(link.loss);
    });
    return link;
  };
}
