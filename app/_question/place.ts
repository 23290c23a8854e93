import type { Answer, Question } from '@/server/exercise/question';
import { type CellId, cellId, type Column, type Row, type Table } from '@/sim/frame';

/** A cell with all that surrounds it. */
export interface Place {
  readonly id: CellId;
  readonly table: Table;
  readonly row: Row;
  readonly column: Column;
  /** Its text as it was served. */
  readonly shown: string;
}

export function placeOf(table: Table, row: Row, column: Column): Place {
  return { id: cellId(table.id, row.id, column.id), table, row, column, shown: row.cells[column.id] ?? '' };
}

export function placesOf(table: Table): Place[] {
  return table.rows.flatMap((row) => table.columns.map((column) => placeOf(table, row, column)));
}

/** The cells that the student may change, in reading order. */
export function askedPlaces(question: Question): Map<CellId, Place> {
  const places = question.tables.flatMap((table) =>
    table.rows.flatMap((row) =>
      table.columns.filter(({ id }) => row.asked.includes(id)).map((column) => placeOf(table, row, column)),
    ),
  );
  return new Map(places.map((place) => [place.id, place]));
}

/** The tables that have asked cells, and those that are only there to be read. */
export function splitTables({ tables }: Question): { asked: Table[]; context: Table[] } {
  const asked = tables.filter((table) => table.rows.some((row) => row.asked.length > 0));
  return { asked, context: tables.filter((table) => !asked.includes(table)) };
}

export function textIn(answer: Answer, place: Place): string {
  return answer[place.id] ?? place.shown;
}

/** "Add1, Qj". */
export function placeName({ row, column }: Place): string {
  return [row.label, column.label].filter(Boolean).join(', ');
}

export function spoken(text: string): string {
  return text || 'empty';
}
