import type { ReactNode } from 'react';
import { PageHeading } from '@/app/_ui/page-heading';
import { LinkTabs } from '@/app/_ui/tabs';
import { load, requireAdministrator } from '@/server/accessor';

const TABS = [
  { href: '/admin', label: 'People' },
  { href: '/admin/options', label: 'Access' },
  { href: '/admin/lms', label: 'LMS' },
];

export default async function AdminLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  await load((_services, actor) => requireAdministrator(actor));
  return (
    <>
      <PageHeading title="Administration" />
      <LinkTabs label="Administration" tabs={TABS} />
      {children}
    </>
  );
}
