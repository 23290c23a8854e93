import { useCallback, useEffect, useRef, useState } from 'react';
import { io, type Socket } from 'socket.io-client';
import type { ClientEvent, Reply, SentMessage, ServerEvents, View } from '@/server/live/protocol';
import { resend } from '../_ui/resend';

/** A connection that has not answered for this long is dead, whatever it says of itself. */
const REPLY_MS = 8000;
const WAKE_REPLY_MS = 3000;
const PREPARED_REPLY_MS = 300_000;
const TRANSPORTS = ['websocket', 'polling'];

export type Refused = Extract<Reply, { ok: false }>;
export type Send = <Event extends ClientEvent>(event: Event, message: SentMessage<Event>) => Promise<Reply>;

export type Greeting =
  | { readonly event: 'game:join'; readonly message: SentMessage<'game:join'> }
  | { readonly event: 'game:watch'; readonly message: SentMessage<'game:watch'> };

export interface Link<Seen extends View> {
  readonly view: Seen | undefined;
  /** Whether the server has taken the greeting on the present connection. */
  readonly online: boolean;
  readonly refusal: Refused | undefined;
  readonly send: Send;
  /** The server's time, which no change to the device's clock can move. */
  readonly now: () => number;
}

const UNREACHABLE: Refused = { ok: false, reason: 'unavailable', message: 'The server cannot be reached.' };

async function ask(socket: Socket | undefined, event: string, message: unknown, wait = REPLY_MS): Promise<Reply> {
  if (!socket?.connected) return UNREACHABLE;
  const { id } = socket;
  try {
    return (await socket.timeout(wait).emitWithAck(event, message)) as Reply;
  } catch {
    if (socket.connected && socket.id === id) socket.disconnect().connect();
    return UNREACHABLE;
  }
}

/** A host's command is answered only once its question is ready, so silence is no fault while the server prepares one. */
function askPatiently(socket: Socket | undefined, message: unknown, isPreparing: () => boolean): Promise<Reply> {
  const { id } = socket ?? {};
  const watch = setInterval(() => {
    if (socket?.connected && socket.id === id && !isPreparing()) socket.disconnect().connect();
  }, REPLY_MS);
  return ask(socket, 'game:command', message, PREPARED_REPLY_MS).finally(() => clearInterval(watch));
}

export function isWorthRetrying(reply: Reply): boolean {
  return !reply.ok && reply.reason === 'unavailable';
}

/** Follows a game. It greets the server afresh on every connection, and gets a whole view each time. */
export function useGame<Seen extends View>(greeting: Greeting): Link<Seen> {
  const [socket, setSocket] = useState<Socket>();
  const [view, setView] = useState<Seen>();
  const [online, setOnline] = useState(false);
  const [refusal, setRefusal] = useState<Refused>();
  const offset = useRef(0);
  const preparing = useRef(false);
  useEffect(() => {
    preparing.current = Boolean(view && 'preparing' in view && view.preparing);
  }, [view]);

  useEffect(() => {
    const opened: Socket<ServerEvents> = io({
      forceNew: true,
      transports: TRANSPORTS,
      timeout: REPLY_MS,
      tryAllTransports: true,
      reconnectionDelay: 500,
      reconnectionDelayMax: 3000,
    });
    const receive = (now: number, update: (before: Seen | undefined) => View): void => {
      offset.current = now - performance.now();
      setView((before) => update(before) as Seen);
    };
    opened.on('game:view', (whole, now) => receive(now, () => whole));
    opened.on('game:patch', (patch, now) => receive(now, (before) => ({ ...before, ...patch }) as View));
    // A network may swallow a WebSocket without refusing it, so each failure starts with the other transport.
    let failures = 0;
    opened.on('connect_error', () => {
      opened.io.opts.transports = ++failures % 2 ? TRANSPORTS.toReversed() : TRANSPORTS;
    });
    opened.on('connect', () => {
      failures = 0;
    });
    opened.on('disconnect', (reason) => {
      setOnline(false);
      if (reason === 'io server disconnect') opened.connect();
    });
    setSocket(opened);
    return () => void opened.disconnect();
  }, []);

  useEffect(() => {
    if (!socket) return;
    let greeted = new AbortController();
    async function greet(wait?: number): Promise<void> {
      greeted.abort();
      const { signal } = (greeted = new AbortController());
      const send = (): Promise<Reply> => ask(socket, greeting.event, greeting.message, wait);
      const reply = await resend(send, { again: isWorthRetrying, onWait: () => setOnline(false), signal });
      if (signal.aborted) return;
      setOnline(reply.ok);
      setRefusal(reply.ok ? undefined : reply);
    }
    const onConnect = (): void => void greet();
    // A phone that has slept looks connected for most of a minute, and its timer has stood still.
    const onWake = (): void => void (document.visibilityState === 'visible' && greet(WAKE_REPLY_MS));
    socket.on('connect', onConnect);
    document.addEventListener('visibilitychange', onWake);
    addEventListener('online', onWake);
    if (socket.connected) void greet();
    return () => {
      greeted.abort();
      socket.off('connect', onConnect);
      document.removeEventListener('visibilitychange', onWake);
      removeEventListener('online', onWake);
    };
  }, [socket, greeting]);

  const send = useCallback<Send>(
    (event, message) =>
      event === 'game:command' ? askPatiently(socket, message, () => preparing.current) : ask(socket, event, message),
    [socket],
  );
  const now = useCallback(() => performance.now() + offset.current, []);
  return { view, online, refusal, send, now };
}
