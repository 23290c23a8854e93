import { randomUUID } from 'node:crypto';
import { io, type Socket } from 'socket.io-client';
import type { Answer } from '@/questions/question';
import type { ClientEvent, HostCommand, Move, Reply, SentMessage, View } from '../protocol';
import type { HostView, PlayerView } from '../views/view';

const RETRY_MS = 50;

/** A real Socket.IO client that keeps its view as a page does, and greets the server again after each reconnection. */
export class Client<Seen extends View = PlayerView> {
  readonly socket: Socket;
  view!: Seen;
  private greeting: Promise<Reply> | undefined;
  private hello: [ClientEvent, unknown] | undefined;
  private readonly waiting = new Set<() => void>();

  constructor(url: string, cookie: string, transport = 'websocket') {
    const reconnection = { reconnectionDelay: 100, reconnectionDelayMax: 400 };
    this.socket = io(url, { forceNew: true, transports: [transport], extraHeaders: { cookie }, ...reconnection });
    this.socket.on('game:view', (view: Seen) => this.see(view));
    this.socket.on('game:patch', (patch: Partial<Seen>) => this.see({ ...this.view, ...patch }));
    this.socket.on('connect', () => {
      if (this.hello) this.greeting = this.send(this.hello[0], this.hello[1] as never).catch(() => unavailable);
    });
  }

  send<Event extends ClientEvent>(event: Event, message: SentMessage<Event>): Promise<Reply> {
    return this.socket.emitWithAck(event as string, message) as Promise<Reply>;
  }

  join(code: string, name?: string): Promise<Reply> {
    return this.greet('game:join', { code, name });
  }

  watch(game: string, as: 'host' | 'projector', key?: string): Promise<Reply> {
    return this.greet('game:watch', { game, as, key });
  }

  answerMessage(this: Client, answer: Answer): SentMessage<'game:answer'> {
    return { key: randomUUID(), ...this.view.turn!, answer };
  }

  answer(this: Client, answer: Answer): Promise<Reply> {
    return this.send('game:answer', this.answerMessage(answer));
  }

  /** Sends an answer until the server has said yes or no to it. */
  async deliver(message: SentMessage<'game:answer'>, wait = RETRY_MS): Promise<Reply> {
    for (;;) {
      await this.greeting;
      const reply = this.socket.connected
        ? await this.send('game:answer', message).catch(() => unavailable)
        : unavailable;
      if (reply.ok || !['unavailable', 'no-seat', 'too-fast'].includes(reply.reason)) return reply;
      await new Promise((resolve) => setTimeout(resolve, wait));
    }
  }

  until(wanted: (view: Seen) => unknown): Promise<Seen> {
    return new Promise((resolve) => {
      const check = (): void => {
        if (!this.view || !wanted(this.view)) return;
        this.waiting.delete(check);
        resolve(this.view);
      };
      this.waiting.add(check);
      check();
    });
  }

  private async greet<Event extends ClientEvent>(event: Event, message: SentMessage<Event>): Promise<Reply> {
    const reply = await this.send(event, message);
    if (reply.ok) this.hello = [event, message];
    return reply;
  }

  private see(view: Seen): void {
    this.view = view;
    for (const check of this.waiting) check();
  }
}

const unavailable: Reply = { ok: false, reason: 'unavailable', message: 'The connection dropped.' };

export class Host extends Client<HostView> {
  constructor(
    url: string,
    cookie: string,
    private readonly game: string,
  ) {
    super(url, cookie);
  }

  async open(): Promise<this> {
    await this.watch(this.game, 'host');
    return this;
  }

  command(command: HostCommand): Promise<Reply> {
    return this.send('game:command', { game: this.game, command });
  }

  /** Makes each move, and waits to see it. A close that the game has already made by itself is left out. */
  async move(...moves: Move[]): Promise<void> {
    for (const move of moves) {
      const { step, phase } = this.view;
      if (move === 'close' && phase === 'closed') continue;
      const reply = await this.command({ type: 'move', move, step });
      if (!reply.ok && reply.reason !== 'stale') throw new Error(`${move}: ${reply.message}`);
      await this.until((view) => view.step > step);
    }
  }
}
