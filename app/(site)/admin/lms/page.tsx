import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ActionForm, FormField } from '@/app/_shell/action-form';
import { ActionButton } from '@/app/_ui/action-button';
import { Card } from '@/app/_ui/card';
import { CopyLink } from '@/app/_ui/copy-link';
import { Notice } from '@/app/_ui/notice';
import { load, siteUrl } from '@/server/accessor';
import type { LtiPlatform } from '@/server/db/database';
import { removePlatform, savePlatform } from './actions';

export const metadata: Metadata = { title: 'LMS' };

const ADDRESSES = [
  { path: 'canvas.json', label: 'Canvas: the JSON URL, which holds all of these' },
  { path: 'launch', label: 'Tool URL and redirection URI' },
  { path: 'login', label: 'Initiate login URL' },
  { path: 'keys', label: 'Public keyset URL' },
  { path: 'choose', label: 'Content selection (deep linking) URL' },
];

const FIELDS: { name: keyof LtiPlatform; label: string; hint?: string; optional?: boolean }[] = [
  { name: 'name', label: 'Name', hint: 'What your users call it, such as Canvas.' },
  { name: 'issuer', label: 'Issuer', hint: 'Moodle calls it the platform ID.' },
  { name: 'clientId', label: 'Client ID' },
  { name: 'deploymentIds', label: 'Deployment IDs', hint: 'Separated by spaces. Empty accepts any.', optional: true },
  { name: 'authorizeUrl', label: 'Authentication request URL' },
  { name: 'tokenUrl', label: 'Access token URL' },
  { name: 'keysUrl', label: 'Keyset URL' },
  {
    name: 'tokenAudience',
    label: 'Token audience',
    hint: 'Only if the LMS gives one, as Brightspace does.',
    optional: true,
  },
];

function PlatformForm({ platform }: { platform?: LtiPlatform }): ReactNode {
  return (
    <ActionForm
      action={savePlatform}
      submitLabel={platform ? 'Save' : 'Register'}
      done={platform ? 'Saved.' : 'Registered.'}
      reset={!platform}
    >
      {platform && <input type="hidden" name="id" value={platform.id} />}
      <div className="grid gap-4 sm:grid-cols-2">
        {FIELDS.map(({ optional, ...field }) => (
          <FormField
            key={field.name}
            {...field}
            required={!optional}
            autoComplete="off"
            defaultValue={platform?.[field.name] ?? ''}
          />
        ))}
      </div>
    </ActionForm>
  );
}

function Registered({ platform }: { platform: LtiPlatform & { courses: number } }): ReactNode {
  const text = 'No one can come from it any more, and no grades go to it. Its courses and their grades stay here.';
  return (
    <Card
      title={platform.name}
      description={`${platform.courses} linked ${platform.courses === 1 ? 'course' : 'courses'}`}
      actions={
        <ActionButton
          action={removePlatform.bind(null, platform.id)}
          confirm={{ title: `Remove ${platform.name}?`, text, label: 'Remove' }}
          variant="danger"
          size="sm"
        >
          Remove
        </ActionButton>
      }
    >
      <details>
        <summary className="link w-fit cursor-pointer py-1 text-sm">Its details</summary>
        <div className="mt-3">
          <PlatformForm platform={platform} />
        </div>
      </details>
    </Card>
  );
}

export default async function LmsPage(): Promise<ReactNode> {
  const platforms = await load(({ lti }, actor) => lti.platforms.list(actor));
  const origin = await siteUrl();
  return (
    <div className="flex max-w-3xl flex-col gap-4">
      {!origin.startsWith('https:') && (
        <Notice tone="warn">
          An LMS needs this site to be on HTTPS. Put it behind a proxy and set NEXTCYCLE_URL first.
        </Notice>
      )}
      {platforms.map((platform) => (
        <Registered key={platform.id} platform={platform} />
      ))}
      <Card
        title="1. Add NextCycle to the LMS"
        description="As an LTI 1.3 tool, with names and roles, grade sync and deep linking allowed."
      >
        <div className="flex flex-col gap-3">
          {ADDRESSES.map(({ path, label }) => (
            <div key={path}>
              <p className="mb-1 text-sm font-medium">{label}</p>
              <CopyLink href={`${origin}/lti/${path}`} label={label} />
            </div>
          ))}
        </div>
      </Card>
      <Card
        title="2. Register the LMS here"
        description="Whoever teaches a course there becomes an instructor here when they open NextCycle from it."
      >
        <PlatformForm />
      </Card>
    </div>
  );
}
