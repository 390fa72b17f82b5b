/** Only ever add to this list: a library records how many of them it has had. */
export const MIGRATIONS = [
  `CREATE TABLE entries (
     path TEXT PRIMARY KEY,
     kind TEXT NOT NULL,
     fingerprint TEXT NOT NULL,
     summary TEXT NOT NULL DEFAULT '',
     notes TEXT NOT NULL DEFAULT '',
     thumbnail BLOB,
     work TEXT,
     openedAt INTEGER
   );
   CREATE INDEX entriesByFingerprint ON entries (fingerprint);
   CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL);`,
  `CREATE TABLE sessions (folder TEXT PRIMARY KEY, settings TEXT NOT NULL);
   ALTER TABLE entries ADD COLUMN session TEXT;
   ALTER TABLE entries ADD COLUMN place INTEGER;
   ALTER TABLE entries ADD COLUMN member TEXT;`,
]
