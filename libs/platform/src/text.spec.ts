import { domainOf, mailboxOf } from './text.js';

describe('the parts of an address', () => {
  it('drops everything from the first plus for the mailbox, unless the plus leads', () => {
    expect(mailboxOf('jane+a+b@example.com')).toBe('jane@example.com');
    expect(mailboxOf('jane@example.com')).toBe('jane@example.com');
    expect(mailboxOf('+4912@example.com')).toBe('+4912@example.com');
  });

  it("drops dots at Gmail's two domains, and nowhere else", () => {
    expect(['j.a.ne+x.y@gmail.com', 'ja.ne@googlemail.com'].map(mailboxOf)).toEqual([
      'jane@gmail.com',
      'jane@gmail.com',
    ]);
    expect(['j.ane@example.com', 'j.ane@gmail.com.au'].map(mailboxOf)).toEqual([
      'j.ane@example.com',
      'j.ane@gmail.com.au',
    ]);
  });

  it('takes the domain from after the @', () => {
    expect(domainOf('jane@mail.example.com')).toBe('mail.example.com');
  });
});
