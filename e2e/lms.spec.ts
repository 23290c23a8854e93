import type { Page } from '@playwright/test';
import { setUpClass } from '../server/course/testing/class';
import { StandInLms } from '../server/lti/testing/stand-in-lms';
import { userActor } from '../server/account/actor';
import { expect, PHONE, test } from './support/fixtures';
import { target } from './support/target';

const LABELS = {
  name: 'Name',
  issuer: 'Issuer',
  clientId: 'Client ID',
  deploymentIds: 'Deployment IDs',
  authorizeUrl: 'Authentication request URL',
  tokenUrl: 'Access token URL',
  keysUrl: 'Keyset URL',
};

let lms: StandInLms;

test.beforeEach(async () => {
  const keys = async () => (await fetch(`${target.url}/lti/keys`)).json();
  lms = await new StandInLms({ origin: target.url, keys, now: () => new Date() }).start('localhost');
});

test.afterEach(() => lms.stop());

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();
const figure = (page: Page, name: string) => page.locator('dl', { hasText: name }).getByRole('definition');

test('a course is run from an LMS, from registering it to a mark in its gradebook', async ({
  site,
  administrator,
  instructor,
  visitor,
}) => {
  const { page, user } = instructor;
  const { courseId, assign, handIn } = await setUpClass(site, site.services, user);
  const assignmentId = await assign();
  const [teacher, student] = [`teacher-${courseId}`, `student-${courseId}`];
  lms.add(teacher, 'teacher');
  for (const id of [student, `second-${courseId}`, `third-${courseId}`]) lms.add(id, 'student');

  await test.step('the administrator registers it', async () => {
    await page.goto(`${lms.url}/open?user=${teacher}`);
    await expect(page.getByText('This LMS is not registered here')).toBeVisible();
    await administrator.page.goto('/admin/lms');
    const form = administrator.page.locator('section', { hasText: 'Register the LMS here' });
    for (const [name, label] of Object.entries(LABELS))
      await form.getByLabel(label, { exact: true }).fill(lms.registration[name]);
    await press(administrator.page, 'Register');
    await expect(form.getByText('Registered.')).toBeVisible();
  });

  await test.step('the instructor links a course, and places an assignment from inside a frame', async () => {
    await page.goto(`${lms.url}/open?user=${teacher}`);
    await press(page, `Continue as ${user.name}`);
    await page.getByRole('radio', { name: /^Architecture/ }).check();
    await press(page, 'Link the course');
    await expect(page).toHaveURL(`/courses/${courseId}`);
    await page.goto(`${lms.url}/framed?user=${teacher}&hint=pick`);
    await page.frameLocator('iframe').getByRole('button', { name: 'Homework' }).click();
    await expect(page.frameLocator('iframe').getByText('Placed Homework')).toBeVisible();
  });

  await test.step('a student follows that link out of a frame, on a phone', async () => {
    const phone = await visitor(PHONE);
    await phone.goto(`${lms.url}/framed?user=${student}&hint=0`);
    const opened = phone.waitForEvent('popup');
    await phone.frameLocator('iframe').getByRole('link', { name: 'Open NextCycle' }).click();
    await expect(await opened).toHaveURL(`/assignments/${assignmentId}`);
    await expect((await opened).getByRole('heading', { name: 'Homework' })).toBeVisible();
    expect((await phone.goto(`/courses/${courseId}/lms`))?.status()).toBe(403);
  });

  await test.step('the roster is synced, and a mark gets there after an outage', async () => {
    await page.goto(`/courses/${courseId}/lms`);
    await press(page, 'Sync the roster');
    await expect(page.getByText('The LMS lists 3 students: 2 added here, 0 removed.')).toBeVisible();
    lms.broken = /scores/;
    const learner = await site.db.user.findFirstOrThrow({ where: { identities: { some: { subject: student } } } });
    await handIn(userActor(learner), assignmentId);
    await press(page, 'Send now');
    await expect(page.getByRole('row', { name: student })).toContainText('The LMS answered 503');
    lms.broken = undefined;
    await press(page, 'Send now');
    await expect(figure(page, 'Sent')).toHaveText('1');
    await expect(figure(page, 'Failed')).toHaveText('0');
    expect(lms.columns.map(({ scores }) => scores.get(student))).toMatchObject([{ scoreGiven: 10, scoreMaximum: 10 }]);
  });
});
