CREATE TABLE documents (name text PRIMARY KEY, body jsonb NOT NULL);
INSERT INTO documents VALUES ('salt', to_jsonb(gen_random_uuid()::text));

CREATE TABLE shows (
    id         text PRIMARY KEY,
    name       text NOT NULL,
    started_at timestamptz NOT NULL,
    ended_at   timestamptz
);

CREATE TABLE people (
    id         text PRIMARY KEY DEFAULT gen_random_uuid()::text,
    phone      text NOT NULL UNIQUE,
    region     text,
    name       text,
    place      text,
    notes      text,
    legal_hold boolean NOT NULL DEFAULT false,
    touched_at timestamptz NOT NULL DEFAULT now()
);

-- A call that spans two shows has a row in each; one that belongs to no show has the show_id ''.
CREATE TABLE calls (
    call_sid    text NOT NULL,
    show_id     text NOT NULL,
    person_id   text REFERENCES people ON DELETE SET NULL,
    phone       text,
    region      text,
    name        text,
    place       text,
    topic       text,
    notes       text,
    direction   text NOT NULL,
    carrier     text NOT NULL,
    arrived_at  timestamptz NOT NULL,
    ended_at    timestamptz NOT NULL,
    aired_from  timestamptz,
    aired_until timestamptz,
    end_reason  text,
    consent     text NOT NULL,
    expired     boolean NOT NULL DEFAULT false,
    PRIMARY KEY (call_sid, show_id)
);
CREATE INDEX ON calls (show_id, arrived_at);
CREATE INDEX ON calls (person_id);

-- The digest lets a number stay listed after its owner has been erased.
CREATE TABLE listed_numbers (
    id       text PRIMARY KEY DEFAULT gen_random_uuid()::text,
    list     text NOT NULL,
    digest   text NOT NULL,
    phone    text,
    reason   text,
    added_at timestamptz NOT NULL DEFAULT now(),
    UNIQUE (list, digest)
);

CREATE TABLE voicemail (call_sid text PRIMARY KEY, left_at timestamptz NOT NULL, played_at timestamptz);

CREATE TABLE voicemail_words (turn_id text PRIMARY KEY, call_sid text NOT NULL, at timestamptz NOT NULL, text text NOT NULL);
CREATE INDEX ON voicemail_words (call_sid);

-- Stretches of off-air sound, of up to two seconds each. Side 0 is the caller and 1 the agent.
CREATE TABLE sound (
    call_sid     text NOT NULL,
    side         smallint NOT NULL,
    start_micros bigint NOT NULL,
    end_micros   bigint NOT NULL,
    rate         integer NOT NULL,
    voiced       boolean NOT NULL,
    pcm          bytea NOT NULL,
    PRIMARY KEY (call_sid, side, start_micros)
);

CREATE TABLE apologies (person_id text REFERENCES people ON DELETE CASCADE, show_id text, PRIMARY KEY (person_id, show_id));

-- The subject is kept only until every service has answered.
CREATE TABLE erasures (
    id           text PRIMARY KEY,
    scope        text NOT NULL,
    subject      jsonb,
    services     jsonb NOT NULL,
    requested_at timestamptz NOT NULL,
    finished_at  timestamptz
);

CREATE TABLE audit (id text PRIMARY KEY, at timestamptz NOT NULL, actor text NOT NULL, action text NOT NULL, detail text NOT NULL);
CREATE INDEX ON audit (at);

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'The audit log is append-only';
END $$;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
