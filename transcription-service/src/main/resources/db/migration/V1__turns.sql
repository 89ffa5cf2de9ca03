CREATE TABLE documents (name text PRIMARY KEY, body jsonb NOT NULL);

-- A copy of the queue's facts, so that transcripts can be read while the queue is down.
CREATE TABLE shows (
    id text PRIMARY KEY,
    started_at timestamptz NOT NULL
);

CREATE TABLE turns (
    id text PRIMARY KEY,
    show_id text, -- null off air
    leg text NOT NULL,
    role text NOT NULL,
    text text NOT NULL,
    started_at timestamptz NOT NULL,
    ended_at timestamptz NOT NULL,
    role_corrected boolean NOT NULL DEFAULT false
);
CREATE INDEX turns_by_show ON turns (show_id, started_at) WHERE show_id IS NOT NULL;
CREATE INDEX turns_by_leg ON turns (leg, started_at);
CREATE INDEX turns_by_words ON turns USING gin (to_tsvector('simple', text || ' ' || substring(role FROM '[^:]*$')));

-- Erased calls and deleted shows, whose turns Kafka may still deliver.
CREATE TABLE removed (
    id text PRIMARY KEY,
    aired_too boolean NOT NULL,
    removed_at timestamptz NOT NULL DEFAULT now()
);
