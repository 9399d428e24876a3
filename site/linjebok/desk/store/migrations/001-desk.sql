-- Times are seconds since 1970. A token that lets someone in is stored only as its SHA-256.

CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;

CREATE TABLE accounts (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    folded_name TEXT NOT NULL UNIQUE,
    role TEXT NOT NULL CHECK (role IN ('duty', 'editor', 'admin')),
    password TEXT
);

CREATE TABLE sessions (
    token TEXT PRIMARY KEY,
    account INTEGER NOT NULL REFERENCES accounts ON DELETE CASCADE,
    expires REAL NOT NULL
) WITHOUT ROWID;

-- A link with no account makes the first admin.
CREATE TABLE password_links (
    token TEXT PRIMARY KEY,
    account INTEGER REFERENCES accounts ON DELETE CASCADE,
    expires REAL NOT NULL
) WITHOUT ROWID;

CREATE TABLE files (sha TEXT PRIMARY KEY, compressed BLOB NOT NULL);

-- A state is a book's whole folder. Its manifest, which gives each path's sha, is the file whose sha is the state's id.
CREATE TABLE states (id TEXT PRIMARY KEY) WITHOUT ROWID;

-- Each version that has been on the cover of a PDF from the desk. `route` is empty for the whole book.
CREATE TABLE prints (
    book TEXT NOT NULL,
    route TEXT NOT NULL,
    mark TEXT NOT NULL,
    state TEXT NOT NULL,
    edition TEXT NOT NULL,
    PRIMARY KEY (book, route, mark)
) WITHOUT ROWID;

-- `folder` is the state of the book's folder after the event, and `published` the state that the event put on the
-- site; either is NULL if the event left it alone. A row is not `done` while its change is being made.
CREATE TABLE log (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    at REAL NOT NULL,
    who TEXT NOT NULL,
    action TEXT NOT NULL,
    text TEXT NOT NULL,
    book TEXT,
    details TEXT NOT NULL,
    folder TEXT,
    published TEXT,
    token TEXT UNIQUE,
    done INTEGER NOT NULL
);
CREATE INDEX log_by_action ON log (book, action, id);
CREATE INDEX log_of_folders ON log (book, id) WHERE folder IS NOT NULL;
CREATE INDEX log_of_publications ON log (book, id) WHERE published IS NOT NULL;
CREATE INDEX log_unfinished ON log (id) WHERE NOT done;

CREATE TRIGGER log_is_not_changed BEFORE UPDATE ON log WHEN OLD.done
BEGIN SELECT RAISE(ABORT, 'the log cannot be changed'); END;

CREATE TRIGGER log_is_not_shortened BEFORE DELETE ON log WHEN OLD.done
BEGIN SELECT RAISE(ABORT, 'the log cannot be changed'); END;
