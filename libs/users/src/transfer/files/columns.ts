/** Each column's headings, without case, accents, spaces or punctuation. */
const SPELLINGS = {
  email: `email emails emailaddress emailaddresses mail mailaddress emailadresse mailadresse emailadres adresseemail
          adressemail courriel correo correoelectronico useremail primaryemail emailid`,
  name: 'name fullname displayname nom nombre nome naam',
  first_name: 'firstname givenname forename vorname',
  last_name: 'lastname familyname surname nachname',
  email_verified: 'emailverified verified isverified isemailverified emailconfirmed',
  status: 'status accountstatus userstatus',
  disabled: 'disabled isdisabled blocked banned suspended',
  active: 'active isactive enabled isenabled',
  metadata: 'metadata usermetadata',
  claims: 'claims customclaims',
  created_at: 'createdat created createdon createddate datecreated creationdate datejoined signupdate',
  last_login_at: 'lastloginat lastlogin lastlogindate lastsignin lastsigninat lastsignedinat',
};

export type Column = keyof typeof SPELLINGS;
export type Fields = Partial<Record<Column, unknown>>;

/** A row of any format, with its values under our names but not yet checked. */
export type Entry = { line: number; fields: Fields } | { line: number; problem: string };

const COLUMNS = new Map(
  Object.entries(SPELLINGS).flatMap(([column, spellings]) =>
    spellings.split(/\s+/).map((spelling) => [spelling, column as Column] as const),
  ),
);

export function columnOf(heading: string): Column | undefined {
  return COLUMNS.get(simplify(heading));
}

/** Takes a heading such as "Work email" for the address, but only where none is plainly that. */
export function columnsOfHeader(headings: string[]): (Column | undefined)[] {
  const columns = headings.map(columnOf);
  if (columns.includes('email')) return columns;
  return headings.map((heading, i) => columns[i] ?? (endsInEmail(heading) ? 'email' : undefined));
}

export function refuseRepeats(headings: string[], columns: (Column | undefined)[], line: number): void {
  columns.forEach((column, i) => {
    const first = columns.indexOf(column);
    if (column === undefined || first === i) return;
    const both = `${JSON.stringify(headings[first])} and ${JSON.stringify(headings[i])}`;
    throw new Error(`Line ${line} has two columns for ${column}, ${both}. Remove or rename one of them.`);
  });
}

/** An export's own `id` is dropped without a word: imported users get new ids. */
export function warnOfUnused(headings: Iterable<string>, onWarning: (message: string) => void): void {
  const unused = [...headings].filter((heading) => simplify(heading) !== 'id');
  if (unused.length === 0) return;
  onWarning(`These columns are not imported: ${unused.map((heading) => JSON.stringify(heading)).join(', ')}.`);
}

/** Not with a delimiter inside: that is several headings, split in the wrong way. */
function endsInEmail(heading: string): boolean {
  return /email(?:address)?$/.test(simplify(heading)) && !/[,;|\t:]./.test(heading);
}

function simplify(heading: string): string {
  return heading
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\((?:utc|required|optional)\)|[^\p{L}\p{N}]/gu, '');
}
