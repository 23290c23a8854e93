import { setTimeout as sleep } from 'node:timers/promises';
import type { Context } from '@/server/context';
import type { SentMessage } from '@/server/live/protocol';
import { Client, Host } from '@/server/live/testing/client';
import type { ProjectorView } from '@/server/live/views/view';
import { Services } from '@/server/services';
import { createUser } from '@/server/testing/users';
import { classAnswers, EXERCISE } from './answers';

const JOINING_AT_ONCE = 250;
/** Lets each server finish with one burst before the other is timed. */
const SETTLE_MS = 400;

type Sent = SentMessage<'game:answer'>;

export interface RoundResult {
  readonly acks: number[];
  readonly bareAcks: number[];
  readonly revealMs: number;
  readonly keys: string[];
}

async function connectAll(count: number, connect: (index: number) => Promise<Client>): Promise<Client[]> {
  const clients: Client[] = [];
  while (clients.length < count) {
    const length = Math.min(JOINING_AT_ONCE, count - clients.length);
    clients.push(...(await Promise.all(Array.from({ length }, (_, at) => connect(clients.length + at)))));
  }
  return clients;
}

/** Everyone sends in one turn of the event loop. Each time runs from a message's own sending to its acknowledgement. */
async function burst(clients: readonly Client[], messages: readonly Sent[]): Promise<number[]> {
  await sleep(SETTLE_MS);
  return Promise.all(
    clients.map(async (client, index) => {
      const sentAt = performance.now();
      const reply = await client.send('game:answer', messages[index] as Sent);
      if (!reply.ok) throw new Error(`An answer was refused: ${reply.message}`);
      return performance.now() - sentAt;
    }),
  );
}

/** Plays the game, and in each round sends the same messages to the bare server, so that both meet the same load. */
export async function* playRounds(
  context: Context,
  url: string,
  bareUrl: string,
  count: number,
): AsyncGenerator<RoundResult> {
  const { games, sessions } = new Services(context);
  const header = ({ name, value }: { name: string; value: string }): string => `${name}=${value}`;
  const instructor = await createUser(context.db, 'instructor');
  const { id, code } = await games.open(instructor, { files: [{ title: 'Benchmark', file: EXERCISE }] });
  const cookie = header(await sessions.sessionCookie(instructor.id));
  const host = await new Host(url, cookie, id).open();
  const projector = new Client<ProjectorView>(url, cookie);
  await projector.watch(id, 'projector');

  const players = await connectAll(count, async (index) => {
    const player = new Client(url, header(sessions.newGuestCookie()));
    const reply = await player.join(code, `Player ${index}`);
    if (!reply.ok) throw new Error(`A player could not join: ${reply.message}`);
    return player;
  });
  const bare = await connectAll(count, async () => {
    const client = new Client(bareUrl, '');
    await new Promise<void>((resolve) => client.socket.once('connect', resolve));
    return client;
  });

  for (const [round, answers] of classAnswers(count).entries()) {
    await host.move(round === 0 ? 'start' : 'advance');
    await Promise.all(players.map((player) => player.until(({ turn }) => turn?.question === round)));
    const messages = players.map((player, index) => player.answerMessage(answers[index] ?? {}));
    const bareAcks = await burst(bare, messages);
    const acks = await burst(players, messages);
    await host.move('close');
    await Promise.all(players.map((player) => player.until(({ phase }) => phase === 'closed')));

    const revealedAt = performance.now();
    const screens = [
      projector.until(({ reveal }) => reveal),
      ...players.map((player) => player.until(({ reveal }) => reveal?.grade)),
    ];
    await Promise.all([host.move('reveal'), ...screens]);
    yield { acks, bareAcks, revealMs: performance.now() - revealedAt, keys: messages.map(({ key }) => key) };
  }
}
