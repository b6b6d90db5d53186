import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { connectTo, folderWith, gatewayWith, hostThat, until } from '../../gateway/src/testing/setup.ts';
import { findProgram, lacksProgram } from '../support/programs.ts';
import { freePort } from '../support/servers.ts';

/** A client of an echoing host, through an nginx that closes a connection after three quiet seconds. */
async function behindImpatientProxy(pingSeconds: number) {
  const { host } = await hostThat((socket) => socket.pipe(socket));
  const gateway = await gatewayWith({ hosts: [host], pingSeconds });
  // Nothing else listens on this address, so the port stays free.
  const address = `127.0.0.5:${await freePort()}`;
  const folders = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path temp;`);
  const folder = folderWith({
    'nginx.conf': `daemon off; master_process off; pid nginx.pid; events {}
      http { access_log off; ${folders.join(' ')}
        server { listen ${address};
          location / {
            proxy_pass ${gateway.url}; proxy_http_version 1.1; proxy_read_timeout 3s;
            proxy_set_header Upgrade $http_upgrade; proxy_set_header Connection upgrade;
          } } }`,
  });
  const nginx = spawn(findProgram('nginx')!, ['-p', folder, '-c', 'nginx.conf', '-e', 'stderr'], { stdio: 'ignore' });
  const ended = once(nginx, 'close');
  onTestFinished(async () => void (nginx.kill(), await ended));
  const url = `http://${address}/`;
  await until(() => fetch(`${url}healthz`).then(Boolean, () => false));
  return connectTo({ url });
}

test.skipIf(lacksProgram('nginx'))("the gateway's pings alone keep an idle terminal open through nginx", async () => {
  const pinged = await behindImpatientProxy(0.2);
  const unpinged = await behindImpatientProxy(600);
  expect(await unpinged.closed).toBe(1006);
  pinged.socket.send(Buffer.from('still here'));
  await until(() => pinged.bytes().length > 0);
  expect(String(pinged.bytes())).toBe('still here');
});
