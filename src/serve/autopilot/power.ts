/** A pack of four lithium cells, whose voltage falls evenly with its charge. */
const FULL_VOLTS = 16.8;
const EMPTY_VOLTS = 13.2;
export const NOMINAL_VOLTS = 14.8;

export function voltageOf(charge: number): number {
  return EMPTY_VOLTS + (FULL_VOLTS - EMPTY_VOLTS) * charge;
}
