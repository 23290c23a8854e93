import { onTestFinished } from 'vitest';
import type { UserActor } from '../../account/actor';
import type { Context } from '../../context';
import { Services } from '../../services';
import { createUser, testContext } from '../../testing/context';
import { testSite } from '../../testing/site';
import type { GameOptions } from '../games';
import type { View } from '../protocol';
import { Client, Host } from './client';
import { SOURCES } from './exercises';

function closing<Opened extends Client<View>>(client: Opened) {
  onTestFinished(() => void client.socket.disconnect());
  return client;
}

/** A game with its instructor, and ways to connect to it through any server that shares the database. */
export async function openGame(
  context: Context,
  url: string,
  options: GameOptions & { instructor?: UserActor } = {},
  services = new Services(context),
) {
  const instructor = options.instructor ?? (await createUser(context.db, 'instructor'));
  const game = await services.games.open(instructor, { files: SOURCES, ...options });

  async function cookie(user?: { id: string }) {
    const { name, value } = user ? await services.sessions.sessionCookie(user.id) : services.sessions.newGuestCookie();
    return `${name}=${value}`;
  }

  async function connect<Seen extends View = Client['view']>(
    who: { cookie?: string; user?: { id: string }; url?: string; transport?: string } = {},
  ) {
    const own = who.cookie ?? (await cookie(who.user));
    return Object.assign(closing(new Client<Seen>(who.url ?? url, own, who.transport)), { cookie: own });
  }

  async function seat(name: string, who: Parameters<typeof connect>[0] = {}) {
    const client = await connect(who);
    const reply = await client.join(game.code, name);
    if (!reply.ok) throw new Error(reply.message);
    return client;
  }

  return {
    ...game,
    context,
    services,
    instructor,
    connect,
    seat,
    seatMany: (count: number, urls = [url]) =>
      Promise.all(
        Array.from({ length: count }, (_, index) => seat(`Player ${index}`, { url: urls[index % urls.length] })),
      ),
    openHost: async (at = url) => closing(new Host(at, await cookie(instructor), game.id)).open(),
    storedAnswers: () => context.db.gameAnswer.findMany({ where: { gameId: game.id } }),
  };
}

/** A game on a server in this process, whose clock moves only when told. */
export async function testHall(options: GameOptions = {}) {
  const context = await testContext();
  const site = await testSite(context);
  const game = await openGame(context, site.url, options, site.services);
  return { ...game, site, context, host: await game.openHost() };
}
