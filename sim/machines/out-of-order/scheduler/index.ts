export { BUS_MISTAKES, Buses } from './buses';
export { Queues } from './queues';
export { Selection, SELECTION_MISTAKES } from './selection';
export { Stations } from './stations';
export { UNIT_MISTAKES, Units, type UnitState } from './units';
export { Wakeup, WakeupByName, WAKEUP_MISTAKES } from './wakeup';
