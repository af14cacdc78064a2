import type { Share } from '@latchkey/platform';

/** What a dispatcher can take on now. */
export interface Room {
  rows: number;
  /** The most that one lane may have in hand. */
  perLane: number;
}

/** Equal shares. If there are more lanes than rows, those with the least in hand come first, and then those listed first. */
export function shareOut(room: Room, lanes: Iterable<string>, inHand: ReadonlyMap<string, number>): Share[] {
  const served = [...lanes]
    .map((lane) => ({ lane, held: inHand.get(lane) ?? 0 }))
    .filter(({ held }) => held < room.perLane)
    .sort((a, b) => a.held - b.held)
    .slice(0, room.rows);
  const equal = Math.floor(room.rows / served.length);
  return served.map(({ lane, held }) => ({ lane, rows: Math.min(equal, room.perLane - held) }));
}
