// Serves portal.html on one origin, and starts a gateway that allows it on another.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const PAGE = new URL('portal.html', import.meta.url);
const GATEWAY_IN_PAGE = 'http://127.0.0.1:8270';

const portal = createServer();
await once(portal.listen(0, '127.0.0.1'), 'listening');
const origin = `http://127.0.0.1:${portal.address().port}`;

const folder = mkdtempSync(join(tmpdir(), 'greenroom-example-'));
const config = join(folder, 'greenroom.json');
writeFileSync(config, JSON.stringify({ version: 1, origins: [origin] }));

const gateway = spawn(process.execPath, [CLI, 'serve', '--port', '0', '--config', config, '--data', folder], {
  stdio: ['ignore', 'pipe', 'inherit'],
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => gateway.kill(signal));
gateway.on('close', (status) => {
  rmSync(folder, { recursive: true });
  process.exit(status ?? 0);
});

createInterface(gateway.stdout).on('line', (line) => {
  const address = /http:\/\/[\d.:]+/.exec(line)?.[0];
  if (!address || portal.listenerCount('request') > 0) return;
  portal.on('request', (_, response) => {
    response.setHeader('Content-Type', 'text/html; charset=utf-8');
    response.end(readFileSync(PAGE, 'utf8').replaceAll(GATEWAY_IN_PAGE, address));
  });
  console.log(`The example portal is at ${origin}/ and its gateway at ${address}/`);
});
