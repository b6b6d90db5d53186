import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

export interface ActionResult {
  ok: boolean;
  /** The lines of the answer, without their `data: `. */
  data: string[];
  /** The status line, with its twelve fields. */
  status: string;
}

export interface S3270 {
  /** Runs one line of the script protocol. Calls may overlap; they are answered in order. */
  act(action: string): Promise<ActionResult>;
  /** Runs the actions in turn, throws at the first that fails, and gives the data of the last. */
  run(...actions: string[]): Promise<string[]>;
  stop(): Promise<void>;
}

/** What a scripted host heard from s3270 4.1, with the PA1 that later releases send before the BREAK of Attn. */
export const withAttnOfToday = (heard: string[]): string[] =>
  heard.flatMap((message) => (message === 'IAC f3' ? ['6c', message] : message));

/** Starts a program that speaks the s3270 script protocol: Debian's s3270, unless `command` names another. */
export function startS3270(options: string[] = [], command: string[] = ['s3270']): S3270 {
  const child = spawn(command[0], [...command.slice(1), ...options], { env: { ...process.env, LC_ALL: 'C.UTF-8' } });
  const waiting: { resolve(result: ActionResult): void; reject(error: Error): void }[] = [];
  let lines: string[] = [];
  let complaints = '';
  let ended: Error | undefined;

  createInterface({ input: child.stdout }).on('line', (line) => {
    if (line !== 'ok' && line !== 'error') return void lines.push(line);
    const status = lines.pop() ?? '';
    waiting.shift()?.resolve({ ok: line === 'ok', data: lines.map((data) => data.replace(/^data: ?/, '')), status });
    lines = [];
  });
  child.stderr.on('data', (chunk) => (complaints += chunk));
  child.on('error', (error) => (complaints += error.message));
  // A write to a program that has gone is reported when it closes.
  child.stdin.on('error', () => {});
  const closed = new Promise<void>((resolve) => {
    child.on('close', (code, signal) => {
      ended = new Error(`${command.join(' ')} ended (${signal ?? code}). ${complaints}`.trim());
      for (const call of waiting.splice(0)) call.reject(ended);
      resolve();
    });
  });

  function act(action: string): Promise<ActionResult> {
    if (ended) return Promise.reject(ended);
    child.stdin.write(`${action}\n`);
    return new Promise((resolve, reject) => waiting.push({ resolve, reject }));
  }

  return {
    act,
    async run(...actions) {
      let data: string[] = [];
      for (const action of actions) {
        const result = await act(action);
        if (!result.ok) throw new Error(`${action} failed: ${result.data.join(' ')}`);
        data = result.data;
      }
      return data;
    },
    stop() {
      child.kill('SIGKILL');
      return closed;
    },
  };
}

/** The built `greenroom s3270`, as a command for `startS3270`. */
export const GREENROOM_S3270 = [
  process.execPath,
  fileURLToPath(new URL('../../dist/cli.js', import.meta.url)),
  's3270',
];
