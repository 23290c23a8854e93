import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { PageHeading } from '@/app/_ui/page-heading';
import { load, requireInstructor } from '@/server/accessor';
import { GameForm } from './game-form';

export const metadata: Metadata = { title: 'Host a game' };

interface Props {
  searchParams: Promise<{ ref?: string | string[]; course?: string | string[] }>;
}

export default async function NewGamePage({ searchParams }: Props): Promise<ReactNode> {
  const { ref = [], course } = await searchParams;
  const taught = await load(({ courses }, actor) => courses.taughtBy(requireInstructor(actor)));
  return (
    <div className="mx-auto max-w-4xl">
      <PageHeading title="Host a game" back={{ href: '/games', label: 'Games' }} />
      <GameForm
        refs={[ref].flat()}
        courses={taught.map(({ id, title }) => ({ id, title }))}
        course={course?.toString()}
      />
    </div>
  );
}
