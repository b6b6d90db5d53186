import { once } from 'node:events';
import { loadavg } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { WebSocket } from 'ws';
import { serve } from '../support/serve.ts';
import { listen } from '../support/servers.ts';
import { JWT, tokenFor } from '../support/tokens.ts';
import { count, inTurns, median, times } from './measure.ts';
import type { Finding } from './measure.ts';
import { openClients } from './relay/load.ts';
import type { ClientOptions } from './relay/load.ts';
import { cpuMicrosecondsOf, kilobytesOf, startServer } from './relay/processes.ts';

const CONNECTIONS = 500;
const ROUNDS = 7;
const TURN_MS = 1500;
const MANY = 5000;
const LIST_ROUNDS = 21;

const script = (name: string) => fileURLToPath(new URL(`relay/${name}`, import.meta.url));
const gatewayTo = (port: number) =>
  serve({ args: ['--host', `echo=127.0.0.1:${port}`], config: { limits: { connections: MANY } } });

/** With sign-in, an LU rule, time limits, the audit log and administration. */
const managedGatewayTo = (port: number) =>
  serve({
    args: ['--host', `echo=127.0.0.1:${port}`],
    files: { secret: JWT.secret },
    config: {
      access: { jwt: { secretFile: 'secret', issuer: JWT.issuer, audience: JWT.audience } },
      rules: [
        { users: ['*'], hosts: ['echo'], lu: ['{user}'] },
        { users: ['ADMIN'], admin: true },
      ],
      limits: { connections: MANY, idleSeconds: 900, sessionSeconds: 28_800 },
      audit: 'audit.jsonl',
    },
  });

async function contender(relay: { url: string; pid: number; stop(): unknown }, options?: ClientOptions) {
  await sleep(500);
  const empty = kilobytesOf(relay.pid);
  const clients = await openClients(`${relay.url}ws/echo`, CONNECTIONS, options);
  const perConnection = () => (kilobytesOf(relay.pid) - empty) / CONNECTIONS;
  const figures = { rates: [] as number[], cpu: [] as number[], open: perConnection(), busy: [] as number[] };
  await clients.echoFor(TURN_MS);
  return {
    figures,
    async turn() {
      const before = cpuMicrosecondsOf(relay.pid);
      const { trips, seconds } = await clients.echoFor(TURN_MS);
      figures.rates.push(trips / seconds);
      figures.cpu.push((cpuMicrosecondsOf(relay.pid) - before) / trips);
      figures.busy.push(perConnection());
    },
    close: () => clients.close().finally(relay.stop),
  };
}

async function compare(port: number): Promise<Finding[]> {
  const all = [
    await contender(await gatewayTo(port)),
    await contender(await gatewayTo(port), { resumable: true }),
    await contender(await managedGatewayTo(port), { signsIn: true }),
    await contender(await managedGatewayTo(port), { signsIn: true, resumable: true }),
    await contender(await startServer(process.execPath, (own) => [script('bare-relay.mjs'), own, port])),
    await contender(await startServer('websockify', (own) => [`127.0.0.1:${own}`, `127.0.0.1:${port}`])),
  ];
  try {
    for (let round = 0; round < ROUNDS; round++) for (const { turn } of all) await turn();
  } finally {
    for (const { close } of all) await close();
  }

  const [plain, resumable, managed, managedResumable, bare, websockify] = all.map(
    ({ figures: { rates, cpu, open, busy } }) => ({
      rate: median(rates),
      cpu: median(cpu),
      open,
      busy: median(busy),
    }),
  );
  const kinds = {
    'plain client': plain,
    'client that can resume': resumable,
    'plain client under sign-in and rules': managed,
    'client that can resume under sign-in and rules': managedResumable,
  };
  return Object.entries(kinds).flatMap(([kind, ours]) => [
    {
      measure: `Round trips against a bare relay, ${kind}`,
      figures: `${count(ours.rate)} against ${count(bare.rate)} a second (websockify ${count(websockify.rate)})`,
      result: times(ours.rate / bare.rate),
      target: 'at least 0.85x',
      met: ours.rate / bare.rate >= 0.85,
    },
    {
      measure: `CPU for each round trip against websockify, ${kind}`,
      figures: `${ours.cpu.toFixed(1)} against ${websockify.cpu.toFixed(1)} µs (bare relay ${bare.cpu.toFixed(1)})`,
      result: times(ours.cpu / websockify.cpu),
      target: 'at most 0.5x',
      met: ours.cpu / websockify.cpu <= 0.5,
    },
    {
      measure: `Memory of a connection against websockify, ${kind}`,
      figures:
        `under load ${count(ours.busy)} KB against ${count(websockify.busy)} (bare relay ${count(bare.busy)}); ` +
        `just opened ${count(ours.open)} KB against ${count(websockify.open)} (bare relay ${count(bare.open)})`,
      result: `1/${count(websockify.busy / ours.busy)}`,
      target: 'at most 1/20',
      met: websockify.busy / ours.busy >= 20,
    },
  ]);
}

/** A connection that fails or echoes wrongly throws. */
async function many(port: number): Promise<Finding> {
  const gateway = await gatewayTo(port);
  try {
    const clients = await openClients(`${gateway.url}ws/echo`, MANY, { resumable: true });
    const megabytes = kilobytesOf(gateway.pid) / 1024;
    const { trips, seconds } = await clients.echoFor(TURN_MS);
    await clients.close();
    return {
      measure: `${count(MANY)} connections in one process`,
      figures: `${count(megabytes)} MB once open; ${count(trips / seconds)} round trips a second`,
      result: 'no error',
    };
  } finally {
    await gateway.stop();
  }
}

/** A gateway with this many connections, and a function that times an administrator's request for the list. */
async function listed(port: number, size: number) {
  const gateway = await managedGatewayTo(port);
  const clients = await openClients(`${gateway.url}ws/echo`, size, { signsIn: true, resumable: true });
  const headers = { Authorization: `Bearer ${tokenFor({ sub: 'ADMIN' })}` };
  return {
    async list() {
      const start = performance.now();
      const text = await (await fetch(`${gateway.url}api/admin/connections`, { headers })).text();
      const milliseconds = performance.now() - start;
      const withLu = JSON.parse(text).filter(({ user, lu }: { user: string; lu: string }) => lu === user);
      if (withLu.length !== size) throw new Error(`The list has ${withLu.length} of ${size} connections.`);
      return milliseconds;
    },
    close: () => clients.close().finally(gateway.stop),
  };
}

async function listing(port: number): Promise<Finding> {
  const both = [await listed(port, CONNECTIONS), await listed(port, MANY)];
  try {
    const [few, all] = await inTurns(
      LIST_ROUNDS,
      both.map(({ list }) => list),
    );
    return {
      measure: `Listing ${count(MANY)} connections against ${count(CONNECTIONS)}`,
      figures: `${all.toFixed(1)} against ${few.toFixed(1)} ms`,
      result: times(all / few),
      target: 'at most 12x',
      met: all / few <= 12,
    };
  } finally {
    for (const { close } of both) await close();
  }
}

/** The host sends as fast as it can, so a relay without back-pressure would grow by hundreds of megabytes. */
async function stalledReader(): Promise<Finding> {
  const chunk = Buffer.alloc(64 * 1024);
  const host = await listen((socket) => {
    const flood = () => socket.write(chunk, (error) => error || setImmediate(flood));
    socket.once('data', flood);
  });
  const gateway = await gatewayTo(host.port);
  try {
    for (const offers of [[], ['greenroom', 'resumable']]) {
      const client = new WebSocket(`${gateway.url}ws/echo`, offers).on('error', () => {});
      await once(client, 'message');
      client.pause();
      client.send(Buffer.of(0));
    }
    await sleep(1000);
    const before = kilobytesOf(gateway.pid);
    await sleep(4000);
    const growth = kilobytesOf(gateway.pid) - before;
    return {
      measure: 'Growth while two clients do not read a flooding host',
      figures: `from ${count(before)} KB, between the first second and the fifth`,
      result: `${count(growth)} KB`,
      target: 'at most 1,024 KB',
      met: growth <= 1024,
    };
  } finally {
    await gateway.stop();
    await host.close();
  }
}

export default async function (): Promise<Finding[]> {
  console.log(`  Load average at the start: ${loadavg()[0].toFixed(1)}`);
  const host = await startServer(process.execPath, (port) => [script('echo-host.mjs'), port]);
  try {
    return [...(await compare(host.port)), await many(host.port), await listing(host.port), await stalledReader()];
  } finally {
    await host.stop();
  }
}
