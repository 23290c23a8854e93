import { Plus, ScanSearch } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { LinkButton } from '@/app/_ui/button';
import { PageHeading } from '@/app/_ui/page-heading';
import { load } from '@/server/accessor';
import { LibraryBrowser } from './library-browser';

export const metadata: Metadata = { title: 'Library' };

export default async function LibraryPage(): Promise<ReactNode> {
  const { topics } = await load((services, actor) => services.library.catalogue(actor));
  return (
    <>
      <PageHeading
        title="Library"
        description="Ready-made exercises in teaching order. Press Host, and your class can join at once."
        actions={
          <>
            <LinkButton href="/exercises/match">
              <ScanSearch /> Match my slides
            </LinkButton>
            <LinkButton href="/exercises/new" variant="primary">
              <Plus /> Use my own listing
            </LinkButton>
          </>
        }
      />
      <LibraryBrowser topics={topics} />
    </>
  );
}
