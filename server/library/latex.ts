import { environment, escapeLatex, markdownToLatex } from './latex-text';
import type { PaperCell, PaperExercise, PaperStep, PaperTable, Sheet, Worksheet } from './paper';

/** Rows of a table that fit one page. A longer table is set in pieces. */
const ROWS_A_PAGE = 32;

const PREAMBLE = String.raw`% Compile with pdflatex. For scripts other than Latin, use lualatex and choose a font with fontspec.
\documentclass[10pt,a4paper]{article}
\usepackage{iftex}
\ifPDFTeX\usepackage[T1]{fontenc}\usepackage{lmodern}\fi
\usepackage[margin=18mm]{geometry}
\usepackage{graphicx}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\renewcommand{\arraystretch}{1.25}
\raggedright
\newcommand{\blank}{\hspace*{3em}}
\newsavebox{\tablebox}
% Sets a titled table, and shrinks one that is wider than the page.
\newcommand{\fitted}[2]{%
  \sbox{\tablebox}{\small\begin{tabular}[t]{@{}l@{}}\textbf{#1}\\{\ttfamily #2}\\[4pt]\end{tabular}}%
  \ifdim\wd\tablebox>\linewidth\resizebox{\linewidth}{!}{\usebox{\tablebox}}\else\usebox{\tablebox}\fi
  \hspace{1.5em}}
`;

export function latexOf(worksheet: Worksheet): string {
  const sheets = worksheet.sheets.map((sheet) => sheetText(worksheet, sheet));
  return `${PREAMBLE}\n${environment('document', sheets.join('\\clearpage\n\\setcounter{page}{1}\n'))}`;
}

function sheetText({ title, part }: Worksheet, { variant, exercises }: Sheet): string {
  const byline = part === 'key' ? '\\textbf{Answer key}' : 'Name: \\rule{7cm}{0.4pt}';
  const heading = `{\\Large\\bfseries ${escapeLatex(title)}}\n\nVariant ${variant}\\hfill ${byline}\n\n`;
  return heading + exercises.map((exercise, at) => exerciseText(exercise, at + 1, part)).join('');
}

function exerciseText(
  { title, machine, rules, steps }: PaperExercise,
  number: number,
  part: Worksheet['part'],
): string {
  const heading = `\\section*{${number}. ${escapeLatex(title)}}\n`;
  const stepHeading = (step: PaperStep, at: number): string =>
    `\\subsection*{${number}.${at + 1} ${escapeLatex(step.title)}}\n`;
  if (part === 'key') return heading + steps.map((step, at) => stepHeading(step, at) + tablesText(step.key)).join('');
  const card = rules.map(({ topic, rule }) => `\\textbf{${escapeLatex(topic)}.} ${escapeLatex(rule)}`).join('\n');
  const intro = `${escapeLatex(machine)}\n\n{\\footnotesize ${card}\\par}\n\n`;
  return heading + intro + steps.map((step, at) => stepHeading(step, at) + stepText(step)).join('');
}

function stepText({ prompt, given, instruction, blank }: PaperStep): string {
  const how = instruction && `\\emph{${escapeLatex(instruction)}}\n\n`;
  return `${markdownToLatex(prompt)}\n\n${tablesText(given)}${how}${tablesText(blank)}`;
}

function tablesText(tables: readonly PaperTable[]): string {
  return `${tables.flatMap(tableText).join('\n')}\n\n`;
}

function tableText({ title, headings, rows }: PaperTable): string[] {
  const line = (cells: readonly string[]): string => `${cells.join(' & ')} \\\\ \\hline\n`;
  return Array.from({ length: Math.ceil(rows.length / ROWS_A_PAGE) }, (_, piece) => {
    const body = rows.slice(piece * ROWS_A_PAGE, (piece + 1) * ROWS_A_PAGE).map((row) => line(row.map(cellText)));
    const start = `\\begin{tabular}{|${'l|'.repeat(headings.length)}}\\hline\n${line(headings.map(escapeLatex))}`;
    return `\\fitted{${escapeLatex(title)}}{${start}${body.join('')}\\end{tabular}}`;
  });
}

function cellText({ text, asked }: PaperCell): string {
  if (!asked) return escapeLatex(text);
  return text ? `\\underline{${escapeLatex(text)}}` : '\\blank';
}
