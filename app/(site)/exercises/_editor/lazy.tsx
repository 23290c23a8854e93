'use client';

import dynamic from 'next/dynamic';

/** The editor is of no use until it runs, and loading it to draw it would hold up the server for half a second. */
export const ExerciseEditor = dynamic(async () => (await import('./exercise-editor')).ExerciseEditor, {
  ssr: false,
  loading: () => (
    <p role="status" className="text-muted">
      Opening the editor…
    </p>
  ),
});
