import fc from 'fast-check';
import { dataBlock } from './data-block.js';

describe('dataBlock', () => {
  it('doubles a dot that starts a line, and ends with one', () => {
    expect(dataBlock('.a\r\n.\r\nb.\r\n')).toBe('..a\r\n..\r\nb.\r\n.');
  });

  it('gives a relay the same lines, and no early end, whatever it takes for a line break', () => {
    const holds = fc.property(fc.string({ unit: fc.constantFrom('.', '\r', '\n', 'a', '\u2028') }), (message) => {
      const block = dataBlock(message);
      const lines = block.split(/\r\n|\r|\n/);
      expect(lines).toEqual(block.split('\r\n'));
      expect(lines.indexOf('.')).toBe(lines.length - 1);
      expect(lines.slice(0, -1).map((line) => line.replace(/^\./, ''))).toEqual(
        message.replace(/(\r\n|\r|\n)$/, '').split(/\r\n|\r|\n/),
      );
    });
    fc.assert(holds, { seed: 1 });
  });
});
