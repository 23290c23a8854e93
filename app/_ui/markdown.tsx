import clsx from 'clsx';
import { lazy, type ReactNode, Suspense } from 'react';

const FullMarkdown = lazy(() => import('./markdown-full'));

const SPAN = /(`[^`\n]+`|\*\*[\p{L}\p{N}](?:[^*`\n]*[\p{L}\p{N}])?\*\*)/u;
const OTHER_MARKUP = /[*_`[<&\\]|^\s*([-+=>#~]|\d+[.)])|^( {4}|\t)| {2}$/m;

function span(text: string, index: number): ReactNode {
  if (index % 2 === 0) return text;
  return text.startsWith('`') ? (
    <code key={index}>{text.slice(1, -1)}</code>
  ) : (
    <strong key={index}>{text.slice(2, -2)}</strong>
  );
}

/** Most prompts have only paragraphs, bold and code, so phones fetch the parser only for those that have more. */
export function Markdown({ children, className }: { children: string; className?: string }): ReactNode {
  const light = children.split(/\n\s*\n/).map((text, index) => <p key={index}>{text.split(SPAN).map(span)}</p>);
  const needsParser = OTHER_MARKUP.test(children.replace(new RegExp(SPAN, 'gu'), 'x'));
  return (
    <div className={clsx('markdown', className)}>
      {needsParser ? (
        <Suspense fallback={light}>
          <FullMarkdown text={children} />
        </Suspense>
      ) : (
        light
      )}
    </div>
  );
}
