import type { ReactNode } from 'react';
import ReactMarkdown, { type Components } from 'react-markdown';

const COMPONENTS: Components = {
  // The page has its own first heading.
  h1: 'h2',
  // An image would tell another site who is reading.
  img: ({ alt }) => alt,
};

export default function FullMarkdown({ text }: { text: string }): ReactNode {
  return <ReactMarkdown components={COMPONENTS}>{text}</ReactMarkdown>;
}
