import clsx from 'clsx';
import type { ReactNode } from 'react';
import { Markdown } from '@/app/_ui/markdown';
import type { PaperExercise, PaperStep, PaperTable, Sheet, Worksheet } from '@/server/library/paper';

/** One student's pages. */
export function PaperSheet({ worksheet: { title, part }, sheet }: { worksheet: Worksheet; sheet: Sheet }): ReactNode {
  return (
    <article className="rounded-lg border bg-surface p-4 text-sm shadow-card not-first:break-before-page sm:p-8 print:border-0 print:p-0 print:shadow-none">
      <h2 className="text-2xl font-bold tracking-tight">{title}</h2>
      <p className="flex flex-wrap items-end justify-between gap-2 border-b-2 border-ink pt-2 pb-2">
        <span>Variant {sheet.variant}</span>
        {part === 'key' ? (
          <strong>Answer key</strong>
        ) : (
          <span>
            Name <span className="inline-block w-48 border-b border-ink sm:w-72" />
          </span>
        )}
      </p>
      {sheet.exercises.map((exercise, at) => (
        <Exercise key={at} exercise={exercise} number={at + 1} isKey={part === 'key'} />
      ))}
    </article>
  );
}

function Exercise({ exercise, number, isKey }: { exercise: PaperExercise; number: number; isKey: boolean }): ReactNode {
  return (
    <section className="mt-6">
      <h3 className="break-after-avoid text-lg font-semibold">
        {number}. {exercise.title}
      </h3>
      {!isKey && (
        <p className="mt-1 border-l-2 border-line-strong pl-3 text-xs">
          <strong>{exercise.machine}. </strong>
          {exercise.rules.map(({ rule }) => rule).join(' ')}
        </p>
      )}
      {exercise.steps.map((step, at) => (
        <section key={at} className="mt-4 space-y-2">
          <h4 className="break-after-avoid font-semibold">
            {number}.{at + 1} {step.title}
          </h4>
          {isKey ? <Tables tables={step.key} /> : <Question step={step} />}
        </section>
      ))}
    </section>
  );
}

function Question({ step: { prompt, given, instruction, blank } }: { step: PaperStep }): ReactNode {
  return (
    <>
      {prompt && <Markdown className="break-after-avoid">{prompt}</Markdown>}
      <Tables tables={given} />
      {instruction && <p className="break-after-avoid pt-1 italic">{instruction}</p>}
      <Tables tables={blank} />
    </>
  );
}

function Tables({ tables }: { tables: readonly PaperTable[] }): ReactNode {
  return (
    <div className="-mr-5 empty:hidden">
      {tables.map(({ title, headings, rows }, at) => (
        <div
          key={at}
          tabIndex={0}
          className="mr-5 mb-2 inline-block max-w-[calc(100%-1.25rem)] overflow-x-auto align-top print:overflow-visible"
        >
          <table className="font-mono text-xs">
            <caption className="pb-0.5 text-left font-sans font-semibold">{title}</caption>
            <thead>
              <tr className="bg-sunken">
                {headings.map((heading, column) => {
                  const Cell = heading ? 'th' : 'td';
                  return (
                    <Cell
                      key={column}
                      className="border border-line-strong px-1.5 py-0.5 text-left font-sans font-medium"
                    >
                      {heading}
                    </Cell>
                  );
                })}
              </tr>
            </thead>
            <tbody>
              {rows.map((cells, row) => (
                <tr key={row}>
                  {cells.map(({ text, asked }, column) => (
                    <td
                      key={column}
                      className={clsx(
                        'border border-line-strong px-1.5 whitespace-nowrap',
                        asked ? 'h-7 min-w-12 font-bold' : 'h-5',
                      )}
                    >
                      {text}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      ))}
    </div>
  );
}
