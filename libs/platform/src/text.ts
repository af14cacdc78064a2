/** PostgreSQL cannot hold U+0000, and would silently replace a lone surrogate. */
export function isStorable(text: string): boolean {
  return !text.includes('\0') && text.isWellFormed();
}

export function domainOf(address: string): string {
  return address.slice(address.lastIndexOf('@') + 1);
}

/** Where a normalized address's mail ends up: without its `+tag`, and at Gmail its dots. A leading `+` is part of the name. */
export function mailboxOf(address: string): string {
  const domain = domainOf(address);
  const name = address.slice(0, address.search(/(?<!^)\+|@/));
  return domain === 'gmail.com' || domain === 'googlemail.com'
    ? `${name.replaceAll('.', '')}@gmail.com`
    : `${name}@${domain}`;
}
