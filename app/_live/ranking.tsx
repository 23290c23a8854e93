import clsx from 'clsx';
import { ChevronsUp, Cpu, Crown, Flame } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CommonView, LeaderView, TeamView } from '@/server/live/views/view';
import { hueAt } from '../_ui/hue';
import { useReordering } from './use-reordering';
import { counted, figure, ipc } from './words';

/** One line of a leaderboard: a player, a team or a predictor. */
export interface Entry {
  readonly key: string;
  readonly name: string;
  readonly rank: number;
  readonly result: string;
  readonly note?: string;
  /** How far its bar reaches, from 0 to 1. */
  readonly reach: number;
  readonly hue: number;
  readonly streak?: number;
  readonly climbed?: number;
  readonly machine?: boolean;
}

type Ranked = CommonView & { leaders: readonly LeaderView[] | null; teams: readonly TeamView[] | null };

function teamEntries({ teams, mode, total, phase }: Ranked): Entry[] {
  const best = teams?.[0]?.result || 1;
  return (teams ?? []).map(({ team, name, rank, size, result, stalls, done }) => {
    const entry = { key: `team ${team}`, name, rank, hue: team, reach: result / best };
    if (mode !== 'processor') return { ...entry, result: figure(result), note: counted(size, 'player') };
    const progress = phase === 'running' ? `${done}/${total} ticks · ` : '';
    const reach = phase === 'running' ? done / total : entry.reach;
    return { ...entry, reach, result: `${ipc(result)} IPC`, note: progress + counted(stalls, 'stall') };
  });
}

/** The predictors take their places among the players, and win a tie. */
function callerEntries({ leaders, rivals }: Ranked, most: number): Entry[] {
  const ahead = (others: readonly { correct: number }[] | null, own: number): number =>
    (others ?? []).filter(({ correct }) => correct > own).length;
  const people = (leaders ?? []).map(({ seat, name, correct, rank }) => ({
    ...{ key: `seat ${seat}`, name, correct, hue: seat },
    rank: rank + ahead(rivals, correct),
  }));
  const machines = (rivals ?? []).map((rival) => ({
    ...{ ...rival, key: rival.name, hue: 7, machine: true },
    rank: 1 + ahead(rivals, rival.correct) + ahead(leaders, rival.correct),
  }));
  const all = [...machines, ...people.slice(0, Math.max(1, most - machines.length))];
  all.sort((a, b) => b.correct - a.correct);
  return all.map(({ correct, ...entry }) => ({
    ...entry,
    result: `${correct} right`,
    reach: correct / (all[0]?.correct || 1),
  }));
}

function playerEntries({ leaders, phase, total }: Ranked): Entry[] {
  const best = leaders?.[0]?.points || 1;
  return (leaders ?? []).map(({ seat, name, rank, points, gained, climbed, streak, answered }) => {
    const entry = { key: `seat ${seat}`, name, rank, streak, hue: seat, result: figure(points) };
    if (phase === 'running') return { ...entry, reach: answered / total, note: `${answered}/${total}` };
    const news = gained > 0 && phase !== 'podium' ? { note: `+${figure(gained)}`, climbed } : {};
    return { ...entry, ...news, reach: points / best };
  });
}

export function entriesOf(view: Ranked, most: number): Entry[] {
  if (view.mode === 'predictor') return callerEntries(view, most);
  return (view.teams ? teamEntries(view) : playerEntries(view)).slice(0, most);
}

/** It takes its size from the text around it. */
export function Leaderboard({ entries, own }: { entries: readonly Entry[]; own?: string }): ReactNode {
  const list = useReordering<HTMLOListElement>(entries.map(({ key }) => key).join());
  return (
    <ol ref={list} aria-label="Leaderboard" className="relative flex w-full flex-col gap-[0.35em] text-left">
      {entries.map(({ key, name, rank, result, note, reach, hue, streak = 0, climbed = 0, machine }) => (
        <li
          key={key}
          className={clsx(
            'relative isolate flex animate-rise items-center gap-[0.6em] overflow-hidden rounded-[0.6em] border bg-surface px-[0.7em] py-[0.4em]',
            hueAt(hue),
            key === own && 'outline-2 outline-accent',
          )}
        >
          <span
            className="absolute inset-y-0 left-0 -z-10 bg-hue-soft transition-[width] duration-700"
            style={{ width: `${100 * Math.min(1, reach)}%` }}
          />
          <span className="min-w-[1.2em] text-center font-bold text-hue tabular-nums">{rank}</span>
          {machine && <Cpu className="size-[1em] shrink-0" role="img" aria-label="Hardware" />}
          <bdi className="min-w-0 truncate font-semibold">{name}</bdi>
          {streak > 1 && <Streak length={streak} className="text-[0.8em]" />}
          {climbed > 0 && (
            <span className="inline-flex shrink-0 items-center text-[0.8em] font-bold text-good">
              <ChevronsUp className="size-[1.1em]" role="img" aria-label="Places gained" />
              {figure(climbed)}
            </span>
          )}
          <span className="ml-auto shrink-0 text-[0.75em] text-muted tabular-nums">{note}</span>
          <span className="shrink-0 font-bold tabular-nums">{result}</span>
        </li>
      ))}
    </ol>
  );
}

export function Streak({ length, className }: { length: number; className?: string }): ReactNode {
  return (
    <span className={clsx('inline-flex shrink-0 items-center font-bold text-warn', className)}>
      <Flame className="size-[1.1em]" role="img" aria-label="Streak" />
      {length}
    </span>
  );
}

const STEPS = [
  { place: 'order-2', height: 'h-[7em]', hue: 6, delay: '1.2s' },
  { place: 'order-1', height: 'h-[5em]', hue: 7, delay: '0.6s' },
  { place: 'order-3', height: 'h-[3.5em]', hue: 1, delay: '0s' },
] as const;

/** The first three rise in turn, from third to first. Those who tie stand equally high. */
export function Podium({ entries }: { entries: readonly Entry[] }): ReactNode {
  return (
    <ol aria-label="Podium" className="flex w-full items-end justify-center gap-[0.5em] text-center">
      {entries.slice(0, STEPS.length).map(({ key, name, rank, result }, index) => {
        const { height, hue } = STEPS[rank - 1] ?? STEPS[2];
        return (
          <li
            key={key}
            className={clsx('flex w-1/3 min-w-0 flex-col items-center', STEPS[index]?.place, hueAt(hue))}
            style={{ animation: `rise 0.6s ease-out ${STEPS[index]?.delay} backwards` }}
          >
            {rank === 1 && <Crown className="size-[2em] fill-hue-soft text-hue" aria-hidden />}
            <bdi className="max-w-full text-[1.1em] leading-tight font-bold">{name}</bdi>
            <span className="mb-[0.3em] text-[0.9em] text-muted tabular-nums">{result}</span>
            <span
              className={clsx(
                'grid w-full place-items-center rounded-t-[0.8em] border-b-[0.2em] border-hue bg-hue-soft',
                height,
              )}
            >
              <span className="text-[2.2em] font-black text-hue">{rank}</span>
            </span>
          </li>
        );
      })}
    </ol>
  );
}
