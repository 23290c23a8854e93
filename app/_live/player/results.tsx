import { Flag, Medal, Trophy } from 'lucide-react';
import type { ReactNode } from 'react';
import type { PlayerView } from '@/server/live/views/view';
import { LinkButton } from '../../_ui/button';
import { entriesOf, Leaderboard } from '../ranking';
import { counted, figure, ordinal } from '../words';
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
    const verdict = beaten.length === rivals.length ? 'both predictors' : beaten[0];
    return `${counted(standing.correct, 'right call')}. ${verdict ? `You beat ${verdict}!` : 'The hardware holds.'}`;
  }
  if (mode === 'processor' && teamStanding) {
    return `An IPC of ${teamStanding.result.toFixed(2)}, with ${counted(teamStanding.stalls, 'stall')}.`;
  }
  const points = counted(standing.points, 'point');
  const gap = standing.ahead ? standing.ahead.points - standing.points : 0;
  if (phase === 'podium') return `${points}, with ${standing.correct} of ${standing.answered} wholly right.`;
  return gap > 0 && !teamStanding ? `${points}: ${figure(gap)} behind ${standing.ahead?.name}.` : `You have ${points}.`;
}

export function Ranks({ view }: { view: PlayerView }): ReactNode {
  const own = view.team ? `team ${view.team.team}` : `seat ${view.me.seat}`;
  return <Leaderboard entries={entriesOf(view, SHOWN)} own={own} />;
}

export function Results({ view }: { view: PlayerView }): ReactNode {
  const rank = (view.teamStanding ?? view.standing)?.rank ?? Infinity;
  const Icon = rank === 1 ? Trophy : rank <= 3 ? Medal : Flag;
  return (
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
  );
}
