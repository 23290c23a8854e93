import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import { Markdown } from './markdown';
import FullMarkdown from './markdown-full';

const full = (text) => renderToStaticMarkup(<FullMarkdown text={text} />);

test.each(['After **cycle 4**, what is `R1 <- R2 * 3`?', 'One.\n\nTwo, in `**code**`.', 'Is 3 > 2?'])(
  'without the parser, %j is drawn as the parser draws it',
  (text) => {
    expect(renderToStaticMarkup(<Markdown>{text}</Markdown>)).toBe(
      `<div class="markdown">${full(text).replaceAll('\n', '')}</div>`,
    );
  },
);

test("an author's text brings no markup, script address or image into the page", () => {
  const html = full('<b>bold</b> [link](javascript:void(0)) ![a diagram](https://example.org/a.png)');
  expect(html).not.toMatch(/<b>|javascript:|<img/);
  expect(html).toContain('a diagram');
});
