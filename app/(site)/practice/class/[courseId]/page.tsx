import clsx from 'clsx';
import { Users } from 'lucide-react';
import type { Metadata } from 'next';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { skillHref } from '@/app/_practice/links';
import { LinkButton } from '@/app/_ui/button';
import { Card } from '@/app/_ui/card';
import { EmptyState } from '@/app/_ui/empty-state';
import { PageHeading } from '@/app/_ui/page-heading';
import { load } from '@/server/accessor';
import type { ClassMastery } from '@/server/practice/mastery';
import { StudentLevels } from './student-levels';

export const metadata: Metadata = { title: 'Class mastery' };

/** By level, from 0. */
const LEVELS = [
  { name: 'Begun', look: 'bg-warn/60' },
  { name: 'Level 1', look: 'bg-accent/35' },
  { name: 'Level 2', look: 'bg-accent/65' },
  { name: 'Mastered', look: 'bg-accent' },
];

export default async function ClassPage({ params }: { params: Promise<{ courseId: string }> }): Promise<ReactNode> {
  const { courseId } = await params;
  const mastery = await load((services, actor) => services.mastery.ofClass(actor, courseId));
  const { course, areas, students, mistakes } = mastery;
  const home = `/courses/${course.id}`;
  return (
    <>
      <PageHeading
        title="Class mastery"
        description="How far your students have come in self-paced practice."
        back={{ href: home, label: course.title }}
      />
      {students.length === 0 ? (
        <EmptyState
          icon={<Users />}
          title="No students yet"
          action={<LinkButton href={home}>Go to the course</LinkButton>}
        >
          Enrol the class, and their practice shows here skill by skill.
        </EmptyState>
      ) : (
        <div className="space-y-4">
          <ul aria-label="Key" className="flex flex-wrap gap-x-4 gap-y-1 text-sm text-muted">
            {[{ name: 'Not tried', look: 'bg-line' }, ...LEVELS].reverse().map(({ name, look }) => (
              <li key={name} className="flex items-center gap-1.5">
                <span className={clsx('size-3 rounded-sm', look)} />
                {name}
              </li>
            ))}
          </ul>
          <div className="grid gap-4 sm:grid-cols-2 xl:grid-cols-3">
            {areas.map((area) => (
              <AreaBars key={area.title} area={area} size={students.length} />
            ))}
          </div>
          <Card title="The class’s usual mistakes" description={mistakes.length === 0 && 'None has been seen yet.'}>
            <ul className="space-y-2 text-sm empty:hidden">
              {mistakes.map(({ misconception: { id, name, correction }, students: count }) => (
                <li key={id}>
                  <strong className="font-semibold">{name}</strong> ({count} of {students.length}).{' '}
                  <span className="text-muted">{correction}</span>
                </li>
              ))}
            </ul>
          </Card>
          <Students {...mastery} />
        </div>
      )}
    </>
  );
}

function AreaBars({ area, size }: { area: ClassMastery['areas'][number]; size: number }): ReactNode {
  return (
    <Card title={area.title}>
      <ul className="space-y-2">
        {area.skills.map(({ id, title, counts }) => {
          const spoken = LEVELS.map(({ name }, level) => `${name}: ${counts[level]}`).join(', ');
          return (
            <li key={id}>
              <p className="flex items-baseline justify-between gap-2 text-sm">
                <Link href={skillHref(id)} prefetch={false} className="min-h-6 font-medium hover:underline">
                  {title}
                </Link>
                <span className="text-xs text-muted tabular-nums">
                  {counts.reduce((sum, count) => sum + count)} of {size} tried
                </span>
              </p>
              <div
                role="img"
                aria-label={spoken}
                title={spoken}
                className="flex h-2.5 flex-row-reverse justify-end overflow-hidden rounded-full bg-line"
              >
                {LEVELS.map(({ name, look }, level) => (
                  <span key={name} className={look} style={{ width: `${(100 * counts[level]!) / size}%` }} />
                ))}
              </div>
            </li>
          );
        })}
      </ul>
    </Card>
  );
}

function Students({ areas, students }: ClassMastery): ReactNode {
  const totals = areas.map(({ title, skills }) => ({ title, most: skills.length * (LEVELS.length - 1) }));
  return (
    <Card title="Levels reached by each student">
      <StudentLevels areas={totals} json={JSON.stringify(students)} />
    </Card>
  );
}
