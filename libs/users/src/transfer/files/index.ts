export { readUserFile } from './read-user-file.js';
export type { ExportedUser, UserRecord, UserRow } from './user-record.js';
export { writeUserCsv } from './write-user-csv.js';
export { writeUserJson } from './write-user-json.js';
