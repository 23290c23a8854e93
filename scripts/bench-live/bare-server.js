// The yardstick: Socket.IO that acknowledges each answer and does nothing else.
import { createServer } from 'node:http';
import { Server } from 'socket.io';

const http = createServer();
new Server(http).on('connection', (socket) => {
  socket.on('game:answer', (_message, acknowledge) => acknowledge({ ok: true }));
});
http.listen({ port: Number(process.env.PORT), host: '127.0.0.1', backlog: 8192 }, () => console.log('running'));
