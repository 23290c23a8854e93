'use server';

import { refresh } from 'next/cache';
import { redirect } from 'next/navigation';
import { act, formFields, type Outcome } from '@/server/accessor';
import type { Draft, Saved } from '@/server/library/drafts';
import type { MachineSettings } from '@/server/library/machines';
import type { Review } from '@/server/library/review';
import type { Match } from '@/server/library/slides';

export async function openDraft(id: string): Promise<Outcome<Draft>> {
  return act(({ drafts }, actor) => drafts.open(actor, id));
}

/** Without `held`, it makes a new exercise. */
export async function saveDraft(held: Saved | undefined, file: unknown): Promise<Outcome<Saved>> {
  return act(({ drafts }, actor) => (held ? drafts.save(actor, held, file) : drafts.create(actor, file)));
}

export async function reviewDraft(file: unknown): Promise<Outcome<Review>> {
  return act(({ authoring }, actor) => authoring.review(actor, file));
}

export async function startExercise(file: unknown): Promise<Outcome> {
  return act(async ({ drafts }, actor) => redirect(`/exercises/${(await drafts.create(actor, file)).id}`));
}

export async function importExercise(form: FormData): Promise<Outcome<Saved>> {
  return act(({ drafts }, actor) => drafts.import(actor, form.get('file')));
}

export async function removeExercise(id: string): Promise<Outcome> {
  return act(({ drafts }, actor) => drafts.remove(actor, id).then(refresh));
}

export async function saveSet(id: string | undefined, form: FormData): Promise<Outcome> {
  return act(async ({ exerciseSets }, actor) => {
    await exerciseSets.save(actor, { id, title: form.get('title'), refs: form.getAll('ref') });
    redirect('/exercises');
  });
}

export async function removeSet(id: string): Promise<Outcome> {
  return act(({ exerciseSets }, actor) => exerciseSets.remove(actor, id).then(refresh));
}

export async function matchSlides(form: FormData): Promise<Outcome<Match>> {
  return act(({ authoring }, actor) => authoring.match(actor, formFields(form)));
}

export async function saveMachine(name: string, machine: MachineSettings): Promise<Outcome> {
  return act(({ authoring }, actor) => authoring.saveMachine(actor, name, machine));
}

export async function removeMachine(id: string): Promise<Outcome> {
  return act(({ authoring }, actor) => authoring.removeMachine(actor, id).then(refresh));
}
