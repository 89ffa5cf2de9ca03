-- Browsers that have signed out. A row goes once every cookie of its session has expired.
create table ended_sessions (
    id         text primary key,
    expires_at timestamptz not null
);
