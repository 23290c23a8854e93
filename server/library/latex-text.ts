import type { Nodes } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';

const REPLACEMENTS: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '`': '\\textasciigrave{}',
  '"': '\\textquotedbl{}',
  // After a line break, LaTeX would read these as its option or star.
  '[': '{[}',
  '*': '{*}',
  '←': '\\ensuremath{\\leftarrow}',
  '→': '\\ensuremath{\\rightarrow}',
  '−': '\\ensuremath{-}',
  '≥': '\\ensuremath{\\geq}',
  '≤': '\\ensuremath{\\leq}',
  '≠': '\\ensuremath{\\neq}',
  '⊕': '\\ensuremath{\\oplus}',
  '∞': '\\ensuremath{\\infty}',
  μ: '\\ensuremath{\\mu}',
};

/** Text that stays text, whatever commands it spells. */
export function escapeLatex(text: string): string {
  return text
    .normalize('NFC')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replace(
      /./gu,
      (character) => REPLACEMENTS[character] ?? ('#$%&_{}'.includes(character) ? `\\${character}` : character),
    )
    .replace(/-(?=-)/g, '-{}');
}

export function markdownToLatex(markdown: string): string {
  return convert(fromMarkdown(markdown)).trim();
}

function convert(node: Nodes): string {
  const inner = 'children' in node ? node.children.map(convert).join('') : '';
  switch (node.type) {
    case 'paragraph':
      return `${inner}\n\n`;
    case 'heading':
      return `\\textbf{${inner}}\n\n`;
    case 'strong':
      return `\\textbf{${inner}}`;
    case 'emphasis':
      return `\\emph{${inner}}`;
    case 'inlineCode':
      return `\\texttt{${escapeLatex(node.value)}}`;
    case 'code': {
      const lines = node.value.split('\n').map((line) => `\\mbox{${line.split(' ').map(escapeLatex).join('~')}}`);
      return `{\\ttfamily ${lines.join('\\\\\n')}\\par}\n\n`;
    }
    case 'list':
      return environment(node.ordered ? 'enumerate' : 'itemize', inner);
    case 'listItem':
      return `\\item ${inner}`;
    case 'blockquote':
      return environment('quote', inner);
    case 'break':
      return '\\newline\n';
    case 'image':
      return escapeLatex(node.alt ?? '');
    default:
      return 'value' in node ? escapeLatex(node.value) : inner;
  }
}

export function environment(name: string, body: string): string {
  return `\\begin{${name}}\n${body.trim()}\n\\end{${name}}\n\n`;
}
