-- Drivers and kiosks. `books` is a JSON list of ids, and an empty list is every book.
CREATE TABLE readers (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    sort_name TEXT NOT NULL,
    staff_number TEXT NOT NULL,
    telephone TEXT NOT NULL,
    is_kiosk INTEGER NOT NULL,
    books TEXT NOT NULL,
    has_left INTEGER NOT NULL DEFAULT 0,
    added INTEGER NOT NULL,
    UNIQUE (sort_name, staff_number)
);

-- `link` and `code` follow from `seed` and a key that is not in the database. Each is NULL once it is used.
CREATE TABLE invitations (
    reader INTEGER PRIMARY KEY REFERENCES readers ON DELETE CASCADE,
    seed TEXT NOT NULL,
    link TEXT UNIQUE,
    code TEXT UNIQUE,
    expires INTEGER NOT NULL
);

CREATE TABLE devices (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    reader INTEGER NOT NULL REFERENCES readers ON DELETE CASCADE,
    token TEXT NOT NULL UNIQUE,
    by_code INTEGER NOT NULL,
    tied INTEGER NOT NULL,
    last_contact INTEGER NOT NULL
);
CREATE INDEX devices_by_reader ON devices (reader);

-- One content of an entry or an edition, from when it was published until it was replaced. `name` and `hash` are as the
-- site has them, and a lifted entry's `hash` is empty. `event` is the log's row that published it.
CREATE TABLE items (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    book TEXT NOT NULL,
    kind TEXT NOT NULL CHECK (kind IN ('entry', 'edition')),
    name TEXT NOT NULL,
    hash TEXT NOT NULL,
    title TEXT NOT NULL,
    text TEXT NOT NULL,
    ends INTEGER,
    event INTEGER NOT NULL,
    published INTEGER NOT NULL,
    replaced INTEGER
);
CREATE INDEX items_by_content ON items (book, kind, name, hash);
CREATE INDEX items_on_the_site ON items (book, ends) WHERE replaced IS NULL;

-- `reached` and `read` are the phone's times, and `arrived` is when the desk learned that it was read. A reader's rows
-- are found item by item, since an index of them would double the database's largest table.
CREATE TABLE receipts (
    item INTEGER NOT NULL REFERENCES items,
    reader INTEGER NOT NULL,
    reached INTEGER NOT NULL,
    read INTEGER,
    arrived INTEGER,
    PRIMARY KEY (item, reader)
) WITHOUT ROWID;

-- `token` is the phone's own id for the report, so that it counts once however often it is sent.
CREATE TABLE reports (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    reader INTEGER NOT NULL REFERENCES readers ON DELETE CASCADE,
    token TEXT NOT NULL,
    book TEXT NOT NULL,
    edition TEXT NOT NULL,
    hash TEXT NOT NULL,
    route TEXT NOT NULL,
    km TEXT NOT NULL,
    subject TEXT NOT NULL,
    path TEXT NOT NULL,
    text TEXT NOT NULL,
    written INTEGER NOT NULL,
    arrived INTEGER NOT NULL,
    answer TEXT,
    closed_by TEXT,
    closed INTEGER,
    UNIQUE (reader, token)
);
CREATE INDEX reports_by_state ON reports (closed, id);
