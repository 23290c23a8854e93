import type { ReactNode } from 'react';
import { act } from '@/server/accessor';
import { LinkButton } from '../_ui/button';
import { Card } from '../_ui/card';
import { MapStrip } from './skill-map';
import { StartButton } from './start-button';
import { StreakCount } from './streak';

/** Practice at a glance, for the home page. */
export async function PracticeSummary(): Promise<ReactNode> {
  const outcome = await act(({ progress }, actor) => progress.overview(actor));
  if (!outcome.ok) return <Card title="Practice" description={outcome.error} />;
  const { areas, streak, daily } = outcome.value;
  return (
    <Card title="Practice" actions={<StreakCount length={streak.length} />}>
      <MapStrip areas={areas} />
      <div className="mt-3 flex flex-wrap gap-2">
        <StartButton variant="primary">Practise</StartButton>
        {daily.score === null && <StartButton request={{ daily: true }}>Daily puzzle</StartButton>}
        <LinkButton href="/practice">Skill map</LinkButton>
      </div>
    </Card>
  );
}
