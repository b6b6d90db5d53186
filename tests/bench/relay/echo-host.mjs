// Sends back what it gets. Argument: its port.
import { createServer } from 'node:net';

const echo = (socket) => socket.on('error', () => socket.destroy()).pipe(socket);
createServer({ noDelay: true }, echo).listen({ host: '127.0.0.1', port: Number(process.argv[2]), backlog: 4096 });
