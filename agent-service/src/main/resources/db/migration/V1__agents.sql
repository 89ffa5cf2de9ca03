CREATE TABLE documents (name text PRIMARY KEY, body jsonb NOT NULL);

CREATE TABLE leader (
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    instance text NOT NULL,
    url text NOT NULL,
    until timestamptz NOT NULL
);

CREATE TABLE usage (
    id text PRIMARY KEY,
    leg text NOT NULL,
    show_id text,
    provider text NOT NULL,
    model text NOT NULL,
    unit text NOT NULL,
    amount double precision NOT NULL,
    at timestamptz NOT NULL
);
CREATE INDEX ON usage (show_id);
CREATE INDEX ON usage (leg);

-- The rest share one shape, which Table reads and writes. A row goes when its leg's call is erased.
CREATE TABLE agents (id text PRIMARY KEY, leg text, at timestamptz NOT NULL DEFAULT clock_timestamp(), body jsonb NOT NULL);
CREATE INDEX ON agents (leg);
CREATE INDEX ON agents (at);
CREATE TABLE summaries (LIKE agents INCLUDING ALL);
CREATE TABLE agent_calls (LIKE agents INCLUDING ALL);
CREATE TABLE outbound_calls (LIKE agents INCLUDING ALL);
CREATE TABLE messages (LIKE agents INCLUDING ALL);
CREATE TABLE questions (LIKE agents INCLUDING ALL);
CREATE TABLE memories (LIKE agents INCLUDING ALL);
CREATE INDEX ON summaries ((body ->> 'show_id'));
CREATE INDEX ON agent_calls ((body ->> 'agent_id'));
CREATE INDEX ON memories ((body ->> 'person_id'));
