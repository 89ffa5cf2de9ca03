-- name_typed: a person at the console gave the name, so no AI replaces it.
-- added_by_hand: added or imported, so the host is warned before they expire. warned_at is when that warning began.
ALTER TABLE people ADD name_typed boolean NOT NULL DEFAULT false, ADD added_by_hand boolean NOT NULL DEFAULT false,
    ADD warned_at timestamptz;
UPDATE people p SET
    name_typed = name IS NOT NULL AND NOT EXISTS (SELECT FROM calls WHERE person_id = p.id AND name = p.name),
    added_by_hand = NOT EXISTS (SELECT FROM calls WHERE person_id = p.id);

-- The call of the caller whom this call's briefing described.
ALTER TABLE calls ADD briefed_on text;
CREATE INDEX ON calls (briefed_on) WHERE briefed_on IS NOT NULL;

-- Voicemail that its caller withdrew, so that sound which is still on its way is not stored.
CREATE TABLE withdrawn_sound (call_sid text, start_micros bigint, end_micros bigint NOT NULL, PRIMARY KEY (call_sid, start_micros));

-- The SHA-256 of each number that takes no texts.
CREATE TABLE text_opt_outs (digest text PRIMARY KEY, added_at timestamptz NOT NULL DEFAULT now());

-- kind is 'person' or 'call'. remains holds the receipt's sentences on what was not erased.
ALTER TABLE erasures ADD kind text, ADD remains jsonb NOT NULL DEFAULT '[]';
