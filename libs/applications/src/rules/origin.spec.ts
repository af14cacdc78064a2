import { normalizeOrigin } from './origin.js';

describe('normalizeOrigin', () => {
  it.each([
    ['HTTPS://App.Example.com:443/', 'https://app.example.com'],
    ['http://localhost:5173', 'http://localhost:5173'],
    ['https://bücher.example', 'https://xn--bcher-kva.example'],
    ['capacitor://localhost', 'capacitor://localhost'],
  ])('writes %s as a browser would', (given, expected) => {
    expect(normalizeOrigin(given, 'allowed_origins')).toBe(expected);
  });

  it.each([
    ['*', 'wildcard'],
    ['https://*.example.com', 'wildcard'],
    ['null', 'must hold origins'],
    ['localhost:3000', 'must hold origins'],
    ['file://host/', 'must hold origins'],
    ['https://app.example.com/login', 'no path'],
    ['https://jane@app.example.com', 'user info'],
  ])('refuses %s with its cause', (given, cause) => {
    expect(() => normalizeOrigin(given, 'allowed_origins')).toThrow(cause);
  });
});
