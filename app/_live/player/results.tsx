import { Flag, Medal, Trophy } from 'lucide-react';
import type { ReactNode } from 'react';
import type { PlayerView } from '@/server/live/views/view';
import { LinkButton } from '../../_ui/button';
import { Confetti } from '../confetti';
import { entriesOf, Leaderboard } from '../ranking';
import { counted, figure, ipc, ordinal } from '../words';
import { Panel } from './panel';

const SHOWN = 5;

function headline({ standing, teamStanding, phase }: PlayerView): string {
  const over = phase === 'podium';
  if (teamStanding) return `The ${teamStanding.name} ${over ? 'came' : 'are'} ${ordinal(teamStanding.rank)}`;
  if (!standing) return 'Game over';
  return `You ${over ? 'came' : 'are'} ${ordinal(standing.rank)} of ${figure(standing.of)}`;
}

function detail({ standing, teamStanding, rivals, phase, mode }: PlayerView): string {
  if (!standing) return '';
  if (rivals) {
    const beaten = rivals.filter(({ correct }) => standing.correct > correct).map(({ name }) => name);
    const verdict = beaten.length === rivals.length ? 'both predictors' : beaten[0]?.replace(/^Two/, 'the two');
    return `${counted(standing.correct, 'right call')}. ${verdict ? `You beat ${verdict}!` : 'The hardware holds.'}`;
  }
  if (mode === 'processor' && teamStanding) {
    return `An IPC of ${ipc(teamStanding.result)}, with ${counted(teamStanding.stalls, 'stall')}.`;
  }
  const points = counted(standing.points, 'point');
  const gap = standing.ahead ? standing.ahead.points - standing.points : 0;
  if (phase === 'podium') return `${points}, with ${standing.correct} of ${standing.answered} wholly right.`;
  if (teamStanding) return `You have ${points}.`;
  const climb = standing.climbed > 0 ? `Up ${counted(standing.climbed, 'place')}! ` : '';
  return climb + (gap > 0 ? `You are ${counted(gap, 'point')} behind ${standing.ahead?.name}.` : `You have ${points}.`);
}

export function Ranks({ view }: { view: PlayerView }): ReactNode {
  const own = view.team ? `team ${view.team.team}` : `seat ${view.me.seat}`;
  const top = entriesOf(view, SHOWN);
  if (top.some(({ key }) => key === own)) return <Leaderboard entries={top} own={own} />;
  // Whoever is further down still sees their own line.
  const { leaders, teams, standing, teamStanding } = view;
  const longer = {
    leaders: standing && leaders && [...leaders.filter(({ seat }) => seat !== standing.seat), standing],
    teams: teamStanding && teams && [...teams.filter(({ team }) => team !== teamStanding.team), teamStanding],
  };
  const line = entriesOf({ ...view, ...longer }, Infinity).filter(({ key }) => key === own);
  return <Leaderboard entries={[...top, ...line]} own={own} />;
}

export function Results({ view }: { view: PlayerView }): ReactNode {
  const rank = (view.teamStanding ?? view.standing)?.rank ?? Infinity;
  const Icon = rank === 1 ? Trophy : rank <= 3 ? Medal : Flag;
  return (
    <>
      {view.phase === 'podium' && rank <= 3 && <Confetti />}
      <Panel icon={<Icon />} title={headline(view)} lead={detail(view)}>
        <Ranks view={view} />
        {view.phase === 'podium' && (
          <div className="flex flex-wrap justify-center gap-2">
            <LinkButton variant="primary" href="/practice" prefetch={false}>
              Keep practising
            </LinkButton>
            <LinkButton href="/join" prefetch={false}>
              Join another game
            </LinkButton>
          </div>
        )}
      </Panel>
    </>
  );
}
