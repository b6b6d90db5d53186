// The least that a WebSocket relay on `ws` can be: no checks, no back-pressure, no pings. Arguments: its port, the host's.
import { connect } from 'node:net';
import { WebSocketServer } from 'ws';

const [port, hostPort] = process.argv.slice(2).map(Number);
new WebSocketServer({ host: '127.0.0.1', port }).on('connection', (client) => {
  const host = connect({ host: '127.0.0.1', port: hostPort, noDelay: true });
  host.on('data', (bytes) => client.send(bytes)).on('error', () => client.terminate());
  client.on('message', (bytes) => host.write(bytes)).on('close', () => host.destroy());
  client.on('error', () => host.destroy());
});
