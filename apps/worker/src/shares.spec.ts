import fc from 'fast-check';
import { shareOut } from './shares.js';

const shares = (rows: number, lanes: string, inHand = {}, perLane = Infinity) =>
  shareOut({ rows, perLane }, lanes, new Map(Object.entries(inHand))).map(({ lane, rows }) => lane + rows);

describe('shareOut', () => {
  it('gives lanes equal shares, and a lone one everything', () => {
    expect([shares(10, 'abc'), shares(10, 'a'), shares(10, ''), shares(0, 'a')]).toEqual([
      ['a3', 'b3', 'c3'],
      ['a10'],
      [],
      [],
    ]);
  });

  it('serves first those with the least in hand, and then in turn', () => {
    expect(shares(2, 'abcd', { a: 5 })).toEqual(['b1', 'c1']);
  });

  it('leaves out a lane that holds all it may', () => {
    expect(shares(10, 'abc', { a: 4, b: 3 }, 4)).toEqual(['c4', 'b1']);
  });

  it('never exceeds the room, nor gives an empty share', () => {
    const inHand = fc.dictionary(fc.constantFrom(...'abcdefgh'), fc.nat(20));
    const holds = fc.property(fc.nat(40), fc.nat(20), inHand, (rows, perLane, held) => {
      const given = shareOut({ rows, perLane }, Object.keys(held), new Map(Object.entries(held)));
      expect(given.reduce((sum, share) => sum + share.rows, 0)).toBeLessThanOrEqual(rows);
      expect(given.filter(({ lane, rows }) => rows < 1 || held[lane] + rows > perLane)).toEqual([]);
    });
    fc.assert(holds, { seed: 1 });
  });
});
