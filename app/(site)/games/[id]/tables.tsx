import type { ReactNode } from 'react';
import { percentOf } from '@/app/_live/words';
import { DataTable } from '@/app/_ui/data-table';
import type { DataColumn } from '@/app/_ui/sorting';
import type { Report } from '@/server/live/report';

function numeric(id: string, header: string): DataColumn {
  return { id, header, align: 'right' };
}

export function TeamTable({ report: { teams, mode } }: { report: Report }): ReactNode {
  const results =
    mode === 'processor' ? [numeric('result', 'IPC'), numeric('stalls', 'Stalls')] : [numeric('result', 'Points')];
  const columns = [numeric('rank', 'Rank'), { id: 'name', header: 'Team' }, numeric('size', 'Players'), ...results];
  const rows = teams.map((team) => ({
    id: String(team.team),
    cells: { ...team, result: mode === 'processor' ? team.result.toFixed(2) : team.result },
    sort: { result: team.result },
  }));
  return <DataTable caption="Teams" columns={columns} rows={rows} />;
}

export function PlayerTable({ report: { players, questions, teams } }: { report: Report }): ReactNode {
  const columns = [
    numeric('rank', 'Rank'),
    { id: 'name', header: 'Nickname' },
    ...(players.some(({ account }) => account) ? [{ id: 'account', header: 'Account' }] : []),
    ...(teams.length > 0 ? [{ id: 'team', header: 'Team' }] : []),
    numeric('points', 'Points'),
    numeric('participation', 'Participation'),
    numeric('correctness', 'Correctness'),
    ...questions.map(({ number, voided }, index) => numeric(`q${index}`, `Q${number}${voided ? ' (void)' : ''}`)),
  ];
  const rows = players.map(({ seat, rank, name, account, team, points, participation, correctness, scores }) => {
    const sort = {
      participation,
      correctness,
      ...Object.fromEntries(scores.map((score, index) => [`q${index}`, score])),
    };
    const shares = Object.entries(sort).map(([id, share]) => [id, share === null ? '–' : percentOf(share)]);
    return {
      id: String(seat),
      sort,
      cells: { rank, name, account: account?.name, team, points, ...Object.fromEntries(shares) },
    };
  });
  return <DataTable caption="Players" columns={columns} rows={rows} />;
}
