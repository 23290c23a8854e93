import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ROLE_NAMES } from '@/app/_course/format';
import type { Route } from '@/app/_course/route';
import { ActionForm } from '@/app/_shell/action-form';
import { Panel, WIDE_BUTTON } from '@/app/_shell/panel';
import { LinkButton } from '@/app/_ui/button';
import { act, currentActor } from '@/server/accessor';
import { acceptInvitation } from '../actions';
import { AccountFirst } from '../enrol-form';

export const metadata: Metadata = { title: 'Invitation' };

export default async function InvitationPage({ params }: Route<'token'>): Promise<ReactNode> {
  const { token } = await params;
  const invitation = await act(({ enrolment }) => enrolment.invitation(token));
  if (!invitation.ok) {
    return (
      <Panel title="This link no longer works" description={invitation.error}>
        <LinkButton href="/courses" variant="primary">
          Go to your courses
        </LinkButton>
      </Panel>
    );
  }
  const { course, name, role } = invitation.value;
  const actor = await currentActor();
  return (
    <Panel
      title={`Join ${course}`}
      description={`This invitation is for ${name} (${ROLE_NAMES[role].toLowerCase()}), and works once.`}
    >
      {actor.kind === 'user' ? (
        <ActionForm action={acceptInvitation.bind(null, token)} submitLabel="Join the course" button={WIDE_BUTTON}>
          <p className="text-sm wrap-anywhere text-muted">You are signed in as {actor.email ?? actor.name}.</p>
        </ActionForm>
      ) : (
        <AccountFirst next={`/enrol/${token}`} />
      )}
    </Panel>
  );
}
