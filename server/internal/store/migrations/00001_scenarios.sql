-- Runs unchanged on SQLite and PostgreSQL.

-- +goose Up
CREATE TABLE scenarios (
    id          TEXT PRIMARY KEY,
    delete_hash BYTEA NOT NULL,  -- SHA-256 of the delete token
    created     BIGINT NOT NULL, -- Unix time
    title       TEXT NOT NULL,
    description TEXT NOT NULL,
    size        BIGINT NOT NULL, -- what the row counts for in storage.used
    json_gzip   BYTEA NOT NULL
);

-- One row, so that all instances hold to one limit without summing the table.
CREATE TABLE storage (used BIGINT NOT NULL);
INSERT INTO storage (used) VALUES (0);
