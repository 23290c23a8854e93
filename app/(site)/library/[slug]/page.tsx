import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ExerciseTools } from '@/app/_library/exercise-tools';
import { HostButton } from '@/app/_library/host-button';
import { StudentView } from '@/app/_library/student-view';
import { Markdown } from '@/app/_ui/markdown';
import { PageHeading } from '@/app/_ui/page-heading';
import { load } from '@/server/accessor';

export const metadata: Metadata = { title: 'Library exercise' };

export default async function LibraryExercisePage({
  params,
}: {
  params: Promise<{ slug: string }>;
}): Promise<ReactNode> {
  const { slug } = await params;
  const { ref, file } = await load((services, actor) => services.library.find(actor, `library:${slug}`));
  return (
    <>
      <PageHeading
        back={{ href: '/library', label: 'Library' }}
        title={file.title}
        description={file.teaches && <Markdown>{file.teaches}</Markdown>}
        actions={<HostButton refs={[ref]} variant="primary" />}
      />
      <ExerciseTools exerciseRef={ref} file={file} copyLabel="Edit a copy" className="-mt-3 mb-4 border-b pb-3" />
      <StudentView file={file} />
    </>
  );
}
