import { checkRedirectEntries } from './redirect-entry.js';

const PLAIN = 'https://app.example.com/cb';

describe('checkRedirectEntries', () => {
  it.each([
    'https://app.example.com:8443/cb?from=mail',
    'https://*.example.co.uk/cb',
    'https://*.team.vercel.app/cb',
    'http://localhost:3000/cb',
    'http://127.0.0.1/cb',
    'http://[::1]/cb',
    'myapp://',
    'com.example.app:/signed-in',
  ])('accepts %s', (entry) => {
    expect(() => checkRedirectEntries([PLAIN, entry])).not.toThrow();
  });

  it.each([
    ['http://app.example.com/cb', 'http only for'],
    ['http://localhost.example.com/cb', 'http only for'],
    ['http://127.0.0.1.example.com/cb', 'http only for'],
    ['https://*.com/cb', 'public suffix'],
    ['https://*.co.uk/cb', 'public suffix'],
    ['https://*.co.uk./cb', 'public suffix'],
    ['https://*.vercel.app/cb', 'public suffix'],
    ['https://*.compute.amazonaws.com/cb', 'public suffix'],
    ['https://*/cb', 'leftmost label'],
    ['https://pr-*.example.com/cb', 'leftmost label'],
    ['https://*.*.example.com/cb', 'leftmost label'],
    ['https://app.example.com/*', 'leftmost label'],
    ['myapp://*.example.com/cb', 'only in an https URL'],
    ['javascript://%0aalert(1)', 'javascript: scheme'],
    ['localhost:3000/cb', 'not an absolute URL'],
    [`${PLAIN}?token=1`, 'named token'],
  ])('refuses %s with its cause', (entry, cause) => {
    expect(() => checkRedirectEntries([PLAIN, entry])).toThrow(new RegExp(`^redirect_uris .*${cause}`));
  });

  it('needs an entry without a wildcard', () => {
    expect(() => checkRedirectEntries([])).toThrow('at least one');
    expect(() => checkRedirectEntries(['https://*.example.com/cb'])).toThrow('at least one');
  });
});
