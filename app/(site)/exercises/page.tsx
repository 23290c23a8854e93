import { Download, FilePenLine, GitBranch, Plus, Printer, ScanSearch } from 'lucide-react';
import type { Metadata } from 'next';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { AssignButton } from '@/app/_library/assign-button';
import { CARD_GRID, ExerciseCard } from '@/app/_library/exercise-card';
import { HostButton } from '@/app/_library/host-button';
import { exportOf, pageOf, worksheetOf } from '@/app/_library/links';
import { MachinePictures } from '@/app/_library/machine-pictures';
import { ShareButton } from '@/app/_library/share-button';
import { buttonClass, LinkButton } from '@/app/_ui/button';
import { Card } from '@/app/_ui/card';
import { EmptyState } from '@/app/_ui/empty-state';
import { PageHeading } from '@/app/_ui/page-heading';
import { load } from '@/server/accessor';
import type { Catalogue, SavedMachine, StaffCourse } from '@/server/library';
import { PRESETS } from '@/sim';
import { plural } from '@/sim/model/spelling';
import { ImportButton } from './import-button';
import { ownersOf, RemoveButton } from './owners';

export const metadata: Metadata = { title: 'My exercises' };

const ICON = { variant: 'ghost', size: 'sm' } as const;
const PAGE = 60;

export default async function ExercisesPage(props: { searchParams: Promise<{ page?: string }> }): Promise<ReactNode> {
  const [{ exercises, sets, courses }, machines, plans] = await load(async ({ library, browsing }, actor) => [
    await library.catalogue(actor),
    await library.machines(actor),
    await browsing.machinePlans(),
  ] as const);
  const pages = Math.ceil(exercises.length / PAGE);
  const page = Math.max(1, Math.min(pages, Math.floor(Number((await props.searchParams).page)) || 1));
  const used = Object.entries(plans).filter(([name]) => exercises.some(({ preset }) => preset === name));
  return (
    <>
      <PageHeading
        title="My exercises"
        description={courses.length > 0 && 'Your own, and those that your courses share.'}
        actions={
          <>
            <LinkButton href="/exercises/git" variant="ghost">
              <GitBranch /> Keep in git
            </LinkButton>
            <ImportButton />
            <LinkButton href="/exercises/new" variant="primary">
              <Plus /> New exercise
            </LinkButton>
          </>
        }
      />
      <MachinePictures plans={Object.fromEntries(used)} />
      <h2 className="sr-only">Exercises</h2>
      {exercises.length === 0 ? (
        <EmptyState icon={<FilePenLine />} title="No exercises of your own yet" action={<LinkButton href="/library">Browse the library</LinkButton>}>
          Press New exercise and paste a listing from your slides, or edit a copy of one from the library.
        </EmptyState>
      ) : (
        <ul className={CARD_GRID}>
          {exercises.slice((page - 1) * PAGE, page * PAGE).map((entry) => (
            <ExerciseCard
              key={entry.ref}
              entry={entry}
              teaches
              note={ownersOf(entry, courses)}
              actions={
                <>
                  <ShareButton listed itemRef={entry.ref} title={entry.title} />
                  <RemoveButton itemRef={entry.ref} title={entry.title} item={entry} courses={courses} />
                </>
              }
            />
          ))}
        </ul>
      )}
      {pages > 1 && (
        <nav aria-label="Pages of exercises" className="mt-4 flex items-center justify-center gap-3 text-sm text-muted">
          {page > 1 && <LinkButton href={`/exercises?page=${page - 1}`}>Newer</LinkButton>}
          Page {page} of {pages}
          {page < pages && <LinkButton href={`/exercises?page=${page + 1}`}>Older</LinkButton>}
        </nav>
      )}
      <div className="mt-6 grid items-start gap-4 lg:grid-cols-[3fr_2fr]">
        <Sets sets={sets} courses={courses} />
        <Machines machines={machines} courses={courses} />
      </div>
    </>
  );
}

function Row({ title, note, children }: { title: ReactNode; note: readonly string[]; children: ReactNode }): ReactNode {
  return (
    <li className="flex flex-wrap items-center gap-x-1 py-2">
      <span className="min-w-0 flex-1 basis-40 break-words">
        {title}
        <span className="block text-xs text-muted">{note.filter(Boolean).join(' · ')}</span>
      </span>
      <span className="flex flex-wrap items-center">{children}</span>
    </li>
  );
}

function Sets({ sets, courses }: Pick<Catalogue, 'sets' | 'courses'>): ReactNode {
  return (
    <Card
      title="Sets"
      description="A lecture to host, or a paper to assign or print."
      actions={
        <LinkButton href="/exercises/sets/new" size="sm">
          <Plus /> New set
        </LinkButton>
      }
    >
      <ul className="divide-y">
        {sets.map((set) => {
          const { ref, title, exercises } = set;
          return (
            <Row key={ref} title={<Link href={pageOf(ref)} className="link">{title}</Link>} note={[plural(exercises.length, 'exercise'), ownersOf(set, courses)]}>
              <AssignButton itemRef={ref} title={title} />
              <LinkButton {...ICON} href={worksheetOf(ref)} prefetch={false} title="Worksheet" aria-label={`Worksheet: ${title}`}>
                <Printer />
              </LinkButton>
              <a className={buttonClass(ICON)} href={exportOf(ref)} download title="Export" aria-label={`Export ${title}`}>
                <Download />
              </a>
              <ShareButton listed itemRef={ref} title={title} />
              <RemoveButton itemRef={ref} title={title} item={set} courses={courses} />
              <HostButton refs={[ref]} title={title} size="sm" />
            </Row>
          );
        })}
      </ul>
    </Card>
  );
}

function Machines({ machines, courses }: { machines: readonly SavedMachine[]; courses: readonly StaffCourse[] }): ReactNode {
  return (
    <Card
      title="My machines"
      description="The conventions of your slides, for any exercise or course."
      actions={
        <LinkButton href="/exercises/match" size="sm">
          <ScanSearch /> Match my slides
        </LinkButton>
      }
    >
      <ul className="divide-y">
        {machines.map((saved) => {
          const { id, name, machine } = saved;
          return (
            <Row key={id} title={<span className="font-medium">{name}</span>} note={[PRESETS[machine.preset]?.title ?? '', ownersOf(saved, courses)]}>
              <ShareButton listed itemRef={`machine:${id}`} title={name} />
              <RemoveButton itemRef={`machine:${id}`} title={name} item={saved} courses={courses} />
              <LinkButton href={`/exercises/new?machine=${id}`} size="sm" aria-label={`Write an exercise on ${name}`}>
                Write an exercise
              </LinkButton>
            </Row>
          );
        })}
      </ul>
    </Card>
  );
}
