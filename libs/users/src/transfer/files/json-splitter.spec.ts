import fc from 'fast-check';
import { JsonSplitter } from './json-splitter.js';

describe('JsonSplitter', () => {
  it('finds the same rows wherever the text is cut', () => {
    const values = fc.array(fc.jsonValue({ maxDepth: 2 }), { maxLength: 4 });
    fc.assert(
      fc.property(values, fc.jsonValue({ maxDepth: 2 }), fc.integer({ min: 0, max: 2 }), (data, meta, indent) => {
        const splitter = new JsonSplitter('wrapped');
        const text = JSON.stringify({ meta, data, after: meta }, null, indent);
        const rows = [...Array.from(text).flatMap((char) => splitter.take(char, false)), ...splitter.take('', true)];
        expect(rows).toEqual(new JsonSplitter('wrapped').take(text, true));
        expect(JSON.stringify(rows.map(({ json }): unknown => JSON.parse(json)))).toBe(JSON.stringify(data));
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it('stops at a string that is not closed, naming its row', () => {
    expect(() => new JsonSplitter('bare').take('[{},\n{"a":"b},\n{"a":"c"}]', true)).toThrow('line 2');
  });
});
