import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { NameField, NewPasswordField } from '@/app/_shell/account-fields';
import { ActionForm, FormField } from '@/app/_shell/action-form';
import { SingleSignOnButton } from '@/app/_shell/single-sign-on-button';
import { Card } from '@/app/_ui/card';
import { Checkbox } from '@/app/_ui/field';
import { Notice } from '@/app/_ui/notice';
import { PageHeading } from '@/app/_ui/page-heading';
import { load, requireUser } from '@/server/accessor';
import { changePassword, rename, signOut } from './actions';

export const metadata: Metadata = { title: 'Account' };

const PLAIN = { variant: 'secondary' } as const;

export default async function AccountPage(props: {
  searchParams: Promise<Record<string, unknown>>;
}): Promise<ReactNode> {
  const { error } = await props.searchParams;
  const { user, profile, provider } = await load(async ({ accounts, signIn }, actor) => ({
    user: requireUser(actor),
    profile: await accounts.profile(actor),
    provider: signIn.singleSignOnName,
  }));
  return (
    <div className="mx-auto max-w-xl">
      <PageHeading
        title="Account"
        description={<span className="wrap-anywhere">{[user.email, user.role].filter(Boolean).join(' · ')}</span>}
      />
      <div className="flex flex-col gap-4">
        {error !== undefined && (
          <Notice tone="bad">
            {error === 'connected-elsewhere'
              ? 'That sign-in is connected to another account here.'
              : 'Connecting did not work. Try again.'}
          </Notice>
        )}
        <Card title="Sign out">
          <ActionForm action={signOut} submitLabel="Sign out">
            <Checkbox name="everywhere" label="On my other devices too" />
          </ActionForm>
        </Card>
        <Card title="Profile">
          <ActionForm action={rename} submitLabel="Save name" button={PLAIN} done="Saved.">
            <NameField defaultValue={user.name} />
          </ActionForm>
        </Card>
        {profile.hasPassword && (
          <Card title="Password">
            <ActionForm
              action={changePassword}
              submitLabel="Change password"
              button={PLAIN}
              done="Changed. Your other devices are signed out."
              reset
            >
              <FormField
                name="current"
                label="Current password"
                type="password"
                autoComplete="current-password"
                required
              />
              <NewPasswordField label="New password" />
            </ActionForm>
          </Card>
        )}
        {provider && (
          <Card title="Single sign-on" description={profile.hasSingleSignOn && `You can sign in with ${provider}.`}>
            {!profile.hasSingleSignOn && (
              <SingleSignOnButton next="/account" label={`Connect ${provider}`} button={PLAIN} />
            )}
          </Card>
        )}
        <Card
          title="Your data"
          description="The site's administrator can give you a copy of all that is kept about you, or delete it."
        />
      </div>
    </div>
  );
}
