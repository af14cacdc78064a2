import { EXPIRED_UNSENT, reasonToWithhold, retryLater } from './delivery-rules.js';

const MAIL = { email: 'jane@example.com', status: 'pending', userStatus: null, ageMs: 0, lifetimeMs: 60_000 };
const SUPPRESSED = { delivery: 'suppressed', tried: false };

const withheld = (mail, settings = {}) =>
  reasonToWithhold({ ...MAIL, ...mail }, {
    settings: { allow_signup: true, allowed_email_domains: [], ...settings },
  } as any);

describe('a mail', () => {
  it('goes to a new address that may sign up, and to a user who could not', () => {
    expect(withheld({})).toBeUndefined();
    expect(withheld({ userStatus: 'active' }, { allow_signup: false })).toBeUndefined();
  });

  it.each([
    [{ userStatus: 'disabled' }, {}],
    [{ status: 'retired' }, {}],
    [{ email: null }, {}],
    [{}, { allow_signup: false }],
    [{}, { allowed_email_domains: ['example.org'] }],
  ])('is suppressed for %j under %j, and does not fail when it expires', (mail, settings) => {
    expect(withheld(mail, settings)).toEqual(SUPPRESSED);
    expect(withheld({ ...mail, ageMs: 60_000 }, settings)).toEqual(SUPPRESSED);
  });

  it('fails from the moment its link expires', () => {
    expect([withheld({ ageMs: 59_999 }), withheld({ ageMs: 60_000 })]).toEqual([undefined, EXPIRED_UNSENT]);
  });

  it('whose link was used has arrived, and is not sent again', () => {
    expect(withheld({ status: 'used', ageMs: 60_000 })).toEqual({ delivery: 'sent', tried: false });
  });

  it('is retried within 5 s at first, and never more than 30 s apart', () => {
    expect([1, 2, 3, 4, 5, 24_000].map((attempts) => retryLater({ attempts } as any, 'Busy'))).toEqual(
      [2, 4, 8, 16, 25, 25].map((againInS) => ({ delivery: 'queued', againInS, error: 'Busy' })),
    );
  });
});
