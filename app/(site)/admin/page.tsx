import type { Metadata } from 'next';
import Form from 'next/form';
import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_shell/action-form';
import { Badge } from '@/app/_ui/badge';
import { Button } from '@/app/_ui/button';
import { Card } from '@/app/_ui/card';
import { TextField } from '@/app/_ui/field';
import { LocalTime } from '@/app/_ui/local-time';
import { load } from '@/server/accessor';
import type { Invitation, Person } from '@/server/account/administration';
import { withdrawInvitation } from './actions';
import { InviteForm } from './invite-form';
import { ManagePerson } from './manage-person';

export const metadata: Metadata = { title: 'People' };

function PersonRow({ person }: { person: Person }): ReactNode {
  return (
    <li className="flex items-center justify-between gap-3 py-2.5">
      <div className="min-w-0 wrap-anywhere">
        <p className="font-medium">
          {person.name} {person.role !== 'student' && <Badge tone="info">{person.role}</Badge>}
        </p>
        <p className="text-sm text-muted">{person.email ?? 'No email address'}</p>
      </div>
      <ManagePerson person={person} />
    </li>
  );
}

function InvitationRow({ invitation }: { invitation: Invitation }): ReactNode {
  return (
    <li className="flex items-center justify-between gap-3 py-2 text-sm">
      <div className="min-w-0 wrap-anywhere">
        <p className="font-medium">{invitation.email}</p>
        <p className="text-muted">
          Until <LocalTime value={invitation.expiresAt} show="date" />
        </p>
      </div>
      <ActionForm
        action={withdrawInvitation.bind(null, invitation.id)}
        submitLabel="Withdraw"
        button={{ variant: 'ghost', size: 'sm' }}
      />
    </li>
  );
}

function countOf(shown: number, total: number): string {
  if (total === 0) return 'No one matches. Try part of a name or an address.';
  if (shown < total) return `The first ${shown} of ${total}. Search to find the others.`;
  return total === 1 ? '1 account' : `${total} accounts`;
}

export default async function PeoplePage(props: {
  searchParams: Promise<Record<string, unknown>>;
}): Promise<ReactNode> {
  const search = String((await props.searchParams).search ?? '');
  const [{ people, total }, invitations] = await load(({ administration }, actor) =>
    Promise.all([administration.people(actor, search), administration.invitations(actor)]),
  );
  return (
    <div className="grid items-start gap-4 lg:grid-cols-[1fr_24rem]">
      <div className="flex min-w-0 flex-col gap-4 lg:order-last">
        <Card title="Invite an instructor">
          <InviteForm />
        </Card>
        {invitations.length > 0 && (
          <Card title="Open invitations">
            <ul className="divide-y">
              {invitations.map((invitation) => (
                <InvitationRow key={invitation.id} invitation={invitation} />
              ))}
            </ul>
          </Card>
        )}
      </div>
      <Card title="Accounts" description={countOf(people.length, total)}>
        <Form action="/admin" role="search" className="mb-2 flex gap-2">
          <TextField
            name="search"
            type="search"
            label="Name or email"
            placeholder="Name or email"
            hideLabel
            defaultValue={search}
            className="flex-1"
          />
          <Button type="submit">Search</Button>
        </Form>
        <ul className="divide-y">
          {people.map((person) => (
            <PersonRow key={person.id} person={person} />
          ))}
        </ul>
      </Card>
    </div>
  );
}
