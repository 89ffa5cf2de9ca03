-- Both are null in a turn of release 0.1. phrases holds the text in pieces, each with its own times.
ALTER TABLE turns ADD source text, ADD phrases jsonb;
ALTER TABLE turns ALTER phrases SET STATISTICS 0;

-- A copy of the router's dumps, pauses and bleeps. leg is '' for a mark on the whole programme.
CREATE TABLE marks (
    show_id text NOT NULL,
    kind text NOT NULL,
    leg text NOT NULL,
    started_at timestamptz NOT NULL,
    ended_at timestamptz, -- null for a pause that was never ended
    PRIMARY KEY (show_id, started_at, kind, leg)
);

-- The shows that can get no further mark, and whose marks are all here.
CREATE TABLE final_marks (show_id text PRIMARY KEY);

-- Deleted voicemail, whose turns Kafka may still deliver.
CREATE TABLE removed_voicemail (
    leg text,
    started_at timestamptz,
    ended_at timestamptz NOT NULL,
    PRIMARY KEY (leg, started_at)
);
