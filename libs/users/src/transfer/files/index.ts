export { readUserFile } from './read-user-file.js';
export type { UserRecord, UserRow } from './user-record.js';
export { writeUserCsv } from './write-user-csv.js';
