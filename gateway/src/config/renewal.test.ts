import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { connect as connectTls } from 'node:tls';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createAuthority } from '../../../tests/support/certificates.ts';
import { describeWith } from '../../../tests/support/describe-with.ts';
import { readConfig } from './read-config.ts';
import { connectTo, folderWith, gatewayWith, hostThat, until } from '../testing/setup.ts';

const portOf = ({ url }) => Number(new URL(url).port);
const printOf = ({ cert }) => new X509Certificate(cert).fingerprint256;

describeWith('openssl', 'a gateway with certificates', () => {
  test('takes renewed ones without dropping a terminal, and keeps the old ones while a renewal is half done', async () => {
    const authority = createAuthority();
    const [old, renewed] = [authority.issue(), authority.issue()];
    const shownToHost = [];
    const { host } = await hostThat(
      (socket) => {
        shownToHost.push(socket.getPeerCertificate().fingerprint256);
        socket.pipe(socket).write('>');
      },
      { ...old, ca: authority.cert, requestCert: true },
    );
    const files = { cert: 'cert', key: 'key' };
    const hosts = [{ name: 'mvs', address: `127.0.0.1:${host.port}`, tls: { ...files, ca: 'ca' } }];
    const config = JSON.stringify({ version: 1, https: files, hosts });
    const folder = folderWith({ config, ca: authority.cert, ...old });
    const log = { info: vi.fn(), warn: vi.fn() };
    const gateway = await gatewayWith({ ...readConfig(join(folder, 'config')), log });

    async function shownToBrowser() {
      const socket = connectTls({ host: '127.0.0.1', port: portOf(gateway), ca: authority.cert });
      onTestFinished(() => void socket.destroy());
      await once(socket, 'secureConnect');
      return socket.getPeerCertificate().fingerprint256;
    }
    async function openTerminal() {
      const terminal = await connectTo(gateway, 'ws/mvs', { ca: authority.cert });
      await until(() => terminal.bytes().length > 0);
      return terminal;
    }

    const terminal = await openTerminal();
    writeFileSync(join(folder, 'cert'), renewed.cert);
    await until(() => log.warn.mock.calls.length > 0);
    expect(log.warn.mock.calls[0][0].detail).toContain('hosts[0].tls');
    expect(await shownToBrowser()).toBe(printOf(old));

    writeFileSync(join(folder, 'key'), renewed.key);
    await until(() => log.info.mock.calls.length > 0);
    expect(await shownToBrowser()).toBe(printOf(renewed));
    await openTerminal();
    expect(shownToHost).toEqual([old, renewed].map(printOf));
    terminal.socket.send(Buffer.from('A'));
    await until(() => String(terminal.bytes()) === '>A');
  });

  test('stops although a client has never begun its handshake', async () => {
    const authority = createAuthority();
    const { host } = await hostThat();
    const gateway = await gatewayWith({ https: authority.issue(), hosts: [host] });
    const silent = connect(portOf(gateway), '127.0.0.1').on('error', () => {});
    onTestFinished(() => void silent.destroy());
    const dropped = new Promise((resolve) => silent.resume().on('close', resolve));
    const terminal = await connectTo(gateway, 'ws/mvs', { ca: authority.cert });
    await Promise.all([gateway.close(), dropped]);
    expect(await terminal.closed).toBe(1001);
  });
});
