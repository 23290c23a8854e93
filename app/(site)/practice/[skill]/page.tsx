import clsx from 'clsx';
import { ArrowLeft } from 'lucide-react';
import type { Metadata } from 'next';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { courseIn, type CourseQuery, skillHref } from '@/app/_practice/links';
import { Shut } from '@/app/_practice/shut';
import { SkillLesson } from '@/app/_practice/skill-lesson';
import { SkillRing } from '@/app/_practice/skill-ring';
import { hueAt } from '@/app/_ui/hue';
import { act } from '@/server/accessor';

export const metadata: Metadata = { title: 'Lesson' };

interface SkillPageProps {
  params: Promise<{ skill: string }>;
  searchParams: CourseQuery;
}

export default async function SkillPage({ params, searchParams }: SkillPageProps): Promise<ReactNode> {
  const { skill: id } = await params;
  const outcome = await act(({ progress }, actor) => progress.skillPage(actor, id));
  if (!outcome.ok) return <Shut outcome={outcome} />;
  const { skill, lesson, leadsTo } = outcome.value;
  const courseId = await courseIn(searchParams);
  return (
    <>
      <Link
        href="/practice"
        className="-mt-3 mb-1 flex min-h-6 w-fit items-center gap-1 text-sm font-medium text-muted hover:text-ink"
      >
        <ArrowLeft className="size-4" aria-hidden />
        Skill map
      </Link>
      <div className={clsx('mb-4 flex items-center gap-3 border-b pb-3', hueAt(skill.area))}>
        <SkillRing skill={skill} className="size-12" />
        <div className="min-w-0">
          <h1 className="text-xl font-bold tracking-tight sm:text-2xl">{skill.title}</h1>
          <p className="text-sm text-muted">{skill.summary}</p>
        </div>
      </div>
      <SkillLesson key={id} lesson={lesson} request={{ skill: id, courseId }} />
      <div className="mt-6 space-y-1 text-sm text-muted">
        <Related label="Builds on" skills={skill.needs} courseId={courseId} />
        <Related label="Leads to" skills={leadsTo} courseId={courseId} />
      </div>
    </>
  );
}

function Related(props: {
  label: string;
  skills: readonly { id: string; title: string }[];
  courseId?: string;
}): ReactNode {
  if (props.skills.length === 0) return null;
  return (
    <p className="flex flex-wrap items-center gap-x-3">
      {props.label}
      {props.skills.map(({ id, title }) => (
        <Link key={id} href={skillHref(id, props.courseId)} prefetch={false} className="link min-h-6 content-center">
          {title}
        </Link>
      ))}
    </p>
  );
}
